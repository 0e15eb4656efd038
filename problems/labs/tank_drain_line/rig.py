from problems.authoring import Sketch
from problems.labs._vessels import jet, level_mark, side_glass, supply


def draw() -> Sketch:
    rig = Sketch(height=370)
    rig.tank(150, 60, 130, 190, level=92)
    level_mark(rig, 180, 92)
    side_glass(rig, 150, 120, foot=236, top=60, level=92, closed=False)
    supply(rig, 410, 30, spout=(250, 54))

    jet(rig, (384, 310), (446, 362), width=9)
    rig.pipe("M215 249V296a14 14 0 0 0 14 14H386")
    rig.path("M215 246V252", stroke="water", width=10)
    rig.valve(300, 310)
    rig.label(300, 342, "$zeta_valve$")
    rig.label(228, 272, "$zeta_in$", "start")
    rig.label(208, 338, "$zeta_bend$")
    rig.label(362, 342, "Ø $d$")

    rig.guide("M34 92H114M74 170H318M284 92H318M34 310H206")
    rig.dimension((40, 92), (40, 310), "$H1$")
    rig.dimension((80, 170), (80, 310), "$H2$")
    rig.dimension((312, 92), (312, 170), "$dH$", side=1)
    rig.dimension((151, 215), (279, 215), "$D$")
    rig.stopwatch(410, 190)
    rig.label(428, 196, "$t_exp$", "start")

    rig.part(1, (322, 214), (280, 200))
    rig.part(2, (86, 36), (117, 68))
    rig.part(3, (386, 72), (366, 35))
    rig.part(4, (164, 282), (209, 282))
    rig.part(5, (344, 264), (306, 293))
    return rig
