"""The portal under https, behind the proxy of deploy/nginx.conf."""

import json
import shutil
from pathlib import Path

import requests

from tests.live.conftest import without
from tests.live.portal import COMPOSE, Portal, eventually, free_port
from tests.live.test_journey import booklet
from tests.pdfs import one_page

SITE = (Path(__file__).parents[2] / "deploy" / "nginx.conf").read_text()


def start_proxy(portal, port):
    folder = portal.folder
    names = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost"]
    portal.run(
        [
            "openssl",
            "req",
            "-x509",
            "-newkey",
            "rsa:2048",
            "-nodes",
            "-keyout",
            "key.pem",
            "-out",
            "certificate.pem",
            *names,
        ]
    )
    ours = {"listen 443": f"listen 127.0.0.1:{port}", "/etc/ssl/portal": str(folder), ":8000": f":{portal.port}"}
    site = SITE
    for stated, here in ours.items():
        site = site.replace(stated, here)
    scratch = "".join(
        f"{kind}_temp_path {folder}/{kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    alone = f"daemon off; master_process off; pid {folder}/nginx.pid; events {{}}"
    (folder / "nginx.conf").write_text(f"{alone} http {{ access_log off; {scratch}\n{site} }}")
    portal.start(["nginx", "-e", "stderr", "-c", str(folder / "nginx.conf")])


def test_behind_the_proxy(tmp_path):
    if not shutil.which("nginx"):
        without("nginx")
    address = f"https://localhost:{(port := free_port())}"
    with Portal(tmp_path) as portal, requests.Session() as web:
        portal.env["PORTAL_URL"] = address
        portal.run(COMPOSE["migrate"]["command"])
        portal.manage("load_demo", "--no-fleet")
        portal.start([*COMPOSE["web"]["command"], "--workers=1"])
        start_proxy(portal, port)
        web.trust_env, web.verify = False, str(tmp_path / "certificate.pem")
        eventually(lambda: web.get(f"{address}/health/").ok)
        yard = json.loads((tmp_path / "demo-accounts.json").read_text())["yard"]

        signing_in = web.get(address)
        assert (
            signing_in.url.startswith(f"{address}/account/sign-in/")
            and "Strict-Transport-Security" in signing_in.headers
        )
        form = yard | {"csrfmiddlewaretoken": web.cookies["csrftoken"]}
        assert web.post(signing_in.url, form, headers={"Origin": address}).url == f"{address}/"

        web.headers["Authorization"] = f"Token {yard['token']}"
        large = one_page(" " * 3_000_000)  # nginx takes only 1 MB unless it is told otherwise
        for name in ("First", "Second"):
            files = [("files", ("booklet.json", booklet(name))), ("files", ("booklet.pdf", large))]
            assert web.post(f"{address}/api/v1/submissions/", files=files).status_code == 201
        following = web.get(f"{address}/api/v1/submissions/?page_size=1").json()["next"]
        assert following.startswith(address) and len(web.get(following).json()["results"]) == 1
