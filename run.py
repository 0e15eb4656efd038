"""Sets up an environment in .venv, then runs Hydrolab in it.

python3 run.py demo     a filled sample course
python3 run.py test     the tests; further arguments go to pytest
python3 run.py serve    or any other `hydrolab` command
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(requirements: str) -> None:
    """Does nothing, and so needs no network, once these requirements are in."""
    stamp = ENVIRONMENT / f"{requirements}.installed"
    wanted = hashlib.sha256(
        (ROOT / requirements).read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
    ).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Setting up .venv; this takes a minute or two, once.", file=sys.stderr, flush=True)
    pip = [str(PYTHON), "-m", "pip"]
    has_pip = PYTHON.exists() and subprocess.call([*pip, "--version"], stdout=subprocess.DEVNULL) == 0
    if not has_pip and subprocess.call([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]):
        sys.exit("Python could not make an environment. On Debian or Ubuntu: sudo apt install python3-venv")
    options = ["--quiet", "--disable-pip-version-check", "--no-compile", "-r", str(ROOT / requirements)]
    if subprocess.call([*pip, "install", *options, "-e", str(ROOT)], stdout=sys.stderr):
        sys.exit("The packages could not be installed. Check the internet connection and run this again.")
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - the one file that an older Python may be asked to run
        sys.exit("Hydrolab needs Python 3.11 or newer.")
    if not arguments:
        sys.exit(__doc__)
    is_test = arguments[0] == "test"
    install("requirements-dev.txt" if is_test else "requirements.txt")
    if is_test:
        pytest = [str(PYTHON), "-m", "pytest", "-n", "auto", "--dist", "worksteal"]
        return subprocess.call([*pytest, *arguments[1:]], cwd=ROOT)
    command = [str(PYTHON), "-m", "app", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)  # so that a signal to this process stops the server
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
