from problems.authoring import Sketch
from problems.labs._flow_meters import water_meter


def draw() -> Sketch:
    rig = Sketch(height=320)
    rig.tank(10, 256, 72, 54, level=272)
    rig.pipe("M36 298V200H462V236", bore=8)
    rig.arrow((462, 240), (462, 262))
    rig.pump(36, 200)
    rig.thermometer(66, 236, 292)
    rig.label(80, 248, "$t$")
    rig.valve(92, 200)

    rig.piezometer(152, foot=196, top=34, level=66)
    rig.piezometer(312, foot=196, top=34, level=124)
    rig.guide("M156 66H354M316 124H354")
    rig.dimension((348, 66), (348, 124), "$dh$", side=1)
    rig.dimension((136, 66), (136, 194), "$h1$")
    rig.dimension((296, 124), (296, 194), "$h2$")
    rig.guide("M152 207V244M312 207V244")
    rig.dimension((152, 238), (312, 238), "$l$", side=1)
    rig.arrow((226, 184), (262, 184))
    rig.label(232, 225, "Ø $d$")

    water_meter(rig, 368, 200)
    rig.label(368, 240, "$V$")
    rig.valve(426, 200)
    rig.stopwatch(378, 284)
    rig.label(358, 290, "$tau$", "end")

    rig.part(1, (26, 142), (32, 178))
    rig.part(2, (72, 142), (89, 184))
    rig.part(3, (196, 156), (186, 195))
    rig.part(4, (232, 24), (156, 46), (308, 46))
    rig.part(5, (392, 152), (376, 183))
    rig.part(6, (448, 152), (430, 184))
    return rig
