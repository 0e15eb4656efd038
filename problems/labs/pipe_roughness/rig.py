from problems.authoring import Sketch
from problems.labs._flow_meters import scales


def draw() -> Sketch:
    rig = Sketch(height=366)
    rig.tank(14, 34, 84, 218, level=54, closed=True)
    rig.pipe("M40 14V88", bore=5, fill="paper")
    for x, y in ((51, 84), (55, 73), (52, 63)):
        rig.circle(x, y, 2.5)
    rig.thermometer(78, 14, 130)
    rig.label(92, 24, "$t$")
    rig.pipe("M96 230H426V266")

    rig.piezometer(166, foot=225, top=64, level=106)
    rig.piezometer(326, foot=225, top=64, level=164)
    rig.guide("M170 106H368M330 164H368M140 230H176M300 230H336")
    rig.dimension((362, 106), (362, 164), "$h$", side=1)
    rig.dimension((149, 106), (149, 230), "$h3$")
    rig.dimension((309, 164), (309, 230), "$h4$")
    rig.guide("M166 238V272M326 238V272")
    rig.dimension((166, 266), (326, 266), "$l$", side=1)
    rig.arrow((226, 230), (266, 230))
    rig.label(246, 255, "Ø $d$")

    rig.valve(382, 230)
    scales(rig, 426, 280)
    rig.stopwatch(270, 330)
    rig.label(250, 336, "$tau$", "end")

    rig.part(1, (54, 290), (54, 240))
    rig.part(2, (226, 186), (206, 224))
    rig.part(3, (200, 50), (170, 76))
    rig.part(4, (360, 50), (330, 76))
    rig.part(5, (420, 186), (389, 213))
    rig.part(6, (346, 324), (386, 342))
    return rig
