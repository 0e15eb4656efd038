"""Local losses, and the head lost along a duct. Where the bore changes, ζ refers to the narrow side's velocity."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from problems.hydraulics import G
from problems.hydraulics.friction import area, friction_factor


def velocity_head(flow: float, d: float) -> float:
    """v²/2g in metres, for `flow` in m³/s through a bore `d` in metres.

    >>> round(velocity_head(1e-3, 0.025), 4)
    0.2115
    """
    return (flow / area(d)) ** 2 / (2 * G)


def sudden_expansion(narrow: float, wide: float) -> float:
    """ζ = (1 − m)², where m is the ratio of the areas, in turbulent flow. Borda and Carnot.

    >>> sudden_expansion(8, 16)
    0.5625
    """
    return (1 - _area_ratio(narrow, wide)) ** 2


def sudden_contraction(narrow: float, wide: float) -> float:
    """ζ = (1 − m)/2, for a sharp edge in turbulent flow. Idelchik.

    >>> sudden_contraction(8, 16)
    0.375
    """
    return (1 - _area_ratio(narrow, wide)) / 2


def confuser(narrow: float, wide: float, length: float, lam: float) -> float:
    """ζ = λ (1 − m²) / (8 sin ½θ) of a converging cone.

    Up to a full angle θ of about 10° the flow keeps to the wall, and its friction is nearly all the loss.
    This is Darcy and Weisbach's formula summed along the cone.

    >>> round(confuser(0.02, 0.04, 0.2, 0.03), 4)
    0.0704
    """
    half_angle = math.atan2(wide - narrow, 2 * length)
    return lam * (1 - _area_ratio(narrow, wide) ** 2) / (8 * math.sin(half_angle))


def diffuser(narrow: float, wide: float, length: float, lam: float) -> float:
    """ζ = 8.3 (tan ½θ)^1.75 (1 − m)² of a diverging cone, plus its friction. For θ up to 20°. Rennels and Hudson.

    >>> round(diffuser(0.02, 0.04, 0.2, 0.03), 4)
    0.0951
    """
    softening = 8.3 * math.pow((wide - narrow) / (2 * length), 1.75)
    return softening * sudden_expansion(narrow, wide) + confuser(narrow, wide, length, lam)


def at_reynolds(zeta: float, viscous: float, re: float) -> float:
    """ζ = A/Re + ζ∞ of a fitting whose `zeta` holds in fully turbulent flow; A is `viscous`. Altshul.

    >>> at_reynolds(6.0, 3000, 20_000)
    6.15
    """
    return viscous / re + zeta


def duct_losses(flow: float, walls: Sequence[tuple[float, float]], roughness: float, nu: float) -> list[float]:
    """The head lost from a round duct's start to each point of `walls`, all in SI.

    A point is a distance along the axis and the bore there. Two bores at one distance are a sudden change.

    >>> [round(h, 3) for h in duct_losses(1e-4, [(0, 0.008), (0.1, 0.008), (0.1, 0.016)], 0, 1e-6)]
    [0.0, 0.069, 0.183]
    """
    losses = [0.0]
    for (start, inlet), (end, outlet) in pairwise(walls):
        narrow, wide, length = min(inlet, outlet), max(inlet, outlet), end - start
        lam = friction_factor(flow / area(narrow) * narrow / nu, roughness / narrow)
        if inlet == outlet:
            zeta = lam * length / narrow
        elif length:
            zeta = (diffuser if outlet > inlet else confuser)(narrow, wide, length, lam)
        else:
            zeta = (sudden_expansion if outlet > inlet else sudden_contraction)(narrow, wide)
        losses.append(zeta * velocity_head(flow, narrow))
    return list(accumulate(losses))


def _area_ratio(narrow: float, wide: float) -> float:
    if not 0 < narrow <= wide:
        raise ValueError(f"a bore of {narrow} is not the narrow side of {wide}")
    return (narrow / wide) ** 2
