"""A variant's whole table as one cloze question: Moodle's `question/type/multianswer`."""

import html
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import ROUND_UP, Context

from markupsafe import Markup

from problems.drawing.numbers import format_column, format_number
from problems.drawing.prose import inline, paragraphs
from problems.drawing.symbols import symbol_html
from problems.engine import figures, layout, worked
from problems.engine.cell import Cell
from problems.engine.functions import CONSTANTS
from problems.engine.lab import Lab
from problems.engine.registry import get_lab
from problems.engine.solving import solve
from problems.engine.variant import Variant
from problems.exchange.outgoing import Item, legible
from problems.exchange.tolerances import Tolerances
from problems.texts import Texts

# Classes of Moodle's own themes.
_TABLE = Markup('<div style="overflow-x:auto"><table class="table table-sm" style="width:auto">{}</table></div>')


def cloze(variant: Variant, tolerances: Tolerances, number: int, texts: Texts) -> Item:
    lab, key = get_lab(variant.lab), solve(variant)
    name = texts.get("exchange", "table-name").format(lab=lab.title(texts.locale), number=f"{number:02}")

    def gaps(cell: Cell) -> list[str]:
        rights = enumerate(key[cell.key]) if cell.per_row else [(None, key[cell.key])]
        if cell.words:
            return [_choice(cell, right, texts) for _, right in rights]
        return [_numerical(right, tolerances[cell.key, row]) for row, right in rights]

    parts = [*_opening(lab, texts), *map(_figure, figures.observations(variant, texts.locale))]
    for table in layout.tables(lab):
        if table.id:
            parts.append(Markup("<h4>{}</h4>").format(inline(texts.get("tables", table.id), texts)))
        parts += [_heading("data", texts), *_data(table, variant, texts)]
        parts += [_heading("formulas", texts), _formulas(table.cells, variant.rows, texts)]
        parts.append(_heading("results", texts))
        for cells in filter(None, (table.before, table.columns, table.after)):
            parts.append(_grid([(cell.key, gaps(cell)) for cell in cells], texts, cells[0].per_row))
    return Item("cloze", name, legible("\n".join([*parts, *_references(lab, texts)])))


def _numerical(right: float, tolerance: float) -> Markup:
    """Both are written short, and the interval only grows by that."""
    shown = float(f"{right:.5g}")
    slip = 0.0 if math.isclose(shown, right) else abs(shown - right)
    margin = Context(3, ROUND_UP).create_decimal(f"{tolerance + slip:.8g}")
    return Markup(f"{{1:NUMERICAL:={shown:.10g}:{float(margin):.10g}}}")


def _choice(cell: Cell, right: str, texts: Texts) -> Markup:
    def written(word: str) -> str:
        # Moodle decodes entities once and shows the result as HTML. It has no escape for a tilde.
        escaped = html.escape(html.escape(texts.word(word), quote=False), quote=False)
        return re.sub("[#}]", r"\\\g<0>", escaped).replace("~", "∼")

    options = (("=" if word == right else "%0%") + written(word) for word in cell.words)
    return Markup(f"{{1:MULTICHOICE:{'~'.join(options)}}}")


def _heading(name: str, texts: Texts) -> Markup:
    return Markup("<h5>{}</h5>").format(texts.get("exchange", name))


def _figure(figure: figures.Figure) -> Markup:
    return Markup("<figure>{}<figcaption>{}</figcaption></figure>").format(figure.svg, figure.title)


def _each(template: str, values: Iterable[object]) -> Markup:
    return Markup("").join(map(Markup(template).format, values))


def _opening(lab: Lab, texts: Texts) -> Iterator[Markup]:
    yield Markup("<p><b>{}</b></p><p>{}</p>").format(lab.title(texts.locale), inline(texts.own["aim"], texts))
    yield Markup("<details><summary>{}</summary>{}{}<ol>{}</ol></details>").format(
        texts.get("exchange", "theory"),
        paragraphs(texts.own["theory"], texts),
        _figure(figures.rig(lab, texts.locale)),
        _each("<li>{}</li>", (inline(part, texts) for part in texts.own["parts"])),
    )
    yield Markup("<p>{} {}</p>").format(texts.get("exchange", "task"), texts.get("exchange", "decimal-point"))


def _grid(lines: Sequence[tuple[str, Sequence[str]]], texts: Texts, numbered: bool) -> Markup:
    """A line for each quantity, so that its name fits; the table's rows run across."""
    rows = []
    if numbered:
        headings = [texts.get("exchange", "row"), *range(1, len(lines[0][1]) + 1)]
        rows.append(_each('<th scope="col">{}</th>', headings))
    for key, values in lines:
        unit = texts.unit(CONSTANTS[key].unit) if key in CONSTANTS else texts.unit_of(key)
        name, symbol = texts.name(key), texts.symbol(key)
        is_repeated = texts.units.get(key) == "word" and symbol.lower() in name.lower()  # "Flow regime Regime"
        label = Markup('<th scope="row" style="font-weight:normal;min-width:11em">{} {}{}</th>').format(
            inline(name, texts), "" if is_repeated else symbol_html(symbol), unit and f",\N{NO-BREAK SPACE}{unit}"
        )
        rows.append(label + _each("<td>{}</td>", values))
    return _TABLE.format(_each("<tr>{}</tr>", rows))


def _data(table: layout.Table, variant: Variant, texts: Texts) -> Iterator[Markup]:
    used = {key for cell in table.cells for key, _ in cell.formula.uses} - {"pi"}
    given = {key: variant.given[key] for key in table.given}
    given |= {name: constant.value for name, constant in CONSTANTS.items() if name in used}
    constants = [
        (key, [texts.word(value) if isinstance(value, str) else format_number(value, texts.locale, 10)])
        for key, value in given.items()
    ]
    if constants:
        yield _grid(constants, texts, numbered=False)
    if table.readings:
        readings = [(key, format_column(variant.readings[key], texts.locale)) for key in table.readings]
        yield _grid(readings, texts, numbered=True)


def _formulas(cells: Sequence[Cell], rows: int, texts: Texts) -> Markup:
    def shown(cell: Cell) -> Markup:
        cases = ((case.opening + " " + case.formula).strip() for case in worked.cases(cell, texts, rows))
        note = _each("<small>{}</small>", filter(None, [inline(texts.note(cell.key), texts)]))
        lines = _each('<div style="padding:0.2em 0;white-space:nowrap">{}</div>', cases)
        return Markup("<td>{}</td><td>{}{}</td>").format(inline(texts.name(cell.key), texts), lines, note)

    return _TABLE.format(_each("<tr>{}</tr>", map(shown, cells)))


def _references(lab: Lab, texts: Texts) -> Iterator[Markup]:
    for reference in figures.reference_tables(lab, texts.locale):
        rows = [_each('<th scope="col">{}</th>', reference.headings)]
        rows += [
            _each('<th scope="row">{}</th>', row[:1]) + _each("<td>{}</td>", row[1:]) for row in reference.rows
        ]
        yield Markup("<h5>{}</h5>{}").format(reference.title, _TABLE.format(_each("<tr>{}</tr>", rows)))
        yield _each("<p><small>{}</small></p>", filter(None, [reference.note]))
    yield from map(_figure, figures.reference_charts(lab, texts.locale))
