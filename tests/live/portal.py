"""Real portals on loopback: the demo, and the very commands of docker-compose.yml."""

import contextlib
import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
import uuid
from pathlib import Path

import psycopg
import pytest
import redis
import requests
import yaml

COMPOSE = yaml.safe_load((Path(__file__).parents[2] / "docker-compose.yml").read_text())["services"]


def on(*portals):
    return pytest.mark.parametrize("portal", portals, indirect=True)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def eventually(ask, seconds=120):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with contextlib.suppress(requests.ConnectionError, requests.exceptions.ChunkedEncodingError):
            if answer := ask():
                return answer
        time.sleep(0.2)
    raise TimeoutError


class Portal(contextlib.ExitStack):
    def __init__(self, folder):
        super().__init__()
        self.folder, self.port, self.output = folder, free_port(), None
        self.url = f"http://127.0.0.1:{self.port}"
        ours = ("DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE", "PYTHONPATH")
        self.env = {name: value for name, value in os.environ.items() if name not in ours}
        self.env |= {"DATA_DIR": str(folder), "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
        self.env |= {"RATE_LIMIT": "0", "PUBLIC_RATE_LIMIT": "0"}

    def words(self, command):
        ours = {"0.0.0.0": "127.0.0.1", ":8000": f":{self.port}", "$$": "$"}
        ours["${QUEUE_NAME:-checks}"] = self.env.get("QUEUE_NAME")
        return [re.sub("|".join(map(re.escape, ours)), lambda found: ours[found[0]], word) for word in command]

    def run(self, command):
        done = subprocess.run(self.words(command), env=self.env, cwd=self.folder, check=True, stdout=subprocess.PIPE)
        return done.stdout.decode()

    def manage(self, *words):
        return self.run(["stability-portal", "manage", *words])

    def start(self, command):
        process = subprocess.Popen(
            self.words(command),
            env=self.env,
            cwd=self.folder,
            start_new_session=True,
            stdout=self.output,
            stderr=self.output,
        )
        self.callback(kill, process)
        return process

    def wait_until_up(self):
        eventually(lambda: requests.get(f"{self.url}/health/").ok)
        self.accounts = json.loads((self.folder / "demo-accounts.json").read_text())

    def ask(self, who, method, path, **more):
        headers = {"Authorization": f"Token {self.accounts[who]['token']}", **more.pop("headers", {})}
        return requests.request(method, f"{self.url}/api/v1/{path}", headers=headers, timeout=60, **more)

    def as_demo(self):
        """PORTAL_COMMAND names another install, such as one from a wheel."""
        command = os.environ.get("PORTAL_COMMAND", "stability-portal")
        web = self.start([command, "demo", "--port", str(self.port), "--data-dir", str(self.folder)])
        self.wait_until_up()
        return web

    def use(self, server, broker):
        """A database and queues of its own, on these servers."""
        name = f"portal_{uuid.uuid4().hex}"
        database = self.enter_context(psycopg.connect(server, autocommit=True))
        database.execute(f"CREATE DATABASE {name}")
        self.callback(database.execute, f"DROP DATABASE {name} WITH (FORCE)")
        queues = (name, f"{name}-long")
        self.callback(redis.from_url(broker).delete, *queues, *(f"_kombu.binding.{queue}" for queue in queues))
        self.env |= {"DATABASE_URL": f"{server.rpartition('/')[0]}/{name}", "REDIS_URL": broker, "QUEUE_NAME": name}
        self.env |= {"SECRET_KEY": uuid.uuid4().hex * 2, "PORTAL_URL": self.url}

    def as_compose(self, server, broker):
        self.use(server, broker)
        self.run(COMPOSE["migrate"]["command"])
        self.manage("load_demo", "--no-fleet")
        for service in ("worker", "long-worker", "beat", "web"):
            self.start(COMPOSE[service]["command"])
        self.wait_until_up()
        for service in ("web", "worker", "long-worker"):
            self.run(COMPOSE[service]["healthcheck"]["test"][1:])


def kill(process):
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()
