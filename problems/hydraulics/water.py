"""Liquid water at atmospheric pressure."""

DENSITY = 1000.0  # kg/m³, as every manual rounds it


def kinematic_viscosity(t: float) -> float:
    """ν in m²/s at `t` from 0 to 100 °C.

    A polynomial fit of 1/ν to the IAPWS 2008 formulation, within 0.1 % of it.

    >>> round(kinematic_viscosity(20) * 1e6, 3)
    1.003
    """
    if not 0 <= t <= 100:
        raise ValueError(f"water is not liquid at {t} °C")
    x = t / 100
    return 1e-6 / (0.558175 + x * (1.951439 + x * (1.279728 - x * (0.344387 + x * 0.041312))))
