from problems.authoring import Sketch


def draw() -> Sketch:
    rig = Sketch(height=330)
    rig.tank(14, 36, 76, 196, level=56)
    rig.pipe("M88 210H428V246")
    rig.thermometer(66, 14, 96)
    rig.label(80, 26, "$t$")

    rig.piezometer(160, foot=205, top=40, level=76)
    rig.piezometer(330, foot=205, top=40, level=132)
    rig.guide("M164 76H372M334 132H372")
    rig.dimension((366, 76), (366, 132), "$h_exp$", side=1)
    rig.dimension((143, 76), (143, 203), "$h1$")
    rig.dimension((313, 132), (313, 203), "$h2$")
    rig.guide("M160 218V252M330 218V252")
    rig.dimension((160, 246), (330, 246), "$l$", side=1)
    rig.arrow((205, 210), (245, 210))
    rig.label(262, 235, "Ø $d$")

    rig.valve(384, 210)
    rig.path("M428 246V290", stroke="water", width=6)
    rig.tank(392, 258, 72, 62, level=286)
    rig.label(428, 310, "$V$")
    rig.stopwatch(352, 300)
    rig.label(332, 306, "$tau$", "end")

    rig.part(1, (50, 270), (50, 220))
    rig.part(2, (30, 16), (63, 26))
    rig.part(3, (225, 170), (205, 204))
    rig.part(4, (245, 30), (164, 52), (326, 52))
    rig.part(5, (424, 166), (391, 193))
    rig.part(6, (464, 228), (458, 268))
    return rig
