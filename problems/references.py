"""Reference tables and charts that several labs share."""

import numpy as np

from problems.drawing.plot import Series
from problems.drawing.reference import Reference
from problems.hydraulics import friction, water

WATER_VISCOSITY = Reference(
    "water-viscosity",
    [
        [str(tens), *(f"{water.kinematic_viscosity(tens + ones) * 1e6:.3f}" for ones in range(10))]
        for tens in range(0, 60, 10)
    ],
)


def moody_guides(highest_re: float, roughnesses: list[float]) -> list[Series]:
    """The laminar line, and Colebrook's curve for each relative roughness."""
    turbulent = np.geomspace(4000, highest_re, 24)
    laminar = np.array([700, friction.CRITICAL_REYNOLDS])
    return [
        Series("64/Re", laminar, 64 / laminar, "guide"),
        *(
            Series(f"{k:g}", turbulent, [friction.colebrook(re, k) for re in turbulent], "guide")
            for k in roughnesses
        ),
    ]
