"""Questions generated from a lab's formulas and simulator. A maker gives None when it has nothing to ask."""

import math
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np
from markupsafe import Markup

from problems.drawing.numbers import localised
from problems.drawing.plot import Axis, Plot
from problems.drawing.prose import inline
from problems.drawing.symbols import symbol_html
from problems.engine.cell import Cell
from problems.engine.figures import shown_values
from problems.engine.formula import ROWS
from problems.engine.generation import generate
from problems.engine.lab import Lab
from problems.engine.marking import grade
from problems.engine.solving import key_values, solve
from problems.questions.excerpt import Excerpt, is_simple, rounded
from problems.questions.from_bank import with_unit
from problems.questions.kinds import TOLERANCE, Kind, Question, Rng, Wording
from problems.texts import LANGUAGES, Texts

Item = TypeVar("Item")


def in_any_order(items: Sequence[Item], rng: Rng) -> list[Item]:
    return [items[index] for index in rng.permutation(len(items))]


def say(name: str, texts: Texts, **parts: object) -> Markup:
    return Markup(texts.get("questions", name)).format(lab=texts.own["title"], **parts)


def make(lab: Lab, name: str, kind: Kind, word: Callable[[Texts], Wording], answer: Any, **rest: Any) -> Question:
    wordings = {locale: word(lab.texts(locale)) for locale in LANGUAGES}
    return Question(f"lab/{lab.id}/{name}", lab.topics[0], kind, wordings, answer, **rest)


def fresh_row(lab: Lab, rng: Rng) -> Excerpt:
    """A row of a new variant, its answers rounded as a question shows them."""
    values = key_values(generate(lab.id, int(rng.integers(2**62))))
    excerpt = Excerpt(lab, values, int(rng.integers(len(values[ROWS]))) if lab.readings else None)
    for key, cell in lab.cells.items():
        if not cell.words:
            excerpt = excerpt.changed(key, rounded(excerpt.value(key)))
    return excerpt


def is_steady(before: Excerpt, cells: Sequence[Cell]) -> bool:
    """Whether careful rounding, or a threshold next door, leaves the last cell's answer as it is."""
    target = cells[-1]
    after = before.worked(cells)
    if any(after.value(cell.key) is None for cell in cells):
        return False
    rough = Excerpt(before.lab, before.values | {"g": 9.8, "pi": 3.14}, before.row)
    others = [
        each.value(target.key)
        for each in (rough.worked(cells, 3), *(before.worked(cells, lean=x) for x in (0.97, 1.03)))
    ]
    if target.words or None in others:
        return set(others) == {after.value(target.key)}
    right, allowed = after.value(target.key), after.allowance(target, TOLERANCE)
    return bool(abs(right) > 3 * allowed and all(abs(other - right) < 0.7 * allowed for other in others))


def ask_for(before: Excerpt, cells: Sequence[Cell], name: str, text: Callable[[Texts], Markup]) -> Question:
    """Asks for the last of `cells`, worked from `before`."""
    target, after = cells[-1], before.worked(cells)

    def word(texts: Texts) -> Wording:
        options = [Markup.escape(texts.word(each)) for each in target.words]
        return Wording(text(texts), after.solution(cells, texts), options, exhibit=before.formulas(cells, texts))

    right = after.value(target.key)
    if target.words:
        return make(before.lab, name, "single", word, target.words.index(right))
    return make(
        before.lab, name, "numeric", word, right, unit=target.unit, allowance=after.allowance(target, TOLERANCE)
    )


def compute(lab: Lab, rng: Rng) -> Question | None:
    """One step of the lab, from stated numbers."""
    row = fresh_row(lab, rng)
    cells = [cell for cell in lab.cells.values() if is_simple(cell) and is_steady(row, [cell])]
    if not cells:
        return None
    cell = max(in_any_order(cells, rng)[:2], key=lambda each: len(each.formula.source))  # fewer bare subtractions
    return ask_for(
        row,
        [cell],
        "compute",
        lambda texts: say("compute", texts, data=row.data([cell], texts), target=row.named(cell.key, texts)),
    )


