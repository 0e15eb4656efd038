"""Files that people send."""

import base64

from flask import request

from app.core.i18n import _
from app.core.settings import MAX_FILE_MEGABYTES
from app.core.web import Refused


def uploaded() -> bytes | None:
    """The form's `file`, or the one that a preview page has `carried`; None if there is neither."""
    file = request.files.get("file")
    try:
        content = file.read() if file and file.filename else base64.b64decode(request.form.get("carried", ""))
    except ValueError:
        content = b""
    if len(content) > MAX_FILE_MEGABYTES * 2**20:
        raise Refused(_("A file can be at most %(size)s MB.", size=MAX_FILE_MEGABYTES))
    return content if content or (file and file.filename) else None


def required_upload() -> bytes:
    if (content := uploaded()) is None:
        raise Refused(_("Choose a file first."))
    return content


def carried(content: bytes | str) -> str:
    """A preview keeps the file in the page, so that nothing is written before it is confirmed."""
    return base64.b64encode(content).decode() if isinstance(content, bytes) else ""
