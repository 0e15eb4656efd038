"""Dry air: its properties, its flow through orifices at low speed, and through a nozzle at any speed."""

import math

GAS_CONSTANT = 287.05  # J/(kg·K)
ADIABATIC_INDEX = 1.4
CRITICAL_RATIO: float = (2 / (ADIABATIC_INDEX + 1)) ** (ADIABATIC_INDEX / (ADIABATIC_INDEX - 1))

_ICE_POINT = 273.15


def density(p: float, t: float) -> float:
    """ρ = p/RT in kg/m³, at the absolute pressure `p` in Pa and `t` in °C. An ideal gas, up to a few bar.

    >>> round(density(101_325, 15), 3)
    1.225
    """
    return p / (GAS_CONSTANT * (t + _ICE_POINT))


def kinematic_viscosity(p: float, t: float) -> float:
    """ν = μ/ρ in m²/s, with μ = 1.458·10⁻⁶ T^1.5 / (T + 110.4), for `t` from −50 to 200 °C.

    Sutherland's law, with the constants of the US Standard Atmosphere, 1976.

    >>> round(kinematic_viscosity(101_325, 15) * 1e6, 2)
    14.61
    """
    kelvins = t + _ICE_POINT
    return 1.458e-6 * math.pow(kelvins, 1.5) / (kelvins + 110.4) / density(p, t)


def jet_contraction(area_ratio: float) -> float:
    """ε = 0.57 + 0.043/(1.1 − n) behind a sharp edge; n, from 0 to 1, is the opening's share of the approach.

    Altshul. It holds for air below about 60 m/s, as do the four functions that follow.

    >>> round(jet_contraction(0.25), 3)
    0.621
    """
    return 0.57 + 0.043 / (1.1 - area_ratio)


def orifice_loss(area_ratio: float, contraction: float) -> float:
    """ζ = (1/nε − 1)² on the pipe's velocity: a jet from an opening of n times the pipe's area fills the pipe.

    Borda and Carnot, for Re above 10⁴. With n = 1 it is the loss of a sudden contraction into that pipe.

    >>> orifice_loss(0.4, 0.625)
    9.0
    """
    return (1 / (area_ratio * contraction) - 1) ** 2


def thin_wall_discharge(re: float) -> float:
    """μ = 0.592 + 5.5/√Re of a round hole in a thin wall, for Re above 10⁴ at the ideal velocity. Altshul.

    >>> round(thin_wall_discharge(40_000), 4)
    0.6195
    """
    return 0.592 + 5.5 / math.sqrt(re)


def cylinder_discharge(re: float, slenderness: float) -> float:
    """μ = 1/(1.23 + 58 (l/d)/Re) of an external cylindrical nozzle with `slenderness` l/d from 2 to 5.

    Altshul, for Re from 100 to 1.5·10⁵ at the ideal velocity.

    >>> round(cylinder_discharge(40_000, 4), 3)
    0.809
    """
    return 1 / (1.23 + 58 * slenderness / re)


def cone_discharge(area_ratio: float) -> float:
    """μ = 0.94/√(1 − 0.179 n) of a cone that converges at 13° to n times the chamber's area. Idelchik.

    >>> round(cone_discharge(0.04), 3)
    0.943
    """
    return 0.94 / math.sqrt(1 - 0.179 * area_ratio)


def nozzle_mass_flux(p0: float, t0: float, back_pressure: float) -> float:
    """The ideal flow in kg/s through each m² of a converging nozzle's exit, from rest at `p0` Pa and `t0` °C.

    √(2k/(k − 1) p₀ρ₀ (β^(2/k) − β^((k+1)/k))) with β = `back_pressure`/p₀, from 0 to 1. Below the critical
    ratio the nozzle is choked, and β stays at that ratio. Saint-Venant and Wantzel, 1839.

    >>> [round(nozzle_mass_flux(100_000, 20, back)) for back in (90_000, 50_000, 10_000)]
    [146, 236, 236]
    """
    k, beta = ADIABATIC_INDEX, max(back_pressure / p0, CRITICAL_RATIO)
    return math.sqrt(2 * k / (k - 1) * p0 * density(p0, t0) * (beta ** (2 / k) - beta ** ((k + 1) / k)))
