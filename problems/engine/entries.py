"""Reads what was put in a cell."""

from numbers import Real
from typing import TypeAlias

from problems.engine.lab import Lab
from problems.errors import ProblemError
from problems.reading.numbers import MAX_LENGTH, Number, clean, from_float, read_number
from problems.reading.words import read_word

# A number, a word, nothing, or the reason why it cannot be read.
Entry: TypeAlias = Number | str | ProblemError | None

_NOTHING = ("", "-", "–", "—")  # a dash is how a paper table says "left empty"


def read_entry(lab: Lab, key: str, typed: object, locale: str) -> Entry:
    quantity = lab.quantities[key]
    try:
        if isinstance(typed, str):
            if not typed[:1].isalnum() and len(typed) <= MAX_LENGTH and clean(typed) in _NOTHING:
                return None
            if quantity.words:
                return read_word(typed, lab.spellings[key])
            return read_number(typed, quantity.unit, locale)
        if typed is None:
            return None
        if quantity.words:
            return ProblemError("unknown-word")
        if isinstance(typed, Real) and not isinstance(typed, bool):
            return from_float(typed)  # type: ignore[arg-type]
        return ProblemError("not-a-number")
    except ProblemError as error:
        return error