def influences(row: Excerpt, rng: Rng, longest: int) -> list[tuple[str, list[Cell]]]:
    """Pairs of a quantity that could be made larger and the short path by which it reaches a cell."""
    lab = row.lab
    sources = [
        key for key, unit in lab.units.items() if unit not in ("", "%", "word", "degC", "K") and row.value(key)
    ]
    paths = [
        (source, row.path(source, cell)) for source in sources for cell in lab.cells.values() if is_simple(cell)
    ]
    usable = [
        (s, path)
        for s, path in paths
        if 0 < len(path) <= longest and all(map(is_simple, path)) and row.can_show(path)
    ]
    return in_any_order(usable, rng)


def is_independent(row: Excerpt, source: str, path: Sequence[Cell]) -> bool:
    """Whether `source` can change alone: it feeds none of the path's other inputs, nor comes only of them."""
    cells, others = row.lab.cells, [key for key in row.inputs(path) if key != source]
    if any(key in cells and row.path(source, cells[key]) for key in others):
        return False
    return source not in cells or not set(row.inputs([cells[source]])) <= set(others)


def held(row: Excerpt, source: str, path: Sequence[Cell], texts: Texts) -> Markup:
    others = [row.symbol(key, texts) for key in row.inputs(path) if key != source]
    return say("held", texts, symbols=Markup(", ").join(others)) if others else Markup("")


def power_of(row: Excerpt, source: str, path: Sequence[Cell]) -> float | None:
    """The power of `source` that the path's last cell goes as, if it is one."""
    results = [row.changed(source, row.value(source) * x).worked(path).value(path[-1].key) for x in (1, 2, 4)]
    if not all(results) or min(result / results[0] for result in results) <= 0:
        return None
    first, second = (math.log2(results[n + 1] / results[n]) for n in (0, 1))
    return round(first, 3) if abs(first - second) < 1e-6 and 0.2 < abs(first) < 5.1 else None


def rival_powers(power: float, rng: Rng) -> list[float]:
    """What a student gets who drops or doubles a square, or turns the ratio over. The right one is first."""
    step = abs(power) if abs(power) < 1 else 1.0
    sizes = [size for size in (abs(power) / 2, abs(power) * 2, abs(power) - step, 1.0, 2.0) if 0.4 < size < 6]
    other = next(size for size in in_any_order(sizes, rng) if abs(size - abs(power)) > 0.2)
    return [power, -power, other, -other]  # both sizes come in both signs, so neither stands out


def trend(lab: Lab, rng: Rng) -> Question | None:
    """What happens to one quantity when another doubles."""
    row = fresh_row(lab, rng)
    laws = [
        (source, path, power)
        for source, path in influences(row, rng, 2)
        if is_independent(row, source, path) and (power := power_of(row, source, path))
    ]
    if not laws:
        return None
    source, path, power = min(laws[:3], key=lambda law: law[2] == 1)
    powers = rival_powers(power, rng)

    def word(texts: Texts) -> Wording:
        names = {"source": row.named(source, texts), "target": row.named(path[-1].key, texts)}
        symbols = {"source": row.symbol(source, texts), "target": row.symbol(path[-1].key, texts)}
        options = ["× " + localised(f"{2**each:.{1 if each > 3.3 else 2}f}", texts.locale) for each in powers]
        explanation = say("power-law", texts, **symbols, power=localised(f"{power:g}", texts.locale))
        text = say("trend", texts, **names, held=held(row, source, path, texts))
        return Wording(text, explanation, options, exhibit=row.formulas(path, texts))

    return make(lab, "trend", "single", word, 0).shuffled(rng)


