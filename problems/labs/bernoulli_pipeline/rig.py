from problems.authoring import Sketch
from problems.labs._ducts import NUMERALS, draw_duct, draw_pitot

AXIS = 226
# Each group's x, the pipe's half-width there, and the levels in its piezometer and its Pitot tube.
GROUPS = [
    (92, 10, 80, 62),
    (130, 10, 88, 70),
    (168, 6, 120, 82),
    (206, 6, 150, 112),
    (256, 14, 140, 130),
    (298, 14, 144, 134),
    (358, 14, 166, 156),
    (394, 14, 170, 160),
]


def draw() -> Sketch:
    rig = Sketch(height=392)
    rig.tank(8, 36, 40, 214, level=52)
    rig.pipe(f"M412 {AXIS}H460V274", 11)
    walls = [(46, 10), (149, 10), (149, 6), (228, 6), (228, 14), (408, 14), (415, 6.2)]
    draw_duct(rig, [(x, AXIS, half) for x, half in walls])
    rig.arrow((30, AXIS), (60, AXIS))
    rig.path(f"M317 {AXIS - 14}v28l22-28v28z", fill="paper")
    rig.path(f"M328 {AXIS}v-24m-6 0h12")
    rig.valve(434, AXIS)

    for numeral, (x, half, piezometric, total) in zip(NUMERALS, GROUPS, strict=True):
        rig.piezometer(x - 6, foot=AXIS - half, top=44, level=piezometric)
        draw_pitot(rig, x + 6, AXIS, top=44, level=total)
        rig.label(x, 258, numeral, size=14)
    rig.guide("M102 62H430M404 160H430M68 80H82M48 254V284M130 264V284")
    rig.dimension((424, 62), (424, 160), "$loss$", side=1)
    rig.dimension((74, 80), (74, AXIS), "$P$")
    rig.guide("M216 112H243")
    rig.dimension((239, 112), (239, AXIS), "$H$")
    rig.dimension((48, 278), (130, 278), "$x$", side=1)
    rig.dimension((277, AXIS - 14), (277, AXIS + 14), "")
    rig.path(f"M277 {AXIS + 14}V268", width=0.8)
    rig.label(277, 284, "Ø $d$")

    rig.path("M460 274V320", stroke="water", width=7)
    rig.tank(392, 290, 82, 68, level=310)
    rig.guide("M392 342H474")
    rig.label(386, 315, "$z2$", "end")
    rig.label(386, 347, "$z1$", "end")
    rig.dimension((392, 368), (474, 368), "$D$", side=1)
    rig.stopwatch(250, 358)
    rig.label(230, 364, "$tau$", "end")

    rig.part(1, (24, 300), (24, 240))
    rig.part(2, (105, 18), (86, 44), (124, 44))
    rig.part(3, (283, 18), (262, 44), (304, 44))
    rig.part(4, (160, 300), (149, 236))
    rig.part(5, (228, 300), (228, 240))
    rig.part(6, (328, 300), (328, 234))
    rig.part(7, (460, 184), (440, 208))
    rig.part(8, (346, 372), (392, 356))
    return rig
