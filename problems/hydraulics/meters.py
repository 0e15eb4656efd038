"""Flow meters that work by a difference of heads."""

import math

from problems.hydraulics import G
from problems.hydraulics.friction import area


def venturi_head(flow: float, d1: float, d2: float, mu: float) -> float:
    """Δh = (Q / μF₂)² (1 − (d₂/d₁)⁴) / 2g between the inlet d₁ and the throat d₂. ISO 5167-1.

    >>> round(venturi_head(1e-3, 0.04, 0.02, 1.0), 3)
    0.484
    """
    return (flow / (mu * area(d2))) ** 2 * (1 - (d2 / d1) ** 4) / (2 * G)


def venturi_coefficient(re: float, limit: float) -> float:
    """μ at the throat's Reynolds number. It nears `limit` as the laminar boundary layer thins, like 1/√Re.

    A model of a small teaching meter, for Re above 5000.

    >>> round(venturi_coefficient(40_000, 0.975), 3)
    0.965
    """
    return limit - 2 / math.sqrt(re)


def nozzle_head(flow: float, duct: float, throat: float, zeta: float) -> float:
    """Δh = (1 − (d/D)⁴ + ζ) v²/2g between a duct D and a nozzle's throat d, where the velocity is v. All in SI.

    Bernoulli's equation with the nozzle's loss ζ, which is 0.03 to 0.15 in turbulent flow.

    >>> round(nozzle_head(1e-4, 0.0124, 0.008, 0.1), 3)
    0.187
    """
    return (1 - (throat / duct) ** 4 + zeta) * (flow / area(throat)) ** 2 / (2 * G)
