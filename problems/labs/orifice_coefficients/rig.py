import numpy as np

from problems.authoring import Shown, Sketch
from problems.labs._vessels import air_tube, jet, side_glass


def draw() -> Sketch:
    rig = Sketch(height=410)
    rig.tank(72, 44, 92, 196, level=70, closed=True)
    air_tube(rig, 108, top=18, end=112, level=70)
    side_glass(rig, 72, 50, foot=226, top=60, level=112, closed=False)
    rig.guide("M22 112H104M22 206H160")
    rig.dimension((28, 112), (28, 206), "$h$")

    rig.box(164, 188, 5, 36, fill="metal")
    jet(rig, (162, 206), (402, 356))
    rig.tank(352, 322, 104, 48, level=344)
    rig.label(430, 363, "$G$")
    rig.box(344, 370, 120, 8, fill="metal")
    rig.path("M404 378l-14 22h28z", fill="metal")
    rig.stopwatch(250, 366)
    rig.label(230, 372, "$tau$", "end")

    rig.box(169, 190, 190, 5, fill="metal")
    rig.path("M330 182V279", width=2)
    rig.box(324, 186, 12, 13)
    rig.circle(330, 279.5, 3)
    rig.guide("M200 206H362M336 279.5H362")
    rig.dimension((169, 178), (330, 178), "$x$")
    rig.dimension((356, 206), (356, 279.5), "$y$", side=1)

    _outlets(rig)
    rig.part(1, (100, 284), (112, 240))
    rig.part(2, (22, 36), (47, 72))
    rig.part(3, (186, 274), (167, 224))
    rig.part(4, (410, 182), (359, 192))
    rig.part(5, (310, 344), (352, 352))
    return rig


def _outlets(rig: Sketch) -> None:
    """Both outlets close up: the jet leaves one contracted, and the other full."""
    rig.path("M198 34h32V58q4 5 18 5h40v18h-40q-14 0-18 5V110h-32z", fill="water", stroke="none")
    rig.path("M230 34V58M230 86V110", width=3)
    rig.dimension((222, 58), (222, 86), "$d$")
    rig.arrow((256, 45), (256, 63), colour="ink")
    rig.arrow((256, 99), (256, 81), colour="ink")
    rig.label(263, 52, "$d_jet$", "start")
    rig.label(250, 132, "@orifice", size=14)

    rig.path("M328 34h32V58h108v28H360V110h-32z", fill="water", stroke="none")
    rig.path("M360 58q14 11 44 0zM360 86q14-11 44 0z", fill="paper", stroke="none")
    rig.path("M360 34V58h76M360 110V86h76", width=3)
    rig.dimension((352, 58), (352, 86), "$d$")
    rig.label(402, 132, "@nozzle", size=14)


def jets(shown: Shown) -> list[Sketch]:
    """Each row's jet, to scale, as far as its measured point."""
    rows = np.flatnonzero((shown["x"] > 1) & (shown["y"] > 1))
    if not len(rows):
        return []
    scale = min(390 / shown["x"][rows].max(), 220 / shown["y"][rows].max())
    floor = int(40 + scale * shown["y"][rows].max()) + 34
    sketch = Sketch(height=floor + 6, id="jets")
    sketch.path(f"M10 10h30V{floor}H10z", fill="water", stroke="none")
    sketch.path(f"M40 10V35M40 45V{floor}", width=3)
    sketch.guide("M44 40H470")
    points = {row + 1: (40 + scale * shown["x"][row], 40 + scale * shown["y"][row]) for row in rows}
    for point in points.values():
        jet(sketch, (38, 40), point, width=5)
    for number, (x, y) in points.items():
        sketch.circle(x, y, 3.5)
        sketch.label(x + 9, y + 12, str(number), "start", size=15)
    return [sketch]
