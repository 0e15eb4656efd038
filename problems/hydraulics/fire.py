"""Fire hoses, smooth-bore nozzles and their jets. Arguments are in SI; tables are keyed by the bore in mm."""

import math

import numpy as np

from problems.hydraulics import G
from problems.hydraulics.friction import area

# Of one 20 m hose, in m/(l/s)²: rubber-lined, then unlined. From the fire service's handbook tables.
HOSE_RESISTANCES = {51: (0.13, 0.24), 66: (0.034, 0.077), 77: (0.015, 0.030)}

# From the same tables: the head in metres that each nozzle needs for each reach of its compact jet.
REACHES = range(6, 26)
# fmt: off
HEADS_FOR_REACH = {
    13: (8.1, 9.6, 11.2, 13.0, 14.9, 16.9, 19.1, 21.4, 23.9, 26.7,
         29.7, 33.2, 37.1, 41.7, 46.8, 53.3, 60.9, 70.3, 82.2, 98.2),
    16: (7.8, 9.2, 10.7, 12.4, 14.1, 15.8, 17.7, 19.7, 21.8, 24.0,
         26.5, 29.2, 32.2, 35.6, 39.4, 43.7, 48.7, 54.6, 61.5, 70.2),
    19: (7.7, 9.0, 10.4, 12.0, 13.6, 15.2, 16.9, 18.7, 20.6, 22.6,
         24.7, 27.1, 29.6, 32.5, 35.6, 39.1, 43.1, 47.6, 52.7, 58.9),
    22: (7.6, 8.9, 10.2, 11.7, 13.2, 14.7, 16.3, 18.0, 19.8, 21.6,
         23.6, 25.7, 28.0, 30.5, 33.2, 36.3, 39.6, 43.4, 47.7, 52.7),
    25: (7.5, 8.7, 10.1, 11.6, 12.9, 14.4, 15.9, 17.5, 19.2, 20.9,
         22.7, 24.7, 26.8, 29.1, 31.5, 34.3, 37.3, 40.6, 44.3, 48.6),
}
# fmt: on


def nozzle_flow(d: float, head: float, mu: float = 1.0) -> float:
    """Q = μω√(2gH) in m³/s, for the total head before the nozzle. Torricelli; handbooks take μ = 1.

    >>> round(nozzle_flow(0.019, 27.1) * 1000, 1)
    6.5
    """
    return mu * area(d) * math.sqrt(2 * G * head)


def hose_loss(flow: float, resistance: float, hoses: float) -> float:
    """h = nSQ² in metres, for `resistance` in s²/m⁵: Darcy and Weisbach's law where λ no longer depends on Re.

    >>> round(hose_loss(0.005, 0.13e6, 2), 2)
    6.5
    """
    return hoses * resistance * flow**2


def compact_reach(d: float, head: float) -> float:
    """How far a jet stays compact, in metres: linear in the handbook's table, for 13 to 25 mm and 6 to 25 m.

    >>> compact_reach(0.019, 27.1)
    17.0
    """
    bores = list(HEADS_FOR_REACH)
    bore = round(d * 1000, 6)
    heads = [np.interp(bore, bores, row) for row in zip(*HEADS_FOR_REACH.values(), strict=True)]
    if not (bores[0] <= bore <= bores[-1] and heads[0] <= head <= heads[-1]):
        raise ValueError(f"the table has no reach for {bore} mm at {head} m")
    return float(np.interp(head, heads, REACHES))
