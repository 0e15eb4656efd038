"""Commands that run and look after an installation. They import late, so that the others start quickly."""

import os
import shutil
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

import click
import ifaddr

from app.core import settings

if TYPE_CHECKING:
    from flask import Flask

# The server can run only one on Windows.
USUAL_WORKERS = 1 if os.name == "nt" else min(os.cpu_count() or 1, 2)

_port = click.option("--port", type=click.IntRange(1, 65535), default=8000, show_default=True)


@contextmanager
def _installation(home: Path | None = None, *, demo: bool = False) -> Iterator["Flask"]:
    from sqlalchemy.exc import DBAPIError, SQLAlchemyError

    from app.core.db import db
    from app.core.migrate import NewerDatabase
    from app.core.web import Refused
    from app.factory import create_app

    try:
        app = create_app(home, demo=demo)
        with app.app_context():
            try:
                yield app
            finally:
                db.session.close()
                db.engine.dispose()
    except (NewerDatabase, Refused, settings.BadSetting) as error:
        raise click.ClickException(str(error)) from None
    except SQLAlchemyError as error:
        cause = error.orig if isinstance(error, DBAPIError) else error
        raise click.ClickException(f"The database cannot be used: {cause}") from None


def _check_port(host: str, port: int) -> str:
    """The address to listen on. The server would share a busy port without a word."""
    try:
        family, _, _, _, address = socket.getaddrinfo(host.replace("localhost", "127.0.0.1"), port)[0]
        socket.create_server(address[:2], family=family).close()
    except OSError as error:
        raise click.ClickException(
            f"Cannot listen on {host}, port {port}: {error.strerror}. Try another --port."
        ) from None
    return str(address[0])


def _network_address() -> str:
    """What phones on the same network can type; they seldom resolve a laptop's name."""
    addresses = (ip.ip for adapter in ifaddr.get_adapters() for ip in adapter.ips if isinstance(ip.ip, str))
    usable = [each for each in addresses if not each.startswith(("127.", "169.254."))]
    return min(usable, key=lambda each: not each.startswith("192.168."), default="127.0.0.1")


def run_server(target: str, host: str, port: int, workers: int = 1) -> None:
    from granian import Granian
    from granian.constants import Interfaces
    from granian.log import LogLevels

    Granian(
        target,
        factory=True,
        interface=Interfaces.WSGI,
        address=host,
        port=port,
        workers=workers,
        blocking_threads=4,
        backpressure=2048,  # open connections: a lecture hall keeps many idle ones
        backlog=2048,
        log_level=LogLevels.error,
        respawn_failed_workers=True,
        workers_kill_timeout=5,
    ).serve()


@click.command()
@_port
@click.option("--fresh", is_flag=True, help="Throw the sample course away and fill it again.")
def demo(port: int, fresh: bool) -> None:
    """Serve a filled sample course on this computer, apart from any real data."""
    from app.accounts.services import has_accounts
    from app.demo import SIGN_INS, course

    _check_port("127.0.0.1", port)
    if fresh:
        shutil.rmtree(settings.demo_home(), ignore_errors=True)
    with _installation(settings.demo_home(), demo=True):
        if not has_accounts():
            click.echo("Filling the sample course…")
            course.fill()
    click.echo(f"The Hydrolab demo is at http://127.0.0.1:{port}/ (Ctrl+C stops it). Sign in as:")
    for login, password in SIGN_INS:
        click.echo(f"  {login:<12} password: {password}")
    run_server("app.factory:create_demo", "127.0.0.1", port)


