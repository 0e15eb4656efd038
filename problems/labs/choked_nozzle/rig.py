from problems.authoring import Sketch
from problems.labs import _air_stand as stand


def draw() -> Sketch:
    rig = Sketch(height=290)
    stand.draw_duct(rig, 96, [(56, 16), (340, 16), (352, 7), (428, 7)])
    rig.box(40, 72, 18, 48, fill="air")
    rig.path("M40 72l18 8-18 8 18 8-18 8 18 8-18 8", width=0.8)
    stand.draw_orifice(rig, 110, 96, outer=24, hole=5)
    rig.path("M210 80H254V93H248zM210 112H254V99H248z", fill="metal")
    rig.arrow((4, 96), (34, 96))
    rig.arrow((260, 96), (296, 96))
    rig.label(176, 70, "$p0$, $T0$")
    rig.label(254, 134, "Ø $dc$")
    rig.label(318, 101, "$p1$")
    rig.gauge(304, 40, tap=(304, 80))
    rig.label(324, 40, "$p_vac$", "start")
    rig.valve(384, 96)
    stand.draw_exhauster(rig, 446, 96)
    stand.draw_u_tube(rig, "h", 110, 160, ((82, 112), (138, 112)), shift=32)

    rig.part(1, (36, 32), (47, 72))
    rig.part(2, (100, 32), (109, 71))
    rig.part(3, (170, 262), (124, 254))
    rig.part(4, (204, 156), (230, 110))
    rig.part(5, (250, 28), (290, 37))
    rig.part(6, (376, 156), (382, 101))
    rig.part(7, (446, 156), (446, 118))
    return rig
