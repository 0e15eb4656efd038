"""Water that leaves a vessel through an orifice, a nozzle or a short line. Heads are above the outlet."""

import math

from problems.hydraulics import G


def ideal_velocity(head: float) -> float:
    """v = √(2gH) in m/s, for a head of at least ten outlet diameters. Torricelli.

    >>> round(ideal_velocity(1.0), 3)
    4.429
    """
    return math.sqrt(2 * G * head)


def velocity_coefficient(zeta: float) -> float:
    """φ = 1/√(1 + ζ), where ζ sums the losses on the way out. From Bernoulli's equation.

    It is also the discharge coefficient μ of an outlet that runs full.

    >>> round(velocity_coefficient(0.5), 3)
    0.816
    """
    return 1 / math.sqrt(1 + zeta)


def orifice_discharge(re: float) -> float:
    """μ = 0.592 + 5.5/√Re of a small sharp-edged orifice, for Re = d√(2gH)/ν above 10⁴. Altshul.

    >>> round(orifice_discharge(40_000), 4)
    0.6195
    """
    return 0.592 + 5.5 / math.sqrt(re)


def nozzle_discharge(re: float, length: float) -> float:
    """μ = 1/(1.23 + 58 (l/d)/Re) of an external cylindrical nozzle that runs full. Altshul.

    For `length` l/d from 2 to 5, and Re = d√(2gH)/ν from 100 to 1.5·10⁵.

    >>> round(nozzle_discharge(50_000, 3), 3)
    0.811
    """
    return 1 / (1.23 + 58 * length / re)


def jet_reach(velocity: float, drop: float) -> float:
    """x = v√(2y/g): how far, in metres, a level jet flies while it falls by `drop`. Free fall, with no drag.

    >>> round(jet_reach(4.0, 0.3), 3)
    0.989
    """
    return velocity * math.sqrt(2 * drop / G)


def drain_constant(mu: float, outlet: float, tank: float) -> float:
    """k = μ (ω/Ω) √(2g)/2 in √m/s: how fast √H falls in a prismatic tank with no inflow.

    It follows from −Ω dH = μω√(2gH) dt, for an `outlet` area ω far below the `tank`'s area Ω.

    >>> round(drain_constant(0.6, 1e-4, 1e-2), 5)
    0.01329
    """
    return mu * outlet / tank * math.sqrt(2 * G) / 2


def drain_time(start: float, end: float, k: float) -> float:
    """t = (√H₁ − √H₂)/k in seconds, for the head to fall from `start` to `end`. See `drain_constant`.

    >>> drain_time(1.0, 0.25, 0.01)
    50.0
    """
    return (math.sqrt(start) - math.sqrt(end)) / k


def mariotte_level(time: float, start: float, tube: float, k: float) -> float:
    """The level in metres in a Mariotte vessel whose air tube ends at the height `tube`, not above `start`.

    Down to the tube's end the head is constant, so H = H₁ − 2k√h·t. Then it drains as an open tank does.

    >>> round(mariotte_level(25, 0.75, 0.25, 0.01), 3), round(mariotte_level(60, 0.75, 0.25, 0.01), 3)
    (0.5, 0.16)
    """
    speed = 2 * k * math.sqrt(tube)
    steady = (start - tube) / speed
    if time <= steady:
        return start - speed * time
    return max(math.sqrt(tube) - k * (time - steady), 0.0) ** 2
