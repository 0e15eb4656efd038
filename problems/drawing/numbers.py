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
    mantissa, exponent = split_number(value, digits)
    return localised(mantissa, locale) + (f"·10{superscript(exponent)}" if exponent else "")


def superscript(exponent: int) -> str:
    return str(exponent).translate(_SUPERSCRIPTS)


def format_column(values: Sequence[float], locale: str) -> list[str]:
    """Every value in full, to the same decimal place, with a minus that a spreadsheet understands.

    >>> format_column([4.5, 11, -0.25], "uk")
    ['4,50', '11,00', '-0,25']
    """
    places = max((-int(Decimal(f"{v:.10g}").normalize().as_tuple().exponent) for v in values), default=0)
    return [localised(f"{value:.{max(places, 0)}f}", locale).replace("−", "-") for value in values]
