"""A table as a spreadsheet file, out and back in."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from flask import abort
from werkzeug import Response

from app.accounts.turns import slow_work
from app.core.i18n import language
from app.core.uploads import required_upload
from app.core.web import Refused, download, reason
from problems import ProblemError, Variant, tables
from problems.engine.registry import get_lab


class Filled(NamedTuple):
    """`answers` are the page's own when the file could not be used; `notes` say what went wrong."""

    answers: dict[str, Any]
    notes: list[str]
    is_read: bool


def template(variant: Variant, kind: str, answers: Mapping[str, Any] | None = None) -> Response:
    if kind not in ("xlsx", "csv"):
        abort(404)
    content = tables.template(variant, "xlsx" if kind == "xlsx" else "csv", language(), answers)
    return download(content, kind, get_lab(variant.lab).title(language()))


def fill_from_upload(variant: Variant, typed: dict[str, Any]) -> Filled:
    """The file's cells go over what was typed; a cell that is empty in the file keeps its text."""
    try:
        content = required_upload()
        with slow_work():
            upload = tables.read_table(variant, content, language())
    except (ProblemError, Refused) as error:
        return Filled(typed, [reason(error)], False)
    answers = dict(typed)
    for key, new in upload.answers.items():
        old = typed[key]
        answers[key] = (
            [(new[row] if row < len(new) else "") or text for row, text in enumerate(old)]
            if isinstance(old, list)
            else new or old
        )
    return Filled(answers, [warning.message(language()) for warning in upload.warnings], True)
