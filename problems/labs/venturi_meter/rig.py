from problems.authoring import Sketch


def draw() -> Sketch:
    rig = Sketch(height=350)
    rig.pipe("M10 190H72M296 190H400V232", bore=22)
    rig.path("M70 178H125L160 185H182L270 178H298V202H270L182 195H160L125 202H70z", fill="water", stroke="none")
    rig.path("M70 178H125L160 185H182L270 178H298M70 202H125L160 195H182L270 202H298")
    rig.arrow((20, 190), (56, 190))

    rig.piezometer(100, foot=178, top=24, level=50)
    rig.piezometer(171, foot=185, top=24, level=122)
    rig.guide("M104 50H236M175 122H236M62 190H210")
    rig.dimension((230, 50), (230, 122), "$dh$", side=1)
    rig.dimension((83, 50), (83, 190), "$h1$")
    rig.dimension((188, 122), (188, 190), "$h2$", side=1)
    rig.label(100, 224, "Ø $d1$")
    rig.label(171, 224, "Ø $d2$")
    rig.valve(340, 190)

    rig.path("M400 232V280", stroke="water", width=12)
    rig.tank(340, 240, 100, 80, level=262)
    rig.guide("M340 300H440")
    rig.label(447, 267, "$z2$", "start")
    rig.label(447, 305, "$z1$", "start")
    rig.dimension((340, 329), (440, 329), "$D$", side=1)
    rig.stopwatch(240, 300)
    rig.label(220, 306, "$tau$", "end")

    rig.part(1, (246, 240), (232, 198))
    rig.part(2, (136, 20), (104, 36), (167, 36))
    rig.part(3, (376, 140), (346, 173))
    rig.part(4, (302, 272), (340, 280))
    return rig
