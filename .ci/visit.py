"""Starts an installed `hydrolab demo` or `serve`, and fetches a lab's page with all that it loads."""

import os
import re
import sys
from pathlib import Path
from urllib.request import Request, urlopen

sys.path.insert(0, str(Path(__file__).parent.parent))
from tests.support.server import Server

command, subcommand = sys.argv[1:]
with Server(os.environ["HYDROLAB_HOME"], subcommand, command=[command], cwd=Path.cwd()) as server:
    page = urlopen(f"{server.url}/labs/venturi-meter/1").read().decode()
    assert "<math" in page and "Venturi" in page
    assets = re.findall(r'"(/static/[^"]+)"', page)
    for path in [*assets, assets[0].rpartition("/")[0] + "/fonts/stix-two-math.woff2"]:
        assert urlopen(server.url + path).read()
    ukrainian = urlopen(Request(f"{server.url}/sign-in", headers={"Accept-Language": "uk"})).read().decode()
    assert "Увійти" in ukrainian
