from problems.authoring import Sketch


def draw() -> Sketch:
    rig = Sketch(height=380)
    rig.path("M130 84Q210 276 290 84V240H130z", fill="water", stroke="none")
    rig.path("M130 84Q210 276 290 84", stroke="flow")
    rig.path("M130 56V240H290V56", width=2)
    rig.box(118, 240, 184, 8, fill="metal")
    rig.box(205, 248, 10, 46, fill="metal")
    rig.box(174, 294, 72, 62, fill="metal")
    rig.path("M140 356H364", width=2)
    rig.path("M198 262c-34 6-20 16 12 16c22 0 32-4 34-8", stroke="flow", width=1.3)
    rig.arrow((242, 273), (247, 262))
    rig.label(256, 278, "$omega$", "start")

    rig.guide("M210 44V238M44 84H128M88 180H208M44 240H116M130 54V28M290 54V28")
    rig.dimension((130, 34), (290, 34), "$D$")
    rig.dimension((50, 84), (50, 240), "$z$")
    rig.dimension((94, 180), (94, 240), "$z0$")
    rig.dimension((94, 84), (94, 180), "$h$")
    rig.dimension((210, 133), (266, 133), "$r$")
    rig.dimension((266, 133), (266, 240), "")
    rig.label(260, 214, "$z_r$", "end")

    rig.box(334, 56, 12, 300)
    rig.path("".join(f"M334 {y}h6" for y in range(72, 241, 12)), width=0.8)
    for y in (84, 180):
        rig.path(f"M296 {y}l34-3v6z", fill="ink", width=0.8)
        rig.box(329, y - 7, 22, 14, fill="metal")

    rig.path("M174 316H92M174 330H92")
    rig.box(32, 300, 60, 46, fill="metal")
    rig.circle(62, 323, 11)
    rig.path("M62 323l7-8")

    rig.part(1, (314, 22), (291, 64))
    rig.part(2, (290, 320), (246, 326))
    rig.part(3, (400, 250), (346, 228))
    rig.part(4, (404, 132), (351, 88), (351, 176))
    rig.part(5, (112, 282), (86, 300))
    return rig