def find_slip(row: Excerpt, cells: Sequence[Cell], rng: Rng, name: str) -> Question | None:
    """Four cells in the order they are worked, one of them wrong and the later ones carried from it."""
    cells = [cell for cell in cells if is_simple(cell) and row.value(cell.key) and row.can_show([cell])]
    if len(cells) < 3:
        return None
    start = int(rng.integers(max(len(cells) - 3, 1)))
    shown = cells[start : start + 4]
    place = int(rng.integers(len(shown)))
    cell, right = shown[place], row.worked(shown[: place + 1], 4)
    true = right.value(cell.key)
    if not true:
        return None
    slips: list[tuple[str | None, Any]] = [
        (mistake, formula(right.values, row.row))
        for mistake, formula in in_any_order(list(cell.mistakes.items()), rng)
    ]
    slips += [(None, true * cell.factor * factor) for factor in in_any_order([2, 0.5, 1.4], rng)]
    for mistake, value in slips:
        if value is None or not 0.03 < value / cell.factor / true < 30:  # a wild value needs no working to spot
            continue
        wrong = right.changed(cell.key, rounded(value / cell.factor)).worked(shown[place + 1 :], 4)
        is_clear = abs(wrong.value(cell.key) - true) > 2 * right.allowance(cell, 0.04)
        if is_clear and all(wrong.value(each.key) is not None for each in shown):
            return _slip_question(right, wrong, shown, place, mistake, name)
    return None


def _slip_question(
    right: Excerpt, wrong: Excerpt, shown: Sequence[Cell], place: int, mistake: str | None, name: str
) -> Question:
    def word(texts: Texts) -> Wording:
        hint = (
            Markup("<p><b>{}.</b> {}</p>").format(
                *(inline(line, texts) for line in texts.get("mistakes", mistake))
            )
            if mistake
            else ""
        )
        return Wording(
            say(name, texts, data=wrong.data(shown, texts)),
            right.solution([shown[place]], texts) + hint,
            [wrong.stated(cell.key, texts, 4) for cell in shown],
            exhibit=wrong.formulas(shown, texts),
        )

    return make(right.lab, name, "single", word, place)


def slip(lab: Lab, rng: Rng) -> Question | None:
    return find_slip(fresh_row(lab, rng), list(lab.cells.values()), rng, "slip")


def read_plot(lab: Lab, rng: Rng) -> Question | None:
    """The height of a point on one of the lab's plots."""
    variant = generate(lab.id, int(rng.integers(2**62)))
    with np.errstate(all="ignore"):
        plots = [
            each
            for each in lab.plots(shown_values(variant, grade(variant, solve(variant)).cells))
            if isinstance(each, Plot)
        ]
    for plot in in_any_order(plots, rng):
        across, up = plot.scales()
        for series in in_any_order([each for each in plot.series if each.style in ("points", "joined")], rng):
            points = plot.points(series)
            for x, y in in_any_order(points, rng) if len(points) > 2 else ():
                allowance = (
                    y * 0.07 if plot.y.log else max(0.025 * (up.ticks[-1][0] - up.ticks[0][0]), 0.005 * abs(y))
                )
                is_apart = sum(abs(across(x) - across(other)) < 20 for other, _ in points) == 1
                if is_apart and abs(y) > 6 * allowance:
                    return _plot_question(lab, plot, series.label, (x, y), allowance)
    return None


def _plot_question(lab: Lab, plot: Plot, label: str, point: tuple[float, float], allowance: float) -> Question:
    def unit(axis: Axis) -> str:
        return lab.units.get(axis.symbol, "") if axis.unit is None else axis.unit

    def word(texts: Texts) -> Wording:
        x, y = (axis.prefix + symbol_html(texts.symbol(axis.symbol)) for axis in (plot.x, plot.y))
        at, height = (
            with_unit(value, unit(axis), texts, 3) for value, axis in zip(point, (plot.x, plot.y), strict=True)
        )
        series = inline(texts.get("figures", label), texts)
        return Wording(
            say("plot", texts, series=series, x=x, y=y, at=at),
            say("plot-log" if plot.y.log else "plot-read", texts, y=y, height=height),
            exhibit=Markup("<figure>{}</figure>").format(plot.svg(texts)),
        )

    return make(lab, "plot", "numeric", word, point[1], unit=unit(plot.y), allowance=allowance)


MAKERS: dict[str, Callable[[Lab, Rng], Question | None]] = {
    "compute": compute,
    "trend": trend,
    "slip": slip,
    "plot": read_plot,
}
