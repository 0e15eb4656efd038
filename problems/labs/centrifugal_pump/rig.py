from problems.authoring import Sketch


def draw() -> Sketch:
    rig = Sketch(height=340)
    rig.tank(20, 262, 440, 68, level=280)
    rig.pipe("M50 314V200H170", bore=12)
    rig.pipe("M186 190V70H430V272", bore=12)
    rig.arrow((50, 262), (50, 226))
    rig.arrow((430, 170), (430, 210))

    rig.path("M190 200H236", width=4)
    rig.pump(176, 200)
    rig.box(232, 181, 54, 38, fill="metal")
    rig.label(259, 206, "$n$")
    rig.path("M286 200H322")
    rig.box(322, 184, 40, 32)
    rig.label(342, 206, "$W$")

    rig.gauge(104, 160, tap=(104, 193))
    rig.label(104, 230, "$p_v$")
    rig.gauge(140, 96, tap=(179, 96))
    rig.label(140, 72, "$p_m$")
    rig.guide("M124 96H58M88 160H58")
    rig.dimension((64, 96), (64, 160), "$dz$")

    rig.valve(236, 70)
    rig.path("M330 55v12M330 73v12", width=3)
    rig.path("M320 77V96M340 77V96")
    rig.u_tube(330, top=96, height=66, shift=13)
    rig.guide("M344 116H372M324 142H372")
    rig.dimension((366, 116), (366, 142), "$dh$", side=1)

    rig.part(1, (150, 244), (164, 218))
    rig.part(2, (262, 244), (260, 219))
    rig.part(3, (388, 232), (362, 208))
    rig.part(4, (142, 142), (117, 154))
    rig.part(5, (96, 58), (129, 87))
    rig.part(6, (236, 22), (236, 53))
    rig.part(7, (366, 26), (332, 56))
    rig.part(8, (270, 132), (316, 124))
    rig.part(9, (240, 305))
    return rig
