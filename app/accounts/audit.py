"""The log of who did what. It names accounts and records by number, and never holds what was typed."""

from flask import Flask, current_app, g, request
from werkzeug import Response


def note(deed: str, whose: int | None = None) -> None:
    """`whose` is the number of the account that it was done to; 0 is a login that nobody has."""
    who = f"Account {g.user.id}" if g.get("user") else "A visitor"
    whom = "" if whose is None else f" account {whose}"
    current_app.logger.info("%s from %s %s%s", who, request.remote_addr, deed, whom)


def _place() -> str:
    """Without the words in an address, some of which are codes and tickets."""
    numbers = (f"{name}={value}" for name, value in (request.view_args or {}).items() if isinstance(value, int))
    return " ".join([request.method, str(request.endpoint), *numbers])


def _note_request(response: Response) -> Response:
    """Refusals, and all that staff change or take away as a file, so that no view can forget to."""
    user, status = g.get("user"), response.status_code
    if request.endpoint in (None, "static") or user is None:
        return response
    if status in (400, 403, 404):
        note(f"was refused {_place()} ({status})")
    elif user.is_staff and (
        request.method == "POST" or "attachment" in response.headers.get("Content-Disposition", "")
    ):
        note(f"sent {_place()} ({status})")
    return response


def init_app(app: Flask) -> None:
    app.after_request(_note_request)
