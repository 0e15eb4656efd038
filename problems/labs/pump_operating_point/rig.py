from problems.authoring import Sketch


def draw() -> Sketch:
    rig = Sketch(height=340)
    rig.tank(60, 250, 380, 80, level=272)
    rig.pipe("M90 314V200H340V50H400V82", bore=9)
    rig.path("M400 82V274", stroke="water", width=5)
    rig.arrow((90, 264), (90, 232))
    rig.arrow((340, 170), (340, 136))

    rig.pump(94, 200)
    rig.gauge(156, 162, tap=(156, 194))
    rig.label(156, 138, "$p1$")
    rig.valve(208, 200)
    rig.gauge(260, 162, tap=(260, 194))
    rig.label(260, 138, "$p2$")
    rig.circle(340, 100, 16)
    rig.box(330, 95, 20, 10, fill="metal")
    rig.label(318, 96, "$G1$, $G2$", "end")
    rig.label(370, 34, "$l$, Ø $d$")
    rig.stopwatch(216, 90)
    rig.label(196, 96, "$tau$", "end")

    rig.guide("M140 162H32M58 272H32M408 82H460M442 272H460")
    rig.dimension((38, 162), (38, 272), "$H$")
    rig.dimension((454, 82), (454, 272), "$h$", side=1)

    rig.part(1, (250, 302))
    rig.part(2, (138, 238), (111, 214))
    rig.part(3, (208, 134), (170, 156), (246, 156))
    rig.part(4, (240, 238), (216, 207))
    rig.part(5, (374, 142), (350, 113))
    rig.part(6, (318, 238), (306, 206))
    return rig
