from problems.authoring import Sketch
from problems.labs._ducts import NUMERALS, draw_duct, draw_pitot, draw_water_meter

DATUM = 292
# Each section's x, the duct's half-width there, and the levels in its piezometer and its Pitot tube.
SECTIONS = [(104, 16, 82, 62), (146, 16, 86, 66), (204, 8, 156, 74), (272, 16, 110, 90), (318, 16, 114, 94)]


def _axis(x: float) -> float:
    return 196 + (x - 56) * 0.16


def draw() -> Sketch:
    rig = Sketch(height=340)
    rig.tank(10, 34, 48, 192, level=52)
    rig.pipe(f"M348 {_axis(350):g}H456V280", 11)
    walls = [(56, 16), (160, 16), (192, 8), (218, 8), (258, 16), (338, 16), (350, 6.2)]
    draw_duct(rig, [(x, _axis(x), half) for x, half in walls])
    rig.arrow((46, _axis(46)), (78, _axis(78)))
    draw_water_meter(rig, 380, _axis(350))
    rig.label(380, 280, "$V$")
    rig.valve(426, _axis(350))
    rig.path("M456 280V312", stroke="water", width=7)
    rig.tank(420, 292, 54, 40, level=310)

    for numeral, (x, half, piezometric, total) in zip(NUMERALS, SECTIONS, strict=False):
        rig.piezometer(x - 6, foot=_axis(x - 6) - half, top=44, level=piezometric)
        draw_pitot(rig, x + 7, _axis(x), top=44, level=total)
        rig.label(x, _axis(x) + 36, numeral, size=14)
    rig.guide(f"M215 74H236M202 156H236M84 82H94M329 94H346M40 {DATUM}H356")
    rig.label(30, DATUM + 5, "0", size=14)
    rig.dimension((228, 74), (228, 156), "$hv$", side=1)
    rig.dimension((87, 82), (87, DATUM), "")
    rig.label(81, 140, "$P$", "end")
    rig.dimension((338, 94), (338, DATUM), "")
    rig.label(344, 140, "$H$", "start")
    rig.label(208, 277, "Ø $d$")
    rig.stopwatch(376, 318)
    rig.label(356, 324, "$tau$", "end")

    rig.part(1, (30, 256), (30, 216))
    rig.part(2, (164, 270), (178, 227))
    rig.part(3, (119, 18), (98, 44), (140, 44))
    rig.part(4, (302, 18), (279, 44), (325, 44))
    rig.part(5, (392, 192), (384, 227))
    rig.part(6, (446, 192), (430, 226))
    return rig
