"""Liquid at rest, or at rest relative to its vessel."""

import math

from problems.hydraulics import G


def rotating_surface(r: float, omega: float, radius: float, rest: float) -> float:
    """z = z_rest + ω²(r² − R²/2)/2g in metres: the surface in an upright cylinder that spins at ω rad/s.

    From Euler's equations, with the volume that stood at the level `rest`. It holds while nothing spills
    and the floor stays covered, that is below `dry_floor_speed`.

    >>> round(rotating_surface(0.0, 20, 0.05, 0.1), 4), round(rotating_surface(0.05, 20, 0.05, 0.1), 4)
    (0.0745, 0.1255)
    """
    return rest + omega**2 * (r**2 - radius**2 / 2) / (2 * G)


def dry_floor_speed(radius: float, rest: float) -> float:
    """ω = 2√(g z_rest)/R in rad/s, at which the vertex of `rotating_surface` touches the floor.

    >>> round(dry_floor_speed(0.05, 0.1), 1)
    39.6
    """
    return 2 * math.sqrt(G * rest) / radius
