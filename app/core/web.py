"""Small things that views share."""

import re
from collections.abc import Callable
from io import BytesIO
from typing import Any, TypeVar
from urllib.parse import urlsplit

from flask import abort, current_app, flash, redirect, request, send_file, url_for
from werkzeug import Response
from werkzeug.routing import IntegerConverter

from app.core.db import Model, db
from app.core.i18n import language
from problems import ProblemError

View = TypeVar("View", bound=Callable[..., Any])
Record = TypeVar("Record", bound=Model)

MAX_ID = 2**31 - 1
_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "pdf": "application/pdf",
    "json": "application/json",
    "xml": "application/xml",
    "txt": "text/plain",
}


class Refused(Exception):
    """A request that the rules do not allow. Its text is shown to the person."""


def reason(error: Refused | ProblemError) -> str:
    return error.message(language()) if isinstance(error, ProblemError) else str(error)


class IdConverter(IntegerConverter):
    """A number that both databases can look up."""

    regex = "[0-9]{1,9}"


def public(view: View) -> View:
    """Opens a view to visitors. Every other view needs a sign-in."""
    view.is_public = True  # type: ignore[attr-defined]
    return view


def find(model: type[Record], record_id: int | None) -> Record:
    return (db.session.get(model, record_id) if record_id and 0 < record_id <= MAX_ID else None) or abort(404)


def done(message: str, endpoint: str, **values: Any) -> Response:
    """Commit, say so, and go on to a page."""
    db.session.commit()
    flash(message)
    return redirect(url_for(endpoint, **values), 303)


def local_path(target: str | None) -> str | None:
    """`target` if it is a path on this site. Browsers read a backslash as a slash, and skip tabs."""
    if target and target.startswith("/") and target[1:2] != "/" and target.isprintable() and "\\" not in target:
        return target
    return None


def this_address() -> str:
    return request.script_root + request.full_path.rstrip("?")


def external_url(endpoint: str, **values: Any) -> str:
    address: str = current_app.config["ADDRESS"]
    if not address:
        return url_for(endpoint, _external=True, **values)
    parts = urlsplit(address)
    return f"{parts.scheme}://{parts.netloc}{url_for(endpoint, **values)}"


def wants_json() -> bool:
    return request.headers.get("Accept") == "application/json"


def download(content: bytes, kind: str, *name_parts: str) -> Response:
    """A file named after people's own text, less what Windows or a header would not take."""
    name = " - ".join(
        filter(None, (" ".join(re.sub(r'[\\/:*?"<>|\x00-\x1f]', " ", part).split())[:70] for part in name_parts))
    )
    response = send_file(
        BytesIO(content),
        _TYPES[kind],
        as_attachment=True,
        download_name=f"{name.strip('. ') or 'hydrolab'}.{kind}",
    )
    response.headers["Cache-Control"] = "no-store"
    response.headers.pop("Expires", None)
    return response
