from problems.authoring import Sketch
from problems.labs._ducts import draw_duct, draw_water_meter

AXIS = 200


def draw() -> Sketch:
    rig = Sketch(height=310)
    rig.pipe(f"M326 {AXIS}H456V246", 12.5)
    draw_duct(rig, [(8, AXIS, 20), (310, AXIS, 20), (328, AXIS, 7)])
    for side in (-1, 1):
        wall = f"M140 {AXIS + 20 * side}q4 {-11 * side} 30 {-11 * side}H204"
        rig.path(f"{wall}V{AXIS + 20 * side}z", fill="metal")
    rig.arrow((18, AXIS), (58, AXIS))

    rig.piezometer(100, foot=AXIS - 20, top=40, level=60)
    rig.piezometer(188, foot=AXIS - 9, top=40, level=126)
    rig.guide(f"M104 60H256M192 126H256M78 60H96M66 {AXIS}H300")
    rig.dimension((250, 60), (250, 126), "$dh$", side=1)
    rig.dimension((83, 60), (83, AXIS), "$h1$")
    rig.dimension((216, 126), (216, AXIS), "$h2$", side=1)
    rig.label(100, 244, "Ø $D$")
    rig.label(196, 244, "Ø $d$")

    draw_water_meter(rig, 364, AXIS)
    rig.label(364, 238, "$V$")
    rig.valve(416, AXIS)
    rig.path("M456 246V282", stroke="water", width=8)
    rig.tank(416, 258, 58, 44, level=280)
    rig.stopwatch(366, 280)
    rig.label(346, 286, "$tau$", "end")

    rig.part(1, (40, 270), (40, 220))
    rig.part(2, (148, 270), (160, 216))
    rig.part(3, (144, 18), (104, 44), (184, 44))
    rig.part(4, (364, 146), (364, 184))
    rig.part(5, (428, 146), (418, 184))
    return rig
