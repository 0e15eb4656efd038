"""From a template to a PDF."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import typst
from flask import render_template

from app.core.i18n import language
from app.printing.content import convert

_SOURCE = Path(__file__).parent / "typst" / "document.typ"
_LARGE = 100_000  # characters; a report has a third of that


@cache
def _fonts() -> typst.Fonts:
    """Only those inside Typst, so that every server prints alike."""
    return typst.Fonts(include_system_fonts=False)


def typeset(html: str, title: str) -> bytes:
    data = json.dumps({"title": title, "language": language(), "nodes": convert(html)}, ensure_ascii=False)
    try:
        return typst.compile(
            _SOURCE, font_paths=_fonts(), ignore_system_fonts=True, sys_inputs={"data": data}, pdf_tags=False
        )
    finally:
        if len(data) > _LARGE:
            _forget()


def _forget() -> None:
    """Typst remembers its last ten compilations, a gigabyte for ten class sets. Empty ones push them out."""
    for _ in range(11):
        typst.compile(b"", font_paths=_fonts(), ignore_system_fonts=True)


def page_source(template: str, title: str, **context: Any) -> str:
    return render_template(f"printing/pdf/{template}.html", title=title, **context)


def pdf(template: str, title: str, **context: Any) -> bytes:
    return typeset(page_source(template, title, **context), title)
