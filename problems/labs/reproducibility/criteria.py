"""The statistical functions that this lab's formulas call, and their tables of critical values."""

from collections.abc import Sequence

from problems.authoring import Function, Reference
from problems.engine.functions import spell_variance
from problems.hydraulics import statistics


def _kept(drop_highest: bool, drop_lowest: bool, *series: float) -> list[float]:
    kept = list(series)
    if drop_highest:
        kept.remove(max(kept))
    if drop_lowest:
        kept.remove(min(kept))
    return kept


def _bartlett(variances: Sequence[float], counts: Sequence[float]) -> float:
    b, c = statistics.bartlett_terms(variances, counts)
    return b / c


def _spell_bartlett(variances: Sequence[float], counts: Sequence[float]) -> str:
    """In mm², as a student would work it: the unit cancels."""
    pairs = [(count - 1, variance * 1e6) for variance, count in zip(variances, counts, strict=True)]
    total = sum(f for f, _ in pairs)
    pooled = sum(f * s2 for f, s2 in pairs) / total
    logs = "+".join(f"{f}*ln({s2})" for f, s2 in pairs)
    inverses = "+".join(f"1/{f}" for f, _ in pairs)
    return f"({total}*ln({pooled})-({logs}))/(1+({inverses}-1/{total})/(3*{len(pairs) - 1}))"


FUNCTIONS = {
    "kept_variance": Function(
        lambda *row: statistics.variance(_kept(*row)),
        like=2,
        power=2,
        spell=lambda *row: spell_variance(_kept(*row)),
    ),
    "bartlett": Function(_bartlett, columns=(0, 1), unit="", spell=_spell_bartlett),
    "bartlett_b": Function(lambda *columns: statistics.bartlett_terms(*columns)[0], columns=(0, 1), unit=""),
    "cochran_95": Function(statistics.cochran_95, unit=""),
    "chi2_95": Function(statistics.chi2_95, unit=""),
}

COCHRAN = Reference(
    "cochran", [[str(k), *(f"{statistics.cochran_95(k, f):.4f}" for f in range(1, 6))] for k in range(2, 11)]
)
CHI_SQUARED = Reference("chi-squared", [[str(f), f"{statistics.chi2_95(f):.3f}"] for f in range(1, 10)])
