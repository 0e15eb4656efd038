from problems.authoring import Sketch
from problems.labs._vessels import level_mark, side_glass, supply


def draw() -> Sketch:
    rig = Sketch(height=400)
    rig.tank(170, 62, 100, 248, level=108, closed=True)
    level_mark(rig, 220, 108)
    supply(rig, 60, 30, spout=(194, 68))
    rig.pipe("M248 64V36", 5, fill="paper")
    side_glass(rig, 270, 300, foot=298, top=78, level=108, closed=True)

    rig.pipe("M220 311V372", 12)
    rig.path("M220 306V313", stroke="water", width=7)
    rig.valve(220, 346, vertical=True)
    rig.arrow((220, 374), (220, 398))
    rig.label(220, 298, "Ø $d$")
    rig.dimension((171, 190), (269, 190), "$D$")

    rig.path("M293 122h14M293 256h14", width=2)
    rig.guide("M310 122H416M310 256H346M274 310H416")
    rig.dimension((410, 122), (410, 310), "$h_start$", side=1)
    rig.dimension((340, 256), (340, 310), "$h_end$", side=1)
    rig.stopwatch(80, 240)
    rig.label(60, 246, "$tau$", "end")

    rig.part(1, (120, 160), (170, 172))
    rig.part(2, (100, 78), (120, 39))
    rig.part(3, (294, 30), (252, 44))
    rig.part(4, (350, 184), (304, 196))
    rig.part(5, (140, 332), (214, 313))
    rig.part(6, (168, 372), (210, 354))
    return rig
