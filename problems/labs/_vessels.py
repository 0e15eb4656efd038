"""Drawing pieces for the labs in which water stands in a vessel or runs out of one."""

from problems.drawing.sketch import Point, Sketch


def level_mark(rig: Sketch, x: float, y: float) -> None:
    """The triangle that stands on a free surface."""
    rig.path(f"M{x:g} {y:g}l-5-8h10z", fill="paper", width=1)


def jet(rig: Sketch, start: Point, end: Point, width: float = 6) -> None:
    """A jet that leaves `start` level and falls along a parabola."""
    bend = f"{(start[0] + end[0]) / 2:g} {start[1]:g}"
    rig.path(f"M{start[0]:g} {start[1]:g}Q{bend} {end[0]:g} {end[1]:g}", stroke="water", width=width)


def side_glass(rig: Sketch, wall: float, x: float, foot: float, top: float, level: float, *, closed: bool) -> None:
    """A glass tube at `x` on a vessel's `wall`: a piezometer, or a gauge glass if `closed` into the wall above."""
    inside = 1 if wall > x else -1
    rising = f"{foot:g}H{x:g}V"
    rig.pipe(f"M{wall + inside:g} {rising}{top:g}" + f"H{wall + inside:g}" * closed, 5, fill="paper")
    rig.path(f"M{wall + 2 * inside:g} {rising}{level:g}", stroke="water", width=5)
    rig.path(f"M{x - 3:g} {level:g}h6", stroke="flow")


def supply(rig: Sketch, start: float, y: float, spout: Point) -> None:
    """A filling pipe with its valve, from x = `start` at the height `y` to a `spout` that points down."""
    rig.pipe(f"M{start:g} {y:g}H{spout[0]:g}V{spout[1]:g}", 8)
    rig.valve((start + spout[0]) / 2, y)
    away = 1 if start > spout[0] else -1
    rig.arrow((start + 34 * away, y), (start + 6 * away, y))


def air_tube(rig: Sketch, x: float, top: float, end: float, level: float) -> None:
    """A Mariotte vessel's tube, with the bubbles that rise from its `end` to the water's `level`."""
    rig.pipe(f"M{x:g} {top:g}V{end:g}", 6, fill="paper")
    for index, share in enumerate((0.0, 0.25, 0.52, 0.8)):
        rig.circle(x + 10 + 4 * (index % 2) + index, end + (level - end) * share, 2.5)
