"""The Colebrook chart, ruled finely enough to read a roughness from, and the roughness of real pipes."""

from collections.abc import Sequence

import numpy as np

from problems.authoring import Axis, Plot, Reference, Series
from problems.hydraulics import friction

# Idelchik, Handbook of Hydraulic Resistance; in mm.
TYPICAL_ROUGHNESS = Reference(
    "typical-roughness",
    [
        ["drawn-tube", "0.0015–0.01"],
        ["new-steel", "0.02–0.1"],
        ["galvanised-steel", "0.1–0.15"],
        ["slightly-rusty-steel", "0.1–0.3"],
        ["rusty-steel", "0.3–0.7"],
        ["very-rusty-steel", "0.8–1.5"],
        ["old-cast-iron", "1.0–1.5"],
    ],
)

_LOWEST_RE, _HIGHEST_RE = 5000, 200_000
_ROUGHNESSES = [0, 0.0005, 0.001, 0.002, 0.003, 0.004, 0.006, 0.008, 0.01, 0.0125, 0.015, 0.0175, 0.02, 0.025]


def _curve(roughness: float) -> Series:
    re = np.geomspace(_LOWEST_RE, _HIGHEST_RE, 20)
    return Series(f"{roughness:g}", re, [friction.colebrook(each, roughness) for each in re], "guide")


def _border(label: str, product: float) -> Series:
    """The line between two zones, on which Re times the relative roughness is `product`."""
    re = np.geomspace(max(_LOWEST_RE, product / max(_ROUGHNESSES)), _HIGHEST_RE, 20)
    return Series(label, re, [friction.colebrook(each, product / each) for each in re], "dashed")


_CURVES = [_curve(roughness) for roughness in _ROUGHNESSES]
_BORDERS = [_border("smooth-border", 10), _border("rough-border", 500)]


def colebrook_chart(id: str, points: Sequence[Series] = ()) -> Plot:
    return Plot(id, Axis("Re", log=True), Axis("λ", divisions=24), [*_CURVES, *points, *_BORDERS], height=460)
