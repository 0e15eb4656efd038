"""Decimal marks: which one a file uses, and how to write a number that reads alike in every language."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal

from problems.reading.numbers import Number
from problems.tables.headings import is_unit

DIGITS = 10

_AMBIGUOUS = re.compile(r"[-−+≈~=' ]*[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,]| ?[eE×·*][-+ ]?[0-9])")
_NUMBER = re.compile(r"(?:[^=]*= ?)?([-−+]?[0-9][0-9 ]*([.,])[0-9]+(?:[eE][-+]?[0-9]+)?) ?([^0-9.,].*)?")
_GROUPED = re.compile(r"[-−+]?[1-9][0-9]{0,2}(?:([.,])[0-9]{3})+(?!\1)([.,])[0-9]+")


def is_ambiguous(text: str) -> bool:
    """`1,250` and `1.250` are a thousand times larger where the mark groups thousands."""
    return bool(_AMBIGUOUS.match(text))


def marks_used(texts: Iterable[str]) -> set[str]:
    """The decimal marks that the texts prove, and "grouped" if the other mark groups thousands."""
    marks = set()
    for text in texts:
        if grouped := _GROUPED.fullmatch(text):
            marks |= {grouped[2], "grouped"}
        elif (found := _NUMBER.fullmatch(text)) and not is_ambiguous(found[1]):
            marks |= {found[2]} if not found[3] or is_unit(found[3]) else set()
    return marks


def is_decimal(number: Number) -> bool:
    """Whether the number's last digit is worth a power of ten, as it is unless converted from, say, l/min."""
    power = math.log10(number.place or 1)
    return math.isclose(power, round(power), abs_tol=1e-9)


def spell(number: Number, locale: str) -> str:
    """Typed zeros at the end stay, since they say how far the number was rounded.

    >>> spell(Number(0.25, 3, 0.001), "uk"), spell(Number(1.25, 4, 0.001), "uk")
    ('0,250', '1.250')
    """
    value = Decimal(f"{number.value + 0.0:.{DIGITS}g}").normalize()
    if number.value and number.place and is_decimal(number):
        last = max(round(math.log10(number.place)), value.adjusted() + 1 - DIGITS)
        if last < int(value.as_tuple().exponent):
            value = value.quantize(Decimal(f"1e{last}"))
    text = f"{value:f}" if -6 <= value.adjusted() < 12 else f"{value:e}"
    return text.replace(".", ",") if locale == "uk" and not is_ambiguous(text) else text
