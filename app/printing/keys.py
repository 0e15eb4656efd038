"""Right answers and the ranges around them, as an instructor marks by hand."""

import math
from typing import NamedTuple

from app.core.formatting import number
from app.core.i18n import language
from problems import Variant
from problems.engine.registry import get_lab
from problems.engine.solving import key_values, value_at


class Key(NamedTuple):
    """`least` and `most` are empty when only the `value` itself is right."""

    value: str
    least: str = ""
    most: str = ""


def around(value: float, allowance: float) -> Key:
    """The ends are rounded inwards, so that each printed end is itself accepted.

    >>> around(240.53, 2.4053)
    Key(value='240.5', least='238.2', most='242.9')
    """
    if not allowance:
        return Key(number(value))
    step = 10.0 ** (math.floor(math.log10(allowance)) - 1)
    steps = (round(value / step), math.ceil((value - allowance) / step), math.floor((value + allowance) / step))
    return Key(*(number(each * step, 10) for each in steps))


def table_key(variant: Variant, tolerance: float) -> dict[tuple[str, int | None], Key]:
    """By key and row, in each cell's unit."""
    lab, values = get_lab(variant.lab), key_values(variant)
    found = {}
    for key, cell in lab.cells.items():
        for row in cell.rows(values):
            value = value_at(values, key, row)
            if isinstance(value, str):
                found[key, row] = Key(lab.texts(language()).word(value))
            else:
                allowance = cell.allowance(value, values, row, tolerance)
                found[key, row] = around(value / cell.factor, allowance / cell.factor)
    return found
