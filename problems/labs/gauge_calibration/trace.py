"""The recorder's tape, drawn through the heights that were read from it."""

import numpy as np

from problems.authoring import Shown, Sketch

_TOP, _ZERO = 34, 234
_ONE_PUMP, _TWO_PUMPS, _END = 84, 180, 470
_MOST_MARKS = 10


def observations(shown: Shown) -> list[Sketch]:
    heights, shift = shown["y"][:_MOST_MARKS], shown["y0"]
    if min(heights.min(), shift) <= 0:
        return []
    centimetre = (_ZERO - _TOP) / (1.12 * max(heights.max(), shift))
    level = _ZERO - shift * centimetre
    places = np.linspace(_TWO_PUMPS + 16, _END, 2 * len(heights) + 1)[1::2]

    tape = Sketch(height=290, id="trace")
    tape.box(10, _TOP - 24, _END - 10, _ZERO - _TOP + 48)
    tape.guide(f"M{_ONE_PUMP} {_ZERO}H{_END}")
    tape.dimension((146, level), (146, _ZERO), "$y0$")
    for row, (x, height) in enumerate(zip(places, heights, strict=True), 1):
        top = _ZERO - height * centimetre
        tape.path(f"M{x:.1f} {_ZERO}V{top:.1f}", width=0.8)
        tape.circle(x, top, 2.5)
        tape.label(x, _ZERO + 16, f"$y_{row}$", size=15)

    xs = np.arange(_TWO_PUMPS + 10, _END + 1, 2.0)
    ys = _ZERO - _pulsing(xs, places, heights) * centimetre
    pulses = " ".join(f"{x:g} {y:.1f}" for x, y in zip(xs, ys, strict=True))
    tape.path(f"M10 {_ZERO}H{_ONE_PUMP}L{_ONE_PUMP + 8} {level:.1f}H{_TWO_PUMPS}L{pulses}", stroke="dye", width=2)

    tape.label(46, _ZERO - 10, "$p1$")
    tape.label(134, level - 10, "$p2$")
    for x, text in ((46, "@no-pumps"), (140, "@one-pump"), (330, "@two-pumps")):
        tape.label(x, _ZERO + 44, text, size=14)
    return [tape]


def _pulsing(xs: np.ndarray, places: np.ndarray, heights: np.ndarray) -> np.ndarray:
    """A smooth line through the marks, with one ripple between each two that is zero at both."""
    phase = (xs - places[0]) * len(places) / (_END - _TWO_PUMPS - 16)
    eased = phase - np.sin(2 * np.pi * phase) / (2 * np.pi)
    ripple = 0.06 * heights.mean() * np.sin(2 * np.pi * phase)
    line: np.ndarray = np.interp(eased, np.arange(len(heights)), heights) + ripple
    return line
