"""One cell of a table: how its text is read, and its HTML.

A page has up to 130 of these, and a template macro for each would take most of the time of a request.
"""

from functools import lru_cache
from html import escape
from typing import NamedTuple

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


class Slot(NamedTuple):
    """A cell's place on a page in one language: all of it that is the same for every student."""

    lab: Lab
    key: str
    row: int | None
    locale: str
    name: str
    attributes: str
    has_words: bool


def field_name(key: str, row: int | None) -> str:
    return f"c.{key}" if row is None else f"c.{key}.{row}"


@lru_cache(maxsize=16_384)
def slot(lab: Lab, key: str, row: int | None, locale: str) -> Slot:
    """`locale` is the request's language."""
    name, cell = field_name(key, row), lab.quantities[key]
    parts = [
        lab.names(key)[locale],
        lab.texts(locale).unit_of(key),
        "" if row is None else f"{_('row')} {row + 1}",
    ]
    label = escape(", ".join(filter(None, parts)))
    attributes = f'id="{name}" name="{name}" aria-label="{label}" aria-describedby="{name}-note"'
    if not cell.words:
        # A phone's number pad may have no minus, and cells with an absolute tolerance can be negative.
        attributes += "" if isinstance(cell, Answer) and cell.absolute else ' inputmode="decimal"'
        attributes += ' enterkeyhint="next"'
    return Slot(lab, key, row, locale, name, attributes, bool(cell.words))


def slots(lab: Lab, rows: int) -> list[Slot]:
    """Every answer cell, in the order of a report's marks."""
    locale = language()
    return [
        slot(lab, key, row, locale)
        for key, cell in lab.cells.items()
        for row in (range(rows) if cell.per_row else [None])
    ]


def box(at: Slot, text: str, mark: Mark | None = None, reading_as: str = "") -> Box:
    is_unread = mark is None or mark.verdict == "invalid"
    entry = mark.value if mark and not is_unread else read_entry(at.lab, at.key, text, reading_as or at.locale)
    if isinstance(entry, ProblemError):
        return Box(at.name, text, "", Verdict.INVALID, entry.message(at.locale))
    if isinstance(entry, str):
        text, read = entry, ""  # the list shows the word, however it was typed
    else:
        value = entry[0] if isinstance(entry, tuple) else entry
        read = "" if value is None else format_number(value, at.locale, 10)
    if mark is None:
        return Box(at.name, text, read, None, "")
    return Box(at.name, text, read, mark.verdict, mistake_title(at.lab, mark.mistake) if mark.mistake else "")


def mistake_title(lab: Lab, mistake: str) -> str:
    """A stored attempt may name a mistake that its lab has since dropped."""
    return str((lab.texts(language()).find("mistakes", mistake) or [mistake])[0]).replace("$", "")


@lru_cache(maxsize=64)
def _verdict_name(verdict: Verdict | None, locale: str) -> str:
    return str(VERDICTS[verdict]) if verdict else ""


def _word_list(at: Slot, chosen: str) -> str:
    texts = at.lab.texts(at.locale)
    options = "".join(
        f'<option value="{escape(word)}" data-names="{escape("|".join(names))}"'
        f"{' selected' * (word == chosen)}>{escape(texts.word(word))}</option>"
        for word, names in at.lab.spellings[at.key].items()
    )
    return f'<select {at.attributes}><option value="">—</option>{options}</select>'


def _is_as_typed(read: str, text: str) -> bool:
    typed = text.strip().replace(",", ".").replace("-", "−")
    return read.replace(",", ".") == (typed.rstrip("0").rstrip(".") if "." in typed else typed)


def html(at: Slot, shown: Box, editable: bool) -> str:
    name, text, read, verdict, remark = shown
    if not editable:
        is_word = text in at.lab.quantities[at.key].words
        content = f"<span>{escape(at.lab.texts(at.locale).word(text) if is_word else text)}</span>"
    elif at.has_words:
        content = _word_list(at, text)
    else:
        content = f'<input {at.attributes} value="{escape(text)}">'
    reading = "" if not read or read == text or _is_as_typed(read, text) else f"= {read}"
    remark = remark and f' data-remark="{escape(remark)}"'
    return (
        f'<div class="box {verdict or ""}" data-read="{read}"{remark}>{content}<small id="{name}-note">'
        f"<b>{_verdict_name(verdict, at.locale)}</b> <span>{reading}</span></small></div>"
    )
