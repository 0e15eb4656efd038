"""Where the falling level meets the constant head: what a student does with a ruler on the plot."""

from collections.abc import Sequence
from statistics import fmean, linear_regression

from problems.authoring import Function

CLEAR_GAP = 0.01  # m; a level this far above the outlet's head is surely still above the tube's end


def _lines(times: Sequence[float], levels: Sequence[float], heads: Sequence[float]) -> tuple[float, float, float]:
    """The falling line's start and its speed of fall, and the plateau. Fewer than two rows raise ValueError."""
    # Rounding keeps binary dust from deciding about a gap of exactly 10 mm.
    rows = [row for row in range(len(times)) if round(levels[row] - heads[row], 9) > CLEAR_GAP]
    slope, start = linear_regression([times[row] for row in rows], [levels[row] for row in rows])
    return start, -slope, fmean(heads[row] for row in rows)


def line_meets_plateau(times: Sequence[float], levels: Sequence[float], heads: Sequence[float]) -> float:
    start, speed, plateau = _lines(times, levels, heads)
    return (start - plateau) / speed


def _spell(*columns: Sequence[float]) -> str:
    start, speed, plateau = _lines(*columns)
    return f"({start}-({plateau}))/({speed})"


FUNCTIONS = {"line_meets_plateau": Function(line_meets_plateau, columns=(0, 1, 2), spell=_spell)}
