from problems.authoring import Sketch
from problems.labs._ducts import draw_duct, draw_pitot, draw_water_meter

AXIS = 200


def draw() -> Sketch:
    rig = Sketch(height=310)
    rig.pipe(f"M344 {AXIS}H456V246", 14.5)
    walls = [(8, 8), (128, 8), (128, 22), (276, 22), (276, 8), (346, 8)]
    draw_duct(rig, [(x, AXIS, half) for x, half in walls])
    rig.valve(34, AXIS)
    rig.arrow((50, AXIS), (76, AXIS))
    for side in (-1, 1):  # the eddies in the corners behind the step
        turn = int(side < 0)
        rig.path(f"M134 {AXIS + 11 * side}h22a4 4 0 0 {1 - turn} 0 {8 * side}h-16", stroke="flow", width=1)

    for number, (x, level) in enumerate([(108, 62), (232, 104), (316, 134)], 1):
        draw_pitot(rig, x, AXIS, top=44, level=level)
        side = 1 if number == 3 else -1
        rig.guide(f"M{x + 4 * side} {level}h{22 * side}")
        rig.dimension((x + 20 * side, level), (x + 20 * side, AXIS), f"$H{number}$", side=1 if side > 0 else -1)
    rig.guide(f"M82 {AXIS}H346")
    rig.label(84, 232, "Ø $d1$")
    rig.label(202, 246, "Ø $d2$")
    rig.label(318, 232, "Ø $d1$")

    draw_water_meter(rig, 372, AXIS)
    rig.label(372, 238, "$V$")
    rig.valve(420, AXIS)
    rig.path("M456 246V282", stroke="water", width=9)
    rig.tank(412, 258, 62, 44, level=280)
    rig.thermometer(426, 238, 290)
    rig.label(404, 284, "$t$", "end")
    rig.stopwatch(350, 284)
    rig.label(330, 290, "$tau$", "end")

    rig.part(1, (34, 140), (34, 184))
    rig.part(2, (128, 268), (128, 222))
    rig.part(3, (264, 268), (276, 222))
    rig.part(4, (232, 16), (112, 46), (232, 44), (312, 46))
    rig.part(5, (380, 146), (374, 184))
    rig.part(6, (432, 146), (422, 184))
    return rig
