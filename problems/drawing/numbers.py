"""Numbers by significant digits, with the reader's decimal mark."""

from collections.abc import Sequence
from decimal import Decimal

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def localised(digits: str, locale: str) -> str:
    return (digits.replace(".", ",") if locale == "uk" else digits).replace("-", "−")


def split_number(value: float, digits: int) -> tuple[str, int]:
    """The digits to show and their power of ten, which is 0 for a number of everyday size."""
    if value and not 1e-4 <= abs(value) < 1e7:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{Decimal(mantissa).normalize():f}", int(exponent)
    whole_digits = len(str(int(abs(value))))
    return f"{Decimal(f'{value + 0.0:.{max(digits, whole_digits)}g}').normalize():f}", 0


def format_number(value: float, locale: str, digits: int = 4) -> str:
    """Thousands are not grouped, so that the text can be pasted into a spreadsheet.

    >>> format_number(0.000123456, "uk"), format_number(-1.0034e-6, "en", 3)
    ('0,0001235', '−1·10⁻⁶')
    """
    if 1e-4 <= abs(value) < 1e7 and "e" not in (plain := f"{value:.{digits}g}"):  # nearly every number
        return localised(plain, locale)
    mantissa, exponent = split_number(value, digits)
    return localised(mantissa, locale) + (f"·10{superscript(exponent)}" if exponent else "")


def superscript(exponent: int) -> str:
    return str(exponent).translate(_SUPERSCRIPTS)


def format_column(values: Sequence[float], locale: str) -> list[str]:
    """Every value in full, to the same decimal place, with a minus that a spreadsheet understands.

    >>> format_column([4.5, 11, -0.25], "uk")
    ['4,50', '11,00', '-0,25']
    """
    places = max(map(_decimal_places, values), default=0)
    mark = localised(".", locale)
    return [f"{value:.{places}f}".replace(".", mark) for value in values]


def _decimal_places(value: float) -> int:
    mantissa, _, exponent = f"{value:.10g}".partition("e")
    return max(len(mantissa.partition(".")[2]) - int(exponent or 0), 0)
