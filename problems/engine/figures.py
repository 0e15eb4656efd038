"""A variant's figures. They are drawn from what the student already has, so they cannot leak the key."""

from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from markupsafe import Markup

from problems.drawing.plot import Plot
from problems.drawing.prose import inline
from problems.drawing.reference import Reference, ShownReference
from problems.drawing.sketch import Sketch
from problems.engine.lab import Lab
from problems.engine.marking import Mark
from problems.engine.registry import get_lab
from problems.engine.variant import Variant
from problems.texts import Texts


class Figure(NamedTuple):
    title: Markup
    svg: Markup


@cache
def rig(lab: Lab, locale: str) -> Figure:
    return _drawn([lab.rig()], lab.texts(locale))[0]


@cache
def reference_tables(lab: Lab, locale: str) -> list[ShownReference]:
    return [each.shown(lab.texts(locale)) for each in lab.references if isinstance(each, Reference)]


@cache
def reference_charts(lab: Lab, locale: str) -> list[Figure]:
    return _drawn([each for each in lab.references if isinstance(each, Plot)], lab.texts(locale))


def observations(variant: Variant, locale: str) -> list[Figure]:
    lab = get_lab(variant.lab)
    with np.errstate(all="ignore"):
        return _drawn(lab.observations(_measured(variant)), lab.texts(locale))


def plots(variant: Variant, marks: Iterable[Mark], locale: str) -> list[Figure]:
    """The student's own points; a cell that they left blank is not drawn."""
    lab = get_lab(variant.lab)
    with np.errstate(all="ignore"):
        return _drawn(lab.plots(shown_values(variant, marks)), lab.texts(locale))


def shown_values(variant: Variant, marks: Iterable[Mark]) -> dict[str, Any]:
    lab, shown = get_lab(variant.lab), _measured(variant)
    columns: dict[str, list[Any]] = {}
    for mark in marks:
        nothing = "" if lab.cells[mark.key].words else np.nan
        columns.setdefault(mark.key, []).append(nothing if mark.value is None else mark.value)
    for key, column in columns.items():
        # NumPy's own floats turn a division by a typed zero into a point that is left out.
        shown[key] = np.array(column) if lab.cells[key].per_row else np.array(column)[0]
    return shown


def _measured(variant: Variant) -> dict[str, Any]:
    given = {key: value if isinstance(value, str) else np.float64(value) for key, value in variant.given.items()}
    return given | {key: np.array(column) for key, column in variant.readings.items()}


def _drawn(figures: Iterable[Plot | Sketch], texts: Texts) -> list[Figure]:
    return [Figure(inline(each.title(texts), texts), svg) for each in figures if (svg := each.svg(texts))]
