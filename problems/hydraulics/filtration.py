"""Water seeping through a bed of grains."""

import math

from problems.hydraulics import G


def seepage_velocity(gradient: float, d: float, porosity: float, nu: float) -> float:
    """The flow over the bed's whole cross-section, in m/s, under a hydraulic `gradient` h/L.

    The root v of g i = 150 ν (1 − m)² v/(m³ d²) + 1.75 (1 − m) v²/(m³ d), where m is the porosity. The first
    term alone is Darcy's law; the second is inertia. `d` is in metres, and for grains that are not
    spheres it is their size times their sphericity. For v d/(ν (1 − m)) up to about 2000. Ergun, 1952.

    >>> round(seepage_velocity(0.5, 0.0005, 0.4, 1e-6), 5)
    0.00143
    """
    packing = (1 - porosity) / (porosity**3 * d)
    viscous, inertial = 150 * nu * (1 - porosity) / d * packing, 1.75 * packing
    # This form of the quadratic's root loses no digits when inertia is negligible.
    return 2 * G * gradient / (viscous + math.sqrt(viscous**2 + 4 * inertial * G * gradient))
