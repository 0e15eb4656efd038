from problems.authoring import Sketch
from problems.labs import _air_stand as stand


def draw() -> Sketch:
    rig = Sketch(height=290)
    stand.draw_duct(rig, 90, [(50, 12), (425, 12)])
    stand.draw_orifice(rig, 50, 90)
    stand.draw_exhauster(rig, 440, 90)
    rig.arrow((8, 90), (40, 90))
    rig.arrow((250, 90), (300, 90))
    rig.label(46, 130, "Ø $d1$")
    rig.label(275, 124, "Ø $d2$")

    rig.guide("M175 76V50M375 76V50")
    rig.dimension((175, 56), (375, 56), "$l$")
    stand.draw_u_tube(rig, "ho", 100, 160, (None, (110, 102)), shift=36)
    stand.draw_u_tube(rig, "hf", 275, 160, ((175, 102), (375, 102)), shift=22)

    rig.part(1, (30, 40), (48, 70))
    rig.part(2, (122, 40), (136, 78))
    rig.part(3, (156, 264), (114, 254))
    rig.part(4, (332, 264), (289, 254))
    rig.part(5, (440, 150), (440, 112))
    return rig
