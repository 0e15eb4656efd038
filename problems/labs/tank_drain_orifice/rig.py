from problems.authoring import Sketch
from problems.labs._vessels import jet, level_mark, side_glass, supply


def draw() -> Sketch:
    rig = Sketch(height=360)
    rig.tank(130, 62, 150, 228, level=96)
    level_mark(rig, 252, 96)
    side_glass(rig, 130, 104, foot=278, top=62, level=96, closed=False)
    supply(rig, 50, 28, spout=(215, 56))
    rig.pipe("M170 92V322", 14, fill="paper")
    rig.arrow((170, 326), (170, 352))
    jet(rig, (278, 258), (372, 346), width=7)
    rig.label(290, 246, "Ø $d$", "start")

    rig.guide("M28 96H98M64 180H160M180 180H280M28 258H160M180 258H276")
    rig.dimension((34, 96), (34, 258), "$H1$")
    rig.dimension((70, 180), (70, 258), "$H2$")
    rig.label(228, 145, "$V$")

    rig.label(385, 44, "@plan", size=14)
    rig.box(330, 84, 110, 72, fill="water")
    rig.circle(356, 120, 9)
    rig.label(372, 126, "Ø $d0$", "start")
    rig.dimension((330, 74), (440, 74), "$a$")
    rig.dimension((450, 84), (450, 156), "$b$", side=1)
    rig.stopwatch(416, 250)
    rig.label(416, 286, "$t_part$, $t_full$")

    rig.part(1, (314, 196), (280, 208))
    rig.part(2, (66, 66), (101, 78))
    rig.part(3, (256, 24), (221, 38))
    rig.part(4, (124, 324), (162, 308))
    rig.part(5, (290, 322), (283, 264))
    return rig
