"""The production server in a process of its own, on loopback."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

ROOT = Path(__file__).parents[2]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Server:
    def __init__(self, home, *arguments, command=(sys.executable, "-m", "app"), cwd=ROOT, **environment):
        self.home, self.port, self.cwd = Path(home), free_port(), cwd
        self.url = f"http://127.0.0.1:{self.port}"
        self.command = [*command, *(arguments or ["serve", "--workers", "1"]), "--port", str(self.port)]
        self.environment = os.environ | {"HYDROLAB_HOME": str(home)} | environment
        self.home.mkdir(exist_ok=True)

    @property
    def log(self):
        return (self.home / "server.log").read_text(encoding="utf-8")

    def start(self):
        with (self.home / "server.log").open("ab") as log:
            options = {"stdout": log, "stderr": log, "stdin": subprocess.DEVNULL, "start_new_session": True}
            self.process = subprocess.Popen(self.command, cwd=self.cwd, env=self.environment, **options)
        for _ in range(1200):
            assert self.process.poll() is None, self.log
            with suppress(OSError), build_opener(ProxyHandler({})).open(f"{self.url}/healthz", timeout=20):
                return self
            time.sleep(0.1)
        raise AssertionError(f"the server did not start: {self.log}")

    def kill(self):
        """With no chance to tidy up, as in a power cut."""
        if os.name == "nt":
            subprocess.run(
                ["taskkill", "/F", "/T", "/PID", str(self.process.pid)], check=False, capture_output=True
            )
        else:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        for _ in range(100):  # a worker may hold the port a moment longer
            with suppress(OSError), socket.create_server(("127.0.0.1", self.port)):
                return
            time.sleep(0.05)

    __enter__ = start

    def __exit__(self, *_):
        self.kill()
