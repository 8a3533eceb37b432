"""The review screen of a booklet with 300 conditions, over HTTP from the demo's server."""

import os
import statistics
import time
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

import requests

from benchmarks.faults import ended, submit
from benchmarks.load import signed_in
from benchmarks.servers import portal_on

CONDITIONS, TARGET_MS, TURNS = 300, 500, 15
SAMPLES = ("coaster", "slack-tanks-forgotten", "grain-carrier")  # a pass, errors in every condition, more rule sets
PAGES = {"the page": "", "a rule set unfolded": "?open=is2008.general", "one cell": "panel/"}


def _processor_seconds(pid: int) -> float:
    user, system = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def _timed(url: str, cookie: str, server: int) -> str:
    """On a shared machine the server's own processor time is the steadier figure."""

    def answer() -> float:
        began = time.perf_counter()
        assert requests.get(url, headers={"Cookie": cookie}, allow_redirects=False, timeout=60).status_code == 200
        return time.perf_counter() - began

    answer()
    before = _processor_seconds(server)
    median = statistics.median(answer() for _ in range(TURNS))
    used = (_processor_seconds(server) - before) / TURNS
    return f"median {1000 * median:.0f} ms, {1000 * used:.0f} ms of the server's processor time"


def many_conditions(options: Namespace) -> Iterator[str]:
    with portal_on(None) as portal:
        server, cookie = portal.as_demo().pid, signed_in(portal)
        for name in SAMPLES:
            submission = submit(portal, name, name, CONDITIONS)
            assert ended(portal, submission)["state"] == "done"
            for page, path in PAGES.items():
                taken = _timed(f"{portal.url}/submissions/{submission}/{path}", cookie, server)
                yield f"{name} with {CONDITIONS} conditions, {page}: {taken} (target {TARGET_MS})"
