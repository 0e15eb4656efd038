"""The constants and functions that formulas may use."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from problems.hydraulics import G, statistics, water


@dataclass(frozen=True)
class Constant:
    """`slack` covers the rounder value that a student may use: 9.8 for g, 3.14 for π."""

    value: float
    unit: str
    slack: float = 0.0


CONSTANTS = {
    "g": Constant(G, "m/s2", slack=0.01),
    "pi": Constant(math.pi, "", slack=0.0016),
    "rho_w": Constant(water.DENSITY, "kg/m3"),
    "R_air": Constant(287.0, "J/kg/K"),
}


@dataclass(frozen=True)
class Function:
    """A function of SI values. Its notation on the page is under `[functions]` in the texts.

    `columns` are the positions of arguments that take a whole column. The result has the dimension of
    argument `like` to the `power`, or that of `unit`. `spell` writes a call out as arithmetic on the
    same arguments, for the worked solution.
    """

    compute: Callable[..., Any]
    columns: tuple[int, ...] = ()
    like: int = 0
    power: float = 1.0
    unit: str | None = None
    spell: Callable[..., str] | None = None


def subtract(a: float, b: float) -> float:
    """a − b, with the binary dust of equal values swept to an exact zero."""
    difference = a - b
    return 0.0 if abs(difference) < 1e-12 * abs(a) else difference


def _argmax(column: Sequence[float], lean: float) -> int:
    """Leaning up picks the last of equal maxima, so that either of two tied rows is accepted."""
    highest = max(column)
    rows = [row for row, value in enumerate(column) if value == highest]
    return rows[-1] if lean > 1 else rows[0]


def _spell_sum(column: Sequence[float]) -> str:
    return "(" + "+".join(f"({value})" for value in column) + ")"


def spell_variance(column: Sequence[float], lost: int = 1) -> str:
    centre = statistics.mean(column)
    squares = "+".join(f"({value}-({centre}))**2" for value in column)
    return f"({squares})/{len(column) - lost}"


def _spell_call(name: str) -> Callable[[Sequence[float]], str]:
    return lambda column: f"{name}({', '.join(map(str, column))})"


FUNCTIONS = {
    "sqrt": Function(math.sqrt, power=0.5),
    "abs": Function(abs),
    "log10": Function(math.log10, unit=""),
    "ln": Function(math.log, unit=""),
    "maximum": Function(max),
    "minimum": Function(min),
    "water_nu": Function(water.kinematic_viscosity, unit="m2/s"),
    "row_max": Function(max),
    "row_min": Function(min),
    "row_sd": Function(lambda *row: statistics.sd(row), spell=lambda *row: f"sqrt({spell_variance(row)})"),
    "sum": Function(math.fsum, (0,), spell=_spell_sum),
    "mean": Function(statistics.mean, (0,), spell=lambda column: f"{_spell_sum(column)}/{len(column)}"),
    "sd": Function(statistics.sd, (0,), spell=lambda column: f"sqrt({spell_variance(column)})"),
    "sd_n": Function(statistics.sd_n, (0,), spell=lambda column: f"sqrt({spell_variance(column, 0)})"),
    "max": Function(max, (0,), spell=_spell_call("max")),
    "min": Function(min, (0,), spell=_spell_call("min")),
    "len": Function(len, (0,), unit=""),
    "at": Function(lambda column, row: column[int(row)], (0,)),
    "argmax": Function(_argmax, (0,), unit=""),
    "diff": Function(lambda column: [subtract(b, a) for a, b in pairwise(column)], (0,)),
}
