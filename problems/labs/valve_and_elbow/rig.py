from problems.authoring import Sketch
from problems.labs._vessels import air_tube

AXIS = 200
# Each piezometer's number, x and level. The parts are numbered so that a reading's index is its tube's number.
TUBES = [(3, 112, 94), (5, 204, 132), (6, 296, 142), (7, 350, 148)]


def draw() -> Sketch:
    rig = Sketch(height=396)
    rig.tank(10, 28, 60, 196, level=42, closed=True)
    air_tube(rig, 34, top=12, end=80, level=42)
    rig.pipe(f"M68 {AXIS}H382a14 14 0 0 1 14 14V312")
    rig.arrow((228, AXIS), (268, AXIS))
    rig.valve(158, AXIS)
    rig.valve(396, 286, vertical=True)
    rig.label(250, 184, "Ø $d$")

    for number, x, level in TUBES:
        rig.piezometer(x, foot=AXIS - 5, top=48, level=level)
        rig.label(x + 8, level + 5, f"$h{number}$", "start")
        rig.part(number, (x, 22), (x, 48))
    rig.pipe("M401 246H440V228", 5)
    rig.piezometer(440, foot=230, top=48, level=172)
    rig.label(448, 177, "$h9$", "start")
    rig.part(9, (440, 22), (440, 48))

    rig.guide("M112 208V246M204 208V246M296 208V246M350 208V222M374 246H390")
    rig.dimension((112, 240), (204, 240), "$l$", side=1)
    rig.dimension((204, 240), (296, 240), "$l$", side=1)
    rig.path("M356 218H370a8 8 0 0 1 8 8V240", width=0.8)
    rig.arrow((360, 218), (350, 218), colour="ink")
    rig.arrow((378, 236), (378, 246), colour="ink")
    rig.label(364, 240, "$l$")

    rig.path("M396 312V346", stroke="water", width=7)
    rig.tank(356, 320, 80, 50, level=342)
    rig.label(396, 363, "$G$")
    rig.box(346, 372, 100, 14, fill="metal")
    rig.gauge(320, 356, tap=(320, 379))
    rig.path("M320 379H346")
    rig.stopwatch(180, 356)
    rig.label(160, 362, "$tau$", "end")

    rig.part(1, (36, 262), (36, 212))
    rig.part(2, (86, 262), (88, 206))
    rig.part(4, (164, 150), (160, 183))
    rig.part(8, (404, 162), (394, 199))
    rig.part(10, (454, 286), (413, 286))
    rig.part(11, (324, 304), (356, 328))
    rig.part(12, (268, 372), (306, 360))
    return rig
