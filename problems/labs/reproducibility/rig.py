from problems.authoring import Sketch


def draw() -> Sketch:
    rig = Sketch(height=250)
    rig.pipe("M56 70H350", bore=22, fill="air")
    rig.pipe("M366 60V24H440", bore=16, fill="air")
    rig.pump(360, 70)
    rig.arrow((10, 70), (46, 70))
    rig.arrow((444, 24), (474, 24))
    rig.path("M110 52v13M110 75v13", width=3)

    rig.path("M160 82V120")
    rig.u_tube(170, top=120, height=110, shift=-22)
    rig.guide("M164 153H216M184 197H216")
    rig.dimension((210, 153), (210, 197), "$x$", side=1)

    rig.path("M352 91V170M368 91V170")
    rig.box(330, 170, 60, 46, fill="metal")
    rig.circle(360, 193, 11)
    rig.path("M360 193l7-8")
    rig.gauge(424, 130, tap=(368, 130))
    rig.label(446, 136, "$U$", "start")

    rig.part(1, (80, 24), (108, 52))
    rig.part(2, (104, 180), (156, 172))
    rig.part(3, (300, 24), (343, 56))
    rig.part(4, (290, 214), (330, 198))
    rig.part(5, (440, 184), (429, 143))
    return rig
