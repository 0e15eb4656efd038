"""One cell of a table: how its text is read, and its HTML.

A page has up to 130 of these, and a template macro for each would take most of the time of a request.
"""

from functools import lru_cache
from html import escape
from typing import NamedTuple

from markupsafe import Markup

from app.core.i18n import _, language, lazy
from problems import Mark, ProblemError, Verdict
from problems.drawing.numbers import format_number
from problems.engine.entries import read_entry
from problems.engine.lab import Lab
from problems.engine.spec import Answer

VERDICTS = {
    Verdict.CORRECT: lazy("correct"),
    Verdict.CARRIED: lazy("carried"),
    Verdict.WRONG: lazy("wrong"),
    Verdict.BLANK: lazy("empty"),
    Verdict.INVALID: lazy("not read"),
}


class Box(NamedTuple):
    """`read` is how the text was understood; `remark` names the mistake, or says why it was not understood."""

    name: str
    text: str
    read: str
    verdict: Verdict | None
    remark: str


def field_name(key: str, row: int | None) -> str:
    return f"c.{key}" if row is None else f"c.{key}.{row}"


def box(lab: Lab, key: str, row: int | None, text: str, mark: Mark | None = None, reading_as: str = "") -> Box:
    name, locale = field_name(key, row), language()
    entry = (
        read_entry(lab, key, text, reading_as or locale)
        if mark is None or mark.verdict is Verdict.INVALID
        else mark.value
    )
    if isinstance(entry, ProblemError):
        return Box(name, text, "", Verdict.INVALID, entry.message(locale))
    if isinstance(entry, str):
        text, read = entry, ""  # the list shows the word, however it was typed
    else:
        value = entry[0] if isinstance(entry, tuple) else entry
        read = "" if value is None else format_number(value, locale, 10)
    if mark is None:
        return Box(name, text, read, None, "")
    return Box(name, text, read, mark.verdict, mistake_title(lab, mark.mistake) if mark.mistake else "")


def mistake_title(lab: Lab, mistake: str) -> str:
    """A stored attempt may name a mistake that its lab has since dropped."""
    return str((lab.texts(language()).find("mistakes", mistake) or [mistake])[0]).replace("$", "")


@lru_cache(maxsize=64)
def _verdict_name(verdict: Verdict | None, locale: str) -> str:
    return str(VERDICTS[verdict]) if verdict else ""


@lru_cache(maxsize=16_384)
def _attributes(lab: Lab, key: str, row: int | None, locale: str) -> str:
    texts, name = lab.texts(locale), field_name(key, row)
    parts = [lab.names(key)[locale], texts.unit_of(key), "" if row is None else f"{_('row')} {row + 1}"]
    label = escape(", ".join(filter(None, parts)))
    return f'id="{name}" name="{name}" aria-label="{label}" aria-describedby="{name}-note"'


def html(lab: Lab, key: str, row: int | None, shown: Box, editable: bool) -> Markup:
    locale, text = language(), escape(shown.text)
    texts, cell = lab.texts(locale), lab.quantities[key]
    if not editable:
        content = f"<span>{escape(texts.word(shown.text)) if shown.text in cell.words else text}</span>"
    elif cell.words:
        options = "".join(
            f'<option value="{escape(word)}" data-names="{escape("|".join(names))}"'
            f"{' selected' * (word == shown.text)}>{escape(texts.word(word))}</option>"
            for word, names in lab.spellings[cell.key].items()
        )
        content = (
            f'<select {_attributes(lab, cell.key, row, locale)}><option value="">—</option>{options}</select>'
        )
    else:
        # A phone's number pad may have no minus, and cells with an absolute tolerance can be negative.
        keys = "" if isinstance(cell, Answer) and cell.absolute else ' inputmode="decimal"'
        content = f'<input {_attributes(lab, cell.key, row, locale)}{keys} enterkeyhint="next" value="{text}">'

    typed = shown.text.strip().replace(",", ".").replace("-", "−")
    is_as_typed = shown.read.replace(",", ".") == (typed.rstrip("0").rstrip(".") if "." in typed else typed)
    reading = "" if is_as_typed or not shown.read else f"= {shown.read}"
    note = f"<b>{_verdict_name(shown.verdict, locale)}</b> <span>{reading}</span>"
    remark = f' data-remark="{escape(shown.remark)}"' if shown.remark else ""
    return Markup(
        f'<div class="box {shown.verdict or ""}" data-read="{shown.read}"{remark}>{content}'
        f'<small id="{shown.name}-note">{note}</small></div>'
    )
