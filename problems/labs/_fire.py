"""What the fire-service labs share: the handbook's table of nozzles, and pieces of their drawings."""

import math

from problems.authoring import Reference, Sketch
from problems.drawing.sketch import Point
from problems.hydraulics import fire


def conductance(bore: float) -> float:
    """In the handbook's units: the flow in l/s under 1 m of head, for a bore in mm."""
    return 1000 * fire.nozzle_flow(bore / 1000, 1)


NOZZLES = Reference(
    "nozzles",
    [[str(bore), f"{conductance(bore):#.3g}", f"{conductance(bore) ** -2:#.3g}"] for bore in range(10, 26)],
)


def branch_pipe(rig: Sketch, x: float, y: float, slope: float = 0) -> Point:
    """A branch pipe with its gauge, 70 long from its inlet and `slope` degrees up. Returns the nozzle's tip."""
    cos, sin = math.cos(math.radians(slope)), math.sin(math.radians(slope))

    def at(along: float, above: float) -> Point:
        return round(x + along * cos - above * sin, 1), round(y - along * sin - above * cos, 1)

    def line(*points: Point) -> str:
        return "M" + "L".join("{:g} {:g}".format(*at(*point)) for point in points)

    rig.path(line((0, 7), (42, 7), (70, 3), (70, -3), (42, -7), (0, -7)) + "z", fill="metal")
    rig.path(line((-4, 10), (4, 10), (4, -10), (-4, -10)) + "z", fill="metal")
    rig.path(line((42, 7), (42, -7)) + line((24, 7), (24, 30)))
    rig.gauge(*at(24, 38))
    return at(70, 0)


def level_jet(rig: Sketch, tip: Point, length: float) -> None:
    x, y = tip
    rig.path(f"M{x + 1:g} {y - 2.5:g}l{length:g} -2v9l{-length:g} -2z", fill="water", stroke="none")
    rig.arrow((x + length / 4, y), (x + length, y))


def coupling(rig: Sketch, x: float, y: float) -> None:
    rig.box(x - 4, y - 10, 8, 20, fill="metal")
