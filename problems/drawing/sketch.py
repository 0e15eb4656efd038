"""A kit for drawing rigs. The origin is top left; 480 units across stay legible on a phone."""

import math
from collections.abc import Callable
from typing import Literal

from markupsafe import Markup

from problems.drawing.svg import document, element
from problems.drawing.symbols import label_svg, label_text
from problems.texts import Texts

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


class Sketch:
    """Later strokes cover earlier ones. Its title is under `[figures]` by its `id`.

    A colour is `ink`, `none`, or one of `svg.COLOURS`. In a label, `$key$` is that quantity's symbol
    and `@id` is a text under `[figures]`.
    """

    def __init__(self, height: int, id: str = "rig", width: int = 480) -> None:
        self.id, self.width, self.height = id, width, height
        self.parts: set[int] = set()
        self._strokes: list[str | Callable[[Texts], str]] = []

    def title(self, texts: Texts) -> str:
        return str(texts.get("figures", self.id))

    def svg(self, texts: Texts) -> Markup:
        content = "".join(stroke if isinstance(stroke, str) else stroke(texts) for stroke in self._strokes)
        return document(content, self.width, self.height, label_text(self.title(texts), texts))

    def path(
        self, d: str, *, fill: str = "none", stroke: str = "ink", width: float = 1.5, dashed: bool = False
    ) -> None:
        """Any shape, in SVG's path syntax."""
        dashes = "5 4" if dashed else None
        self._strokes.append(
            element("path", d=d, fill=fill, stroke=stroke, stroke_width=width, stroke_dasharray=dashes)
        )

    def box(self, x: float, y: float, width: float, height: float, *, fill: str = "paper") -> None:
        self.path(f"M{x:g} {y:g}h{width:g}v{height:g}h{-width:g}z", fill=fill)

    def circle(self, x: float, y: float, radius: float, *, fill: str = "paper") -> None:
        self._strokes.append(element("circle", cx=x, cy=y, r=radius, fill=fill, stroke="ink", stroke_width=1.5))

    def label(self, x: float, y: float, text: str, anchor: Anchor = "middle", size: int = 17) -> None:
        """`y` is the baseline."""

        def stroke(texts: Texts) -> str:
            words = texts.get("figures", text[1:]) if text.startswith("@") else text
            return element("text", label_svg(words, texts), x=x, y=y, text_anchor=anchor, font_size=size)

        self._strokes.append(stroke)

    def part(self, number: int, at: Point, *targets: Point) -> None:
        """A numbered callout; the number counts from 1 along `parts` in the texts."""
        self.parts.add(number)
        for x, y in targets:
            self.path(f"M{at[0]:g} {at[1]:g}L{x:g} {y:g}", width=0.8)
        self._strokes.append(element("circle", cx=at[0], cy=at[1], r=11, fill="paper", stroke="ink"))
        self.label(at[0], at[1] + 5, str(number), size=14)

    def pipe(self, d: str, bore: float = 10, *, fill: str = "water") -> None:
        """A pipe with open ends along the path `d`. Draw joined pipes in one path, so no wall crosses them."""
        self.path(d, width=bore + 3)
        self.path(d, stroke=fill, width=bore)

    def tank(self, x: float, y: float, width: float, height: float, level: float, *, closed: bool = False) -> None:
        """`level` is the y of the water's surface."""
        self.path(f"M{x:g} {level:g}V{y + height:g}h{width:g}V{level:g}z", fill="water", stroke="none")
        self.path(f"M{x:g} {level:g}h{width:g}", stroke="flow", width=1)
        self.path(f"M{x:g} {y:g}v{height:g}h{width:g}v{-height:g}{'z' * closed}", width=2)

    def piezometer(self, x: float, foot: float, top: float, level: float) -> None:
        """An open glass tube that rises from y = `foot` to `top`, with water up to `level`."""
        self.pipe(f"M{x:g} {foot:g}V{top:g}", 5, fill="paper")
        self.path(f"M{x:g} {foot + 2:g}V{level:g}", stroke="water", width=5)
        self.path(f"M{x - 3:g} {level:g}h6", stroke="flow")

    def u_tube(self, x: float, top: float, height: float, shift: float, *, fill: str = "water") -> None:
        """Legs at `x` ± 10. The left level stands `shift` below the middle, and the right one as far above."""
        middle, bend = top + height / 2, f"V{top + height - 10:g}a10 10 0 0 0 20 0"
        self.pipe(f"M{x - 10:g} {top:g}{bend}V{top:g}", 5, fill="paper")
        self.path(f"M{x - 10:g} {middle + shift:g}{bend}V{middle - shift:g}", stroke=fill, width=5)

    def valve(self, x: float, y: float, *, vertical: bool = False) -> None:
        body, stem = (
            ("m-9-11h18l-18 22h18z", "h16m0-6v12") if vertical else ("m-11-9v18l22-18v18z", "v-16m-6 0h12")
        )
        self.path(f"M{x:g} {y:g}{body}", fill="paper")
        self.path(f"M{x:g} {y:g}{stem}")

    def gauge(self, x: float, y: float, tap: Point | None = None) -> None:
        """A dial, with a line from `tap`."""
        if tap:
            self.path(f"M{tap[0]:g} {tap[1]:g}V{y:g}H{x:g}")
        self.circle(x, y, 14)
        self.arrow((x - 6, y + 6), (x + 8, y - 8), colour="ink")

    def pump(self, x: float, y: float, *, fill: str = "paper") -> None:
        """A pump or a blower, 22 in radius."""
        self.circle(x, y, 22, fill=fill)
        blades = ("q10-3 15 6", "q3 10-6 15", "q-10 3-15-6", "q-3-10 6-15")
        self.path("".join(f"M{x:g} {y:g}{blade}" for blade in blades))

    def thermometer(self, x: float, top: float, bulb: float) -> None:
        self.box(x - 3, top, 6, bulb - top)
        self.path(f"M{x:g} {(top + bulb) / 2:g}V{bulb:g}", stroke="dye", width=2.5)
        self.circle(x, bulb, 5, fill="dye")

    def stopwatch(self, x: float, y: float) -> None:
        self.circle(x, y, 12)
        self.path(f"M{x:g} {y - 12:g}v-5m-4 0h8M{x:g} {y - 8:g}v8l5 3")

    def arrow(self, start: Point, end: Point, *, colour: str = "flow") -> None:
        self.path(f"M{start[0]:g} {start[1]:g}L{end[0]:g} {end[1]:g}", stroke=colour, width=1.3)
        self._arrowhead(start, end, colour)

    def dimension(self, start: Point, end: Point, text: str, side: Literal[-1, 1] = -1) -> None:
        """A two-headed arrow. Its label is above or to the left; with `side` 1, below or to the right."""
        self.path(f"M{start[0]:g} {start[1]:g}L{end[0]:g} {end[1]:g}", width=0.8)
        self._arrowhead(start, end, "ink")
        self._arrowhead(end, start, "ink")
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if abs(end[0] - start[0]) > abs(end[1] - start[1]):
            self.label(x, y + (17 if side > 0 else -7), text)
        else:
            self.label(x + 6 * side, y + 5, text, "start" if side > 0 else "end")

    def guide(self, d: str) -> None:
        """A thin dashed line: an axis, a level, the extension of a dimension."""
        self.path(d, width=0.8, dashed=True)

    def _arrowhead(self, start: Point, tip: Point, colour: str) -> None:
        angle = math.atan2(tip[1] - start[1], tip[0] - start[0])
        barbs = (
            f"{tip[0] - 8 * math.cos(angle + t):.1f} {tip[1] - 8 * math.sin(angle + t):.1f}" for t in (-0.35, 0.35)
        )
        self.path(f"M{tip[0]:g} {tip[1]:g}L{' '.join(barbs)}z", fill=colour, stroke="none")
