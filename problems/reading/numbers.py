"""A typed number, with its unit if it has one. The text is matched against patterns, never evaluated."""

import math
import re
import unicodedata
from typing import NamedTuple

from problems.errors import ProblemError
from problems.reading.units import conversion

MAX_LENGTH = 80


class Number(NamedTuple):
    """`value` as read; `digits` is how many of its digits are significant, and `place` the last one's worth."""

    value: float
    digits: int
    place: float

    @property
    def slack(self) -> float:
        """How far the unrounded value may lie, taking at least three significant digits."""
        if self.digits >= 3:
            return self.place / 2
        return self.place / 2 * 10.0 ** (self.digits - 3) if self.value else 0.0


_PLAIN = re.compile(r"(-?)([0-9]+)(?:([.,])([0-9]+))?(?:[eE]([-+]?[0-9]+))?")  # nearly every entry
_SIGNS = str.maketrans("−–—‒‑‐﹣－，٫⁄’ʼ`０１２３４５６７８９", "--------,,/'''0123456789")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_MANTISSA = r"(?:[0-9](?:[0-9.,]|[ '](?=[0-9])(?!1/[^\W\d]))*|[.,][0-9]+)"
_POWER = r"10 ?(?:(?:\^|\*\*) ?[({]? ?(?P<power>[-+]? ?[0-9]+)(?: ?[)}])?|(?P<raised>[⁻⁺-]?[⁰¹²³⁴-⁹]+))"
_TIMES = r" ?[*×xх·⋅∙•∗] ?"
_FORMS = (
    rf"(?:(?P<scaled>{_MANTISSA}){_TIMES})?{_POWER}",
    rf"(?P<flattened>{_MANTISSA}){_TIMES}10(?P<lost>-[0-9]+)",  # a superscript lost in pasting
    rf"(?P<top>{_MANTISSA}) ?/ ?(?P<bottom>{_MANTISSA})",
    rf"(?P<plain>{_MANTISSA})(?: ?[eе] ?(?P<exponent>[-+]?[0-9]+))?",
)
_NUMBER = re.compile(rf"(?P<sign>[-+])? ?(?:{'|'.join(_FORMS)}) ?(?P<unit>.*)", re.IGNORECASE)
_MONTHS = (
    "січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек"
    "|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
)
_DATE = re.compile(
    rf"[0-9]{{1,2}}[-./ ]?({_MONTHS}).*|({_MONTHS})\w*[-./ ]+[0-9]+"
    r"|([0-9]{1,2}([-./])[0-9]{1,2}\4([0-9]{2}|[0-9]{4})|[0-9]{4}-[0-9]{2}-[0-9]{2})([ t][0-9:]+)?",
    re.IGNORECASE,
)
_STOPWATCH = re.compile(r"([0-9]{1,3}):([0-5][0-9])(?:[.,]([0-9]+))?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([., '])[0-9]{3}(\1[0-9]{3})*")
_THOUSANDTHS = re.compile(r"([0-9]{3} )+[0-9]{1,3}")


def clean(text: str) -> str:
    """Drop the invisible marks that calculators and messengers add, and make every space a plain one."""
    visible = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")
    return " ".join(visible.split())


def read_number(text: str, unit: str = "", locale: str = "en") -> Number:
    """The number that `text` means, in `unit`. Only a form like `1,250` depends on `locale`.

    >>> read_number("250 см³/с", "l/s").value
    0.25
    """
    if len(text) > MAX_LENGTH:
        raise ProblemError("too-long", limit=MAX_LENGTH)
    plain = _PLAIN.fullmatch(text)
    if plain:
        sign, whole, mark, fraction, exponent = plain.groups("")
        if mark != "," or locale != "en" or len(fraction) != 3:
            return _number(sign, whole, fraction, int(exponent) if exponent else 0)

    text = clean(text).translate(_SIGNS).lstrip("≈~='").strip()
    if text.startswith("#"):
        raise ProblemError("spreadsheet-error", text=text)
    if unit == "s" and (watch := _STOPWATCH.fullmatch(text)):
        return _number("", str(60 * int(watch[1]) + int(watch[2])), watch[3] or "", 0)
    if _DATE.fullmatch(text):
        raise ProblemError("date", text=text)
    found = _NUMBER.fullmatch(text)
    if not found:
        raise ProblemError("not-a-number")
    number = _from_match(found, locale)
    return _converted(number, found["unit"], unit) if found["unit"] else number


