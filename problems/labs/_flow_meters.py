"""Drawings of the instruments that measure the flow on several stands."""

from problems.authoring import Sketch


def scales(rig: Sketch, x: float, top: float) -> None:
    """A vessel on platform scales, 76 tall, and the stream that falls into it along `x`."""
    rig.path(f"M{x:g} {top - 14:g}v40", stroke="water", width=7)
    rig.tank(x - 32, top, 64, 50, level=top + 20)
    rig.label(x, top + 42, "$G$")
    rig.box(x - 40, top + 51, 80, 25, fill="metal")
    rig.circle(x, top + 64, 9)
    rig.path(f"M{x:g} {top + 64:g}l5-5")


def water_meter(rig: Sketch, x: float, y: float) -> None:
    """A round body, 19 in radius, with a counter and a pointer."""
    rig.circle(x, y, 19)
    rig.box(x - 12, y - 10, 24, 9, fill="metal")
    rig.path(f"M{x - 6:g} {y - 10:g}v9m6 0v-9m6 0v9", width=0.8)
    rig.circle(x, y + 9, 5)
    rig.path(f"M{x:g} {y + 9:g}l3-3", stroke="dye")
