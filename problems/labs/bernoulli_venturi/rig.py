from problems.authoring import Sketch
from problems.labs._ducts import NUMERALS, draw_duct, draw_pitot

AXIS = 226
# Each section's x, the duct's half-width at its piezometer, and the levels in its piezometer and Pitot tube.
SECTIONS = [(122, 17, 86, 64), (168, 13, 108, 67), (214, 8, 164, 73), (302, 13, 124, 82), (366, 17, 112, 90)]


def draw() -> Sketch:
    rig = Sketch(height=366)
    rig.tank(10, 36, 56, 220, level=56)
    rig.pipe("M26 56V268", bore=7)  # the overflow
    rig.arrow((26, 272), (26, 292))
    rig.pipe(f"M388 {AXIS}H444V272", 12)
    walls = [(64, 17), (126, 17), (204, 8), (224, 8), (358, 17), (382, 17), (392, 6.7)]
    draw_duct(rig, [(x, AXIS, half) for x, half in walls])
    rig.arrow((70, AXIS), (100, AXIS))
    rig.valve(414, AXIS)

    for numeral, (x, half, piezometric, total) in zip(NUMERALS, SECTIONS, strict=False):
        rig.piezometer(x - 6, foot=AXIS - half, top=44, level=piezometric)
        draw_pitot(rig, x + 7, AXIS, top=44, level=total)
        rig.label(x, 264, numeral, size=14)
    rig.guide(f"M133 64H412M377 90H412M225 73H242M212 164H242M314 {AXIS}H334")
    rig.dimension((406, 64), (406, 90), "$loss$", side=1)
    rig.dimension((235, 73), (235, 164), "$hv_exp$", side=1)
    rig.dimension((104, 86), (104, AXIS), "$P$")
    rig.dimension((326, 82), (326, AXIS), "$H$", side=1)
    rig.guide("M98 86H112M313 82H332M122 270V296M302 270V296")
    rig.dimension((122, 290), (302, 290), "$x$", side=1)
    rig.label(258, 258, "Ø $d$")

    rig.path("M444 272V320", stroke="water", width=7)
    rig.tank(400, 288, 70, 68, level=314)
    rig.label(435, 343, "$W$")
    rig.stopwatch(310, 340)
    rig.label(290, 346, "$tau$", "end")

    rig.part(1, (54, 296), (50, 244))
    rig.part(2, (88, 296), (96, 243))
    rig.part(3, (140, 18), (116, 44), (162, 44))
    rig.part(4, (341, 18), (309, 44), (373, 44))
    rig.part(5, (446, 176), (420, 208))
    rig.part(6, (364, 306), (400, 322))
    return rig
