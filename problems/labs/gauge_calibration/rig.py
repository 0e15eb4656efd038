from problems.authoring import Sketch


def draw() -> Sketch:
    rig = Sketch(height=490)
    _recorder_stand(rig)
    _vessel(rig)
    return rig


def _recorder_stand(rig: Sketch) -> None:
    rig.pipe("M10 50H130V120H10M130 85H290", bore=8)
    for y in (50, 120):
        rig.pump(66, y)
    rig.arrow((256, 85), (286, 85))
    rig.gauge(170, 46, tap=(170, 80))
    rig.label(170, 22, "$p1$, $p2$")
    rig.path("M240 80V58M254 48H300M340 48H366")
    rig.box(226, 38, 28, 20, fill="metal")
    rig.box(300, 32, 40, 32)
    rig.path("M312 39v18l17-9z")
    rig.box(366, 20, 102, 72)
    rig.path("M372 82h14l3-22h16l3-16q5-16 10 0t10 0t10 0t10 0t10 0", stroke="dye")
    rig.guide("M390 82H462")
    rig.dimension((438, 46), (438, 82), "$y$", side=1)

    rig.part(1, (20, 85), (48, 63), (48, 107))
    rig.part(2, (204, 120), (178, 58))
    rig.part(3, (272, 16), (250, 38))
    rig.part(4, (320, 104), (320, 64))
    rig.part(5, (416, 122), (416, 92))


def _vessel(rig: Sketch) -> None:
    rig.tank(190, 226, 80, 196, level=290, closed=True)
    rig.pipe("M210 228V176", bore=6, fill="paper")
    rig.valve(210, 200, vertical=True)
    rig.gauge(254, 190, tap=(254, 226))
    rig.label(274, 195, "$p_b$, $p_c$", "start")

    rig.pipe("M268 244H302V412H268", bore=5, fill="paper")
    rig.path("M267 412H302V290", stroke="water", width=5)
    rig.path("M299 290h6", stroke="flow")
    rig.guide("M308 290H342M308 412H342")
    rig.dimension((336, 290), (336, 412), "$H_a$, $H_b$, $H_c$", side=1)

    rig.pipe("M192 350H60", bore=8)
    rig.valve(126, 350)
    rig.arrow((66, 350), (100, 350))
    rig.gauge(140, 412, tap=(190, 412))
    rig.label(120, 417, "$p_a$, $p_low$", "end")
    rig.pipe("M230 420V448H410V412H430", bore=6)
    rig.valve(350, 448)
    rig.arrow((434, 412), (462, 412))

    rig.part(6, (146, 262), (190, 262))
    rig.part(7, (344, 244), (306, 262))
    rig.part(8, (164, 450), (147, 424))
    rig.part(9, (296, 160), (264, 180))
    rig.part(10, (164, 190), (201, 194))
    rig.part(11, (90, 308), (120, 333))
    rig.part(12, (394, 474), (361, 456))
