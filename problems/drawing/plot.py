"""Plots as small inline SVG, with the reader's numbers on the axes."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal

import numpy as np
from markupsafe import Markup
from numpy.typing import ArrayLike

from problems.drawing.numbers import format_number, superscript
from problems.drawing.svg import document, element
from problems.drawing.symbols import label_svg, label_text
from problems.texts import Texts

Style = Literal["points", "joined", "line", "dashed", "guide", "outline"]

_WIDTH, _TOP, _LEFT = 480, 32, 60
_MARKERS = (
    "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
    "m-5-5h10v10h-10z",
    "m0-5 5 9h-10z",
    "m0-6 5 6-5 6-5-6z",
)


@dataclass(frozen=True)
class Axis:
    """`symbol` is a lab's key, which brings its symbol and unit, or any symbol with a `unit` of its own.

    The axis covers the data, and also the values to `include`, such as a zero. `divisions` is the most
    that a linear axis aims for; a chart that values are read from needs more than usual.
    """

    symbol: str
    unit: str | None = None
    log: bool = False
    include: Sequence[float] = ()
    prefix: str = ""  # such as √
    divisions: int = 6

    def title(self, texts: Texts) -> str:
        unit = texts.unit_of(self.symbol) if self.unit is None else texts.unit(self.unit)
        return f"{self.prefix}${self.symbol}$" + (f", {unit}" if unit else "")


@dataclass(frozen=True, eq=False)
class Series:
    """`label` is an id under `[figures]` in the texts. Points that are not finite are left out.

    A `guide` is one thin curve of a chart's family; its label is written at its end just as it is given.
    An `outline` is a grey shape, such as a duct, and has no label.
    """

    label: str
    x: ArrayLike
    y: ArrayLike
    style: Style = "points"


@dataclass(frozen=True, eq=False)
class Plot:
    """Its title is under `[figures]` by its `id`. `height` is that of the grid."""

    id: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    height: int = 260

    def title(self, texts: Texts) -> str:
        return str(texts.get("figures", self.id))

    def svg(self, texts: Texts) -> Markup:
        """Empty when there is nothing to draw."""
        drawn = self._drawn
        if not drawn:
            return Markup("")
        across, up = self.scales()
        bottom = _TOP + self.height
        parts = [_frame(across, up, texts)]
        named = 0
        for series, points in drawn:
            placed = [(across(x), up(y)) for x, y in points]
            parts.append(_series(series, placed, named, texts))
            if series.style not in ("guide", "outline"):
                parts.append(_legend(series.label, series.style, named, bottom, texts))
                named += 1
        return document("".join(parts), _WIDTH, bottom + 54 + 22 * named, label_text(self.title(texts), texts))

    @cached_property
    def _drawn(self) -> list[tuple[Series, list[tuple[float, float]]]]:
        return [(series, points) for series in self.series if (points := self.points(series))]

    def scales(self) -> tuple["Scale", "Scale"]:
        drawn = self._drawn
        right = _WIDTH - (58 if any(series.style == "guide" and series.label for series, _ in drawn) else 22)
        across = Scale.around(self.x, [x for _, points in drawn for x, _ in points], _LEFT, right)
        return across, Scale.around(
            self.y, [y for _, points in drawn for _, y in points], _TOP + self.height, _TOP
        )

    def points(self, series: Series) -> list[tuple[float, float]]:
        xs, ys = np.array(series.x, float, ndmin=1), np.asarray(series.y, float)
        if xs.shape != ys.shape:
            xs, ys = np.broadcast_arrays(xs, ys)
        lowest_x, lowest_y = (1e-100 if axis.log else -1e100 for axis in (self.x, self.y))
        pairs = zip(xs.tolist(), ys.tolist(), strict=True)
        return [(x, y) for x, y in pairs if lowest_x < x < 1e100 and lowest_y < y < 1e100]


@dataclass(frozen=True)
class Scale:
    """Maps values to pixels between round ends. `ticks` pairs a value with "is labelled"."""

    axis: Axis
    ticks: tuple[tuple[float, bool], ...]
    start: float
    end: float

    @classmethod
    def around(cls, axis: Axis, values: list[float], start: float, end: float) -> "Scale":
        low, high = min([*values, *axis.include]), max([*values, *axis.include])
        ticks = _log_ticks(low, high) if axis.log else _linear_ticks(low, high, axis.divisions)
        return cls(replace(axis, include=()), tuple(ticks), start, end)

    def __call__(self, value: float) -> float:
        low, high = self.ticks[0][0], self.ticks[-1][0]
        share = math.log(value / low) / math.log(high / low) if self.axis.log else (value - low) / (high - low)
        return self.start + (self.end - self.start) * share

    def label(self, value: float, locale: str) -> str:
        if self.axis.log and value >= 1000:
            first, exponent = f"{value:.0e}".split("e")
            return ("" if first == "1" else f"{first}·") + f"10{superscript(int(exponent))}"
        return format_number(value, locale, 6)


def _linear_ticks(low: float, high: float, divisions: int) -> list[tuple[float, bool]]:
    if high - low <= 1e-4 * abs(high):
        low, high = low - (abs(low) / 10 or 1), high + (abs(high) / 10 or 1)
    rough = (high - low) / divisions
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(decade * multiple for multiple in (1, 2, 5, 10) if decade * multiple >= rough)
    return [(n * step, True) for n in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _log_ticks(low: float, high: float) -> list[tuple[float, bool]]:
    first, last = math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 1
    decades = math.log10(high / low)
    labelled = (1,) if decades > 2.2 else (1, 2, 5) if decades > 1.1 else (1, 2, 3, 4, 6, 8)
    every = 1 + int(decades // 7)  # a slip of many powers of ten must not crowd the axis
    ticks = _decades(first, last, labelled, every, is_divided=decades < 7)
    start = bisect_right(ticks, (low, True)) - 1
    return ticks[start : max(bisect_left(ticks, (high, False)), start + 1) + 1]


@lru_cache(maxsize=256)
def _decades(
    first: int, last: int, labelled: tuple[int, ...], every: int, is_divided: bool
) -> list[tuple[float, bool]]:
    return [
        (float(f"{digit}e{exponent}"), digit in labelled and exponent % every == 0)
        for exponent in range(first, last + 1)
        for digit in (range(1, 10) if is_divided else [1])
    ]


@lru_cache(maxsize=512)  # round ends make a class share a few frames
def _frame(across: Scale, up: Scale, texts: Texts) -> str:
    grid = "".join(f"M{across(x):.1f} {_TOP}V{up.start}" for x, _ in across.ticks)
    grid += "".join(f"M{_LEFT} {up(y):.1f}H{across.end}" for y, _ in up.ticks)
    below = "".join(
        element("text", across.label(x, texts.locale), x=across(x), y=up.start + 21)
        for x, on in across.ticks
        if on
    )
    beside = "".join(
        element("text", up.label(y, texts.locale), x=_LEFT - 9, y=up(y) + 5) for y, on in up.ticks if on
    )
    return "".join(
        [
            element("path", d=grid, stroke="ink", stroke_opacity="0.16", fill="none"),
            element("path", d=f"M{_LEFT} {_TOP}V{up.start}H{across.end}", stroke="ink", fill="none"),
            element("g", below, text_anchor="middle", font_size=14),
            element("g", beside, text_anchor="end", font_size=14),
            element("text", label_svg(up.axis.title(texts), texts), x=14, y=17),
            element(
                "text",
                label_svg(across.axis.title(texts), texts),
                x=across.end,
                y=up.start + 40,
                text_anchor="end",
            ),
        ]
    )


def _series(series: Series, points: list[tuple[float, float]], index: int, texts: Texts) -> str:
    line = "M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in points)
    if series.style == "outline":
        return element("path", d=line, fill="ink", fill_opacity="0.1", stroke="ink", stroke_opacity="0.6")
    if series.style == "guide":
        x, y = points[-1]
        label = element("text", label_svg(series.label, texts), x=x + 4, y=y + 4, font_size=12)
        return element("path", d=line, fill="none", stroke="ink", stroke_opacity="0.55") + label
    colour, parts = f"series-{index % 5}", []
    if series.style != "points":
        dashes = "7 5" if series.style == "dashed" else None
        parts.append(element("path", d=line, fill="none", stroke=colour, stroke_width=2, stroke_dasharray=dashes))
    if series.style in ("points", "joined"):  # shapes differ too, for paper and for colour-blind readers
        marks = "".join(f"M{x:.1f} {y:.1f}{_MARKERS[index % len(_MARKERS)]}" for x, y in points)
        if index % 2:  # hollow, so that it does not hide a point that it agrees with
            parts.append(element("path", d=marks, fill="none", stroke=colour, stroke_width=1.8))
        else:
            parts.append(element("path", d=marks, fill=colour))
    return "".join(parts)


@lru_cache(maxsize=1024)
def _legend(label: str, style: Style, index: int, bottom: float, texts: Texts) -> str:
    y = bottom + 60.0 + 22 * index
    sample = [(28.0, y)] if style == "points" else [(14.0, y), (42.0, y)]
    words = element("text", label_svg(texts.get("figures", label), texts), x=54, y=y + 5)
    return _series(Series(label, (), (), style), sample, index, texts) + words