@click.command()
@click.option("--name", help="Surname first.")
@click.option("--login")
@click.option("--password", envvar="HYDROLAB_PASSWORD", help="Or set HYDROLAB_PASSWORD.")
@click.option("--reset", is_flag=True, help="For a locked-out administrator: a new password, and no second step.")
def init(name: str | None, login: str | None, password: str | None, reset: bool) -> None:
    """Make the first administrator. It asks for whatever is not given."""
    from wtforms.validators import ValidationError

    from app.accounts import forms, second_factor, services
    from app.accounts.models import Role
    from app.core.db import db

    with _installation() as app:
        if not reset and services.has_accounts():
            raise click.ClickException(f"There are accounts in {db.place}. For a lost password, add --reset.")
        name = "" if reset else name or click.prompt("Full name, surname first")
        login = login or str(click.prompt("Login"))
        password = password or str(click.prompt("Password", hide_input=True, confirmation_prompt=True))
        try:
            forms.check_password(password, login, name or "")
            if reset:
                user = services.by_login(login)
                if user is None or not user.is_administrator:
                    raise ValidationError(f"No administrator has the login {login} in {db.place}.")
                user.is_active = True
                services.set_password(user, password)
                second_factor.turn_off(user)
                if services.site().two_step_for != "nobody":  # or with no phone they would still be held
                    services.require_two_steps("nobody")
                    click.echo("Two-step sign-in is no longer required. Require it again under Administration.")
                app.logger.warning("Account %d was reset at the console", user.id)
            else:
                forms.check_login(login)
                services.create_user(name or login, Role.ADMINISTRATOR, login=login, password=password)
        except ValidationError as error:
            raise click.ClickException(str(error)) from None
        db.session.commit()
        click.echo(f"{login} can sign in. The data is in {db.place}. Now run: hydrolab serve")


@click.command()
@click.option(
    "--host", default="127.0.0.1", show_default=True, help="0.0.0.0 opens it to the classroom's network."
)
@_port
@click.option(
    "--workers",
    type=click.IntRange(1, 64),
    default=USUAL_WORKERS,
    show_default=True,
    help="Processes, one for a core.",
)
def serve(host: str, port: int, workers: int) -> None:
    """Run the production server."""
    from sqlalchemy import select

    from app.accounts.services import has_accounts, setup_code
    from app.core.db import db
    from app.courses.models import Assignment
    from problems.engine.registry import lab_ids

    address = _check_port(host, port)
    with _installation() as app:
        name = _network_address() if address in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
        url = app.config["ADDRESS"] or f"http://{name}:{port}"
        click.echo(f"Hydrolab is at {url}/ (Ctrl+C stops it). The data is in {db.place}.")
        if not has_accounts():
            click.echo(f"To make the first account, open {url}/setup?code={setup_code()}")
        if missing := sorted(set(db.session.scalars(select(Assignment.lab_id).distinct())) - set(lab_ids())):
            click.echo(f"Assigned labs are missing: {', '.join(missing)}. Check HYDROLAB_LABS.", err=True)
    run_server("app.factory:create_server", address, port, workers)


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path), required=False)
def backup(file: Path | None) -> None:
    """Copy all the data into one FILE, also while the server runs."""
    from app.core import backups
    from app.core.db import db

    file = file or Path(f"hydrolab-{datetime.now().astimezone():%Y-%m-%d-%H%M%S}.backup")
    if not os.environ.get("HYDROLAB_DATABASE_URL") and not (settings.default_home() / settings.DATABASE).exists():
        hint = "Is HYDROLAB_HOME or HYDROLAB_DATABASE_URL set as for the server?"
        raise click.ClickException(f"There is no data in {settings.default_home()}. {hint}")
    with _installation():
        backups.write(file)
        click.echo(f"The backup of {db.place} is {file.resolve()}")


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--yes", is_flag=True, help="Replace the present data without asking.")
def restore(file: Path, yes: bool) -> None:
    """Replace all the data with that of a backup FILE, also while the server runs."""
    from app.accounts.services import has_accounts
    from app.core import backups
    from app.core.db import db

    with _installation():
        is_used = has_accounts()
        db.session.close()
        if is_used and not yes:
            click.confirm(f"This replaces every account, course and grade in {db.place}. Go on?", abort=True)
        backups.restore(file)
        click.echo(f"The data is restored into {db.place}. Everyone must sign in again.")


COMMANDS: list[click.Command] = [demo, init, serve, backup, restore]
