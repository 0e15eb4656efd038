from problems.authoring import Sketch


def draw() -> Sketch:
    rig = Sketch(height=450)
    rig.path("M160 34V66", stroke="water", width=5)
    rig.tank(96, 42, 100, 310, level=62)
    rig.pipe("M100 16H160V34", bore=7)
    rig.pipe("M98 65H44V92", bore=7)
    rig.arrow((44, 96), (44, 114))
    rig.path("M97 100h98v230h-98z", fill="sand", stroke="none")
    rig.path("M96 330H196", width=2.5, dashed=True)
    rig.dimension((97, 150), (195, 150), "$D$")
    rig.arrow((146, 196), (146, 240))
    rig.label(154, 222, "$v$", "start")

    for n in range(5):
        x, tap, level = 230 + 34 * n, 120 + 47 * n, 76 + 34 * n
        rig.pipe(f"M195 {tap}H{x}V42", bore=5, fill="paper")
        rig.path(f"M195 {tap}H{x}V{level}", stroke="water", width=5)
        rig.path(f"M{x - 3} {level}h6", stroke="flow")
        rig.label(x, 30, f"$H{n + 1}$")
    rig.guide("M62 120H96M62 308H96M236 76H404M372 212H404M372 308H404")
    rig.dimension((70, 120), (70, 308), "$L$")
    rig.dimension((398, 76), (398, 212), "$h$", side=1)
    rig.dimension((398, 212), (398, 308), "$H5$", side=1)

    rig.pipe("M146 350V376H320V390", bore=8)
    rig.valve(236, 376)
    rig.path("M320 390V420", stroke="water", width=5)
    rig.tank(290, 396, 60, 46, level=416)
    rig.label(320, 436, "$W$")
    rig.stopwatch(440, 420)
    rig.label(420, 426, "$tau$", "end")

    rig.part(1, (146, 280))
    rig.part(2, (60, 352), (112, 331))
    rig.part(3, (40, 28), (64, 60))
    rig.part(4, (424, 44), (370, 56))
    rig.part(5, (204, 420), (228, 384))
    rig.part(6, (384, 372), (350, 404))
    return rig
