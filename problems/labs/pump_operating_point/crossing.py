"""Where two measured curves cross, as a ruler finds it on the plot."""

from collections.abc import Sequence
from itertools import pairwise

from problems.authoring import Function


def _segment(x: Sequence[float], gap: Sequence[float]) -> tuple[int, int]:
    """The first two neighbours along x between which the gap closes, or else the last two."""
    pairs = list(pairwise(sorted(range(len(x)), key=lambda row: x[row])))
    return next(((a, b) for a, b in pairs if gap[a] * gap[b] <= 0 and gap[a] != gap[b]), pairs[-1])


def crossing(x: Sequence[float], gap: Sequence[float], y: Sequence[float]) -> float:
    """y where the gap is zero. The rows may come in any order.

    >>> crossing([1, 2, 3], [5, 3, 1], [10, 20, 30])
    35.0
    """
    a, b = _segment(x, gap)
    return y[a] + (y[b] - y[a]) * gap[a] / (gap[a] - gap[b])


def _spell(x: Sequence[float], gap: Sequence[float], y: Sequence[float]) -> str:
    a, b = _segment(x, gap)
    return f"{y[a]}+({y[b]}-({y[a]}))*({gap[a]})/({gap[a]}-({gap[b]}))"


CROSSING = Function(crossing, columns=(0, 1, 2), like=2, spell=_spell)
