"""Settings from the environment, and the data folder. See docs/deployment.md."""

import os
import secrets
import sys
from datetime import timedelta
from importlib.util import find_spec
from pathlib import Path
from typing import Any

MAX_FILE_MEGABYTES = 5
MAX_REQUEST_BYTES = 8 * 2**20  # a preview page carries the file back, a third larger
DATABASE = "hydrolab.sqlite3"


class BadSetting(ValueError):
    """An environment variable that cannot be used."""


def default_home() -> Path:
    if chosen := os.environ.get("HYDROLAB_HOME"):
        return Path(chosen).expanduser().resolve()
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA", Path.home())) / "Hydrolab"
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "Hydrolab"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "hydrolab"


def demo_home() -> Path:
    return default_home() / "demo"


def secret_key(home: Path) -> str:
    """Made once. It appears whole or not at all, even when several workers start together."""
    if chosen := os.environ.get("HYDROLAB_SECRET_KEY"):
        if len(chosen) < 32:
            raise BadSetting("HYDROLAB_SECRET_KEY must be at least 32 random characters.")
        return chosen
    path = home / "secret-key"
    if not path.exists():
        draft = home / f"secret-key.{secrets.token_hex(4)}"
        with os.fdopen(os.open(draft, os.O_WRONLY | os.O_CREAT, 0o600), "w") as file:
            file.write(secrets.token_hex(32))
            file.flush()
            os.fsync(file.fileno())
        try:
            os.link(draft, path)
        except FileExistsError:
            pass
        except OSError:  # a memory stick has no hard links
            draft.replace(path)
        draft.unlink(missing_ok=True)
    return path.read_text().strip()


def install_command(extra: str) -> str:
    """Names this environment's Python: a bare `pip` often belongs to another."""
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    return f'{python} -m pip install "hydrolab[{extra}]"'


def _is_usable(url: str) -> bool:
    import sqlalchemy as sa  # slow to load, and most commands have no database

    try:
        return sa.make_url(url).drivername in ("postgresql+psycopg", "sqlite")
    except (ValueError, sa.exc.ArgumentError):
        return False


def database_url(home: Path, *, demo: bool = False) -> str:
    """The demo never touches a real database."""
    url = "" if demo else os.environ.get("HYDROLAB_DATABASE_URL", "")
    scheme, _, rest = url.partition("://")
    if scheme in ("postgres", "postgresql", "postgresql+psycopg"):
        if not find_spec("psycopg"):
            raise BadSetting(f"PostgreSQL needs an extra. Run: {install_command('postgresql')}")
        url = f"postgresql+psycopg://{rest}"
    if url and not _is_usable(url):
        raise BadSetting("HYDROLAB_DATABASE_URL must look like postgresql://user:password@host:5432/database.")
    if not url and not (home / DATABASE).exists():
        (home / DATABASE).touch(0o600)  # the folder may be someone else's making, and open to all
    return url or f"sqlite:///{(home / DATABASE).as_posix()}"


def load(home: Path, *, demo: bool) -> dict[str, Any]:
    home.mkdir(mode=0o700, parents=True, exist_ok=True)
    address = "" if demo else os.environ.get("HYDROLAB_URL", "").rstrip("/")
    proxies = "0" if demo else os.environ.get("HYDROLAB_PROXIES") or "0"
    if address and not address.startswith(("http://", "https://")):
        raise BadSetting("HYDROLAB_URL must look like https://labs.example.edu.")
    if not proxies.isdecimal():
        raise BadSetting("HYDROLAB_PROXIES must be the number of proxies in front of Hydrolab, such as 1.")
    is_secure = address.startswith("https://")
    return {
        "HOME": home,
        "DEMO": demo,
        "ADDRESS": address,
        "PROXIES": int(proxies),
        "DATABASE_URL": database_url(home, demo=demo),
        "SECRET_KEY": secret_key(home),
        # Cookies ignore ports, so the demo's must not replace a real server's on the same machine.
        "SESSION_COOKIE_NAME": "hydrolab-demo" if demo else "__Host-hydrolab" if is_secure else "hydrolab",
        "SESSION_COOKIE_SAMESITE": "Lax",
        "SESSION_COOKIE_SECURE": is_secure,
        "SESSION_REFRESH_EACH_REQUEST": False,
        "PERMANENT_SESSION_LIFETIME": timedelta(days=30),
        "MAX_CONTENT_LENGTH": MAX_REQUEST_BYTES,
        "MAX_FORM_MEMORY_SIZE": MAX_REQUEST_BYTES,
        "MAX_FORM_PARTS": 5000,
        "SEND_FILE_MAX_AGE_DEFAULT": timedelta(days=365),
    }