def from_float(value: float) -> Number:
    """A number that was never text has the digits of its shortest spelling."""
    try:
        spelled = repr(float(value))
    except OverflowError:
        raise ProblemError("out-of-range") from None
    if spelled in ("nan", "inf", "-inf"):
        raise ProblemError("not-a-number")
    mantissa, _, exponent = spelled.lstrip("-").partition("e")
    whole, _, fraction = mantissa.partition(".")
    return _number("-" if value < 0 else "", whole, fraction.rstrip("0"), int(exponent or 0))


def _from_match(found: re.Match[str], locale: str) -> Number:
    sign = found["sign"] or ""
    if found["top"]:
        top, bottom = (_number("", *_split(found[part], locale), 0).value for part in ("top", "bottom"))
        if not bottom:
            raise ProblemError("division-by-zero")
        return from_float(-top / bottom if sign == "-" else top / bottom)
    exponent = found["power"] or found["raised"] or found["lost"] or found["exponent"]
    mantissa = found["scaled"] or found["flattened"] or found["plain"] or "1"
    if exponent:  # nobody groups thousands in front of a power of ten
        return _number(sign, *_split(mantissa, "uk"), int(exponent.translate(_SUPERSCRIPTS).replace(" ", "")))
    return _number(sign, *_split(mantissa, locale), 0)


def _split(mantissa: str, locale: str) -> tuple[str, str]:
    """The digits before and after the decimal mark, whichever marks group the thousands."""
    mark = max(mantissa.rfind(","), mantissa.rfind("."))
    is_repeated = mark >= 0 and mantissa.count(mantissa[mark]) > 1
    is_english = locale == "en" and "," in mantissa and _THOUSANDS.fullmatch(mantissa)
    if mark < 0 or is_repeated or is_english:
        whole, fraction = mantissa, ""
    else:
        whole, fraction = mantissa[:mark], mantissa[mark + 1 :]
    if _THOUSANDS.fullmatch(whole):
        whole = re.sub("[^0-9]", "", whole)
    if _THOUSANDTHS.fullmatch(fraction):
        fraction = fraction.replace(" ", "")
    if not (whole + fraction).isdigit():
        raise ProblemError("separators")
    return whole, fraction


def _number(sign: str, whole: str, fraction: str, exponent: int) -> Number:
    value = float(f"{sign}{whole}.{fraction}e{exponent}")
    digits = (whole + fraction).lstrip("0")
    if not digits:
        return Number(0.0, 0, 0.0)
    if not 1e-100 < abs(value) < 1e100:
        raise ProblemError("out-of-range")
    if fraction:
        return Number(value, len(digits), 10.0 ** (exponent - len(fraction)))
    significant = len(digits.rstrip("0"))  # the zeros of 12400 may be rounding
    return Number(value, significant, 10.0 ** (exponent + len(digits) - significant))


def _converted(number: Number, typed_unit: str, unit: str) -> Number:
    if not (typed_unit[0].isalpha() or typed_unit[0] in "%°º˚℃√([" or typed_unit.startswith("1/")):
        raise ProblemError("arithmetic")
    factor, offset = conversion(typed_unit, unit)
    value = float(f"{number.value * factor + offset:.15g}")
    if not math.isfinite(value):
        raise ProblemError("out-of-range")
    return Number(value, number.digits, number.place * factor)
