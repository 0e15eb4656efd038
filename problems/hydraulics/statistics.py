"""Statistics of repeated measurements, and the critical values of their tests at p = 0.95."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

_MOST_DEGREES = 5000  # keeps the series below short, whatever a student types


def mean(values: Sequence[float]) -> float:
    return math.fsum(values) / len(values)


def variance(values: Sequence[float]) -> float:
    """Σ(x − x̄)² / (n − 1).

    >>> variance([56, 53, 57, 54, 60])
    7.5
    """
    centre = mean(values)
    if min(values) == max(values):  # exactly none, whatever the rounding of the mean
        centre = values[0]
    return math.fsum((value - centre) ** 2 for value in values) / (len(values) - 1)


def sd(values: Sequence[float]) -> float:
    """The standard deviation that divides by n − 1."""
    return math.sqrt(variance(values))


def sd_n(values: Sequence[float]) -> float:
    """The standard deviation that divides by n."""
    return math.sqrt(variance(values) * (1 - 1 / len(values))) if len(values) > 1 else 0.0


def bartlett_terms(variances: Sequence[float], counts: Sequence[float]) -> tuple[float, float]:
    """B = f ln s² − Σ fᵢ ln sᵢ² and C = 1 + (Σ 1/fᵢ − 1/f) / 3(k − 1); B/C is the statistic. Bartlett, 1937.

    >>> [round(term, 3) for term in bartlett_terms([1, 4], [5, 5])]
    [1.785, 1.125]
    """
    degrees = [count - 1 for count in counts]
    total = sum(degrees)
    pooled = sum(f * s2 for f, s2 in zip(degrees, variances, strict=True)) / total
    b = sum(f * math.log(pooled / s2) for f, s2 in zip(degrees, variances, strict=True))
    return b, 1 + (sum(1 / f for f in degrees) - 1 / total) / (3 * (len(degrees) - 1))


@lru_cache(maxsize=512)
def chi2_95(degrees: float) -> float:
    """The 0.95 quantile of χ².

    >>> round(chi2_95(3), 3)
    7.815
    """
    _check_degrees(degrees)
    a = degrees / 2

    def share_below(x: float) -> float:  # the incomplete gamma function; Abramowitz and Stegun 6.5.29
        front = math.exp(a * math.log(x / 2) - x / 2 - math.lgamma(a + 1))
        return front * _series(lambda n: x / 2 / (a + n + 1))

    return _quantile(share_below, 0.95, degrees + 6 * math.sqrt(degrees) + 6)


@lru_cache(maxsize=512)
def cochran_95(series: float, degrees: float) -> float:
    """The critical G for `series` variances of `degrees` each: the 1 − 0.05/k quantile of a beta law.

    Cochran, 1941.

    >>> round(cochran_95(4, 4), 4)
    0.6287
    """
    _check_degrees(degrees)
    _check_degrees(series - 1)
    a, b = degrees / 2, degrees * (series - 1) / 2

    def beta_below(x: float, a: float, b: float) -> float:  # Abramowitz and Stegun 26.5.4
        if x > (a + 1) / (a + b + 2):  # the series is short only on this side
            return 1 - beta_below(1 - x, b, a)
        log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
        front = math.exp(a * math.log(x) + b * math.log1p(-x) - log_beta) / a
        return front * _series(lambda n: x * (a + b + n) / (a + n + 1))

    return _quantile(lambda x: beta_below(x, a, b), 1 - 0.05 / series, 1.0)


def _check_degrees(degrees: float) -> None:
    if not 0.1 <= degrees <= _MOST_DEGREES:
        raise ValueError(f"no critical value for {degrees} degrees of freedom")


def _series(ratio: Callable[[int], float]) -> float:
    """1 + r(0) + r(0) r(1) + …"""
    total = term = 1.0
    n = 0
    while term > 1e-13 * total:
        term *= ratio(n)
        total += term
        n += 1
    return total


def _quantile(share_below: Callable[[float], float], share: float, high: float) -> float:
    low = 0.0
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if share_below(middle) < share else (low, middle)
    return (low + high) / 2
