"""Friction in straight round pipes. Every factor is Darcy's λ."""

import math

from problems.hydraulics import G

CRITICAL_REYNOLDS = 2320


def area(d: float) -> float:
    """πd²/4.

    >>> round(area(2), 4)
    3.1416
    """
    return math.pi * d**2 / 4


def colebrook(re: float, roughness: float) -> float:
    """1/√λ = −2 lg(k/3.7d + 2.51/(Re √λ)), for Re above 4000 and `roughness` k/d. Colebrook, 1939.

    >>> round(colebrook(1e5, 1e-4), 5)
    0.01851
    """
    root = 7.0
    for _ in range(25):  # each pass gains most of a digit
        root = -2 * math.log10(roughness / 3.7 + 2.51 * root / re)
    return root**-2


def friction_factor(re: float, roughness: float) -> float:
    """λ of a real pipe in any regime: 64/Re, then a blend from Re = 2320 to 3000, then Colebrook.

    >>> friction_factor(1000, 0.01)
    0.064
    """
    turbulent = min(max((re - CRITICAL_REYNOLDS) / (3000 - CRITICAL_REYNOLDS), 0.0), 1.0)
    return (1 - turbulent) * 64 / re + (turbulent and turbulent * colebrook(re, roughness))


def head_loss(v: float, d: float, l: float, roughness: float, nu: float) -> float:
    """h = λ (l/d) v²/2g in metres, for absolute `roughness` in metres. Darcy and Weisbach.

    >>> round(head_loss(0.1, 0.01, 2, 0, 1e-6), 5)
    0.00652
    """
    return friction_factor(v * d / nu, roughness / d) * l / d * v**2 / (2 * G)


def turbulent_velocity(loss: float, d: float, l: float, roughness: float, nu: float) -> float:
    """The velocity in m/s at which a pipe loses the head `loss`, for Re above 4000. Lengths are in metres.

    v = −2u lg(k/3.7d + 2.51ν/(d u)) with u = v √λ = √(2g d h/l): Colebrook's equation, solved for v.

    >>> round(turbulent_velocity(0.5, 0.03, 5, 2e-4, 1e-6), 3)
    1.295
    """
    u = math.sqrt(2 * G * d * loss / l)
    return -2 * u * math.log10(roughness / (3.7 * d) + 2.51 * nu / (d * u))
