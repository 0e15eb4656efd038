from problems.authoring import Sketch
from problems.labs._flow_meters import water_meter
from problems.labs._reynolds import dye_bottle


def draw() -> Sketch:
    rig = Sketch(height=380)
    rig.path("M92 72V100", stroke="water", width=5)
    rig.tank(70, 80, 160, 76, level=98)
    rig.pipe("M40 52H92V72", bore=7)
    rig.pipe("M150 154V326H420V350", bore=15)
    rig.arrow((420, 354), (420, 376))

    dye_bottle(rig, 150, 10, "V172")
    rig.path("M150 172V304", stroke="dye", width=2)
    rig.thermometer(206, 54, 128)
    rig.label(220, 66, "$t$")
    rig.label(134, 276, "Ø $d$", "end")
    rig.arrow((174, 236), (174, 276))
    rig.label(182, 260, "$v$", "start")

    water_meter(rig, 262, 326)
    rig.label(262, 368, "$V1$, $V2$")
    rig.valve(356, 326)
    rig.stopwatch(380, 190)
    rig.label(360, 196, "$tau$", "end")

    rig.part(1, (32, 130), (84, 130))
    rig.part(2, (216, 20), (168, 30))
    rig.part(3, (272, 84), (209, 88))
    rig.part(4, (90, 206), (141, 214))
    rig.part(5, (290, 270), (270, 309))
    rig.part(6, (392, 276), (363, 309))
    return rig
