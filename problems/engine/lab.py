"""A lab: its quantities, formulas, simulator, figures and texts."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias

from problems.drawing.plot import Plot
from problems.drawing.reference import Reference
from problems.drawing.sketch import Sketch
from problems.engine.bench import Bench
from problems.engine.cell import Cell
from problems.engine.dimensions import check_dimensions
from problems.engine.formula import Formula
from problems.engine.functions import CONSTANTS, FUNCTIONS, Function
from problems.engine.spec import Answer, Given, Mistake, Quantity, Reading, Rows
from problems.reading.units import declared
from problems.texts import LANGUAGES, Texts, language, load

# Values by key, each in its own unit: a number or word, or a NumPy array for a column. NaN is "not filled in".
Shown: TypeAlias = Mapping[str, Any]
Figures: TypeAlias = Callable[[Shown], Sequence[Plot | Sketch]]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Lab:
    """One laboratory work. `folder` holds its `en.toml` and `uk.toml`.

    `holds` names the conditions that are true of every generated variant. `observations` draws what
    the student would see on the stand, from the constants and readings alone. `plots` also gets the
    student's own answers, and never the key. The first of `topics` files the lab in the catalogue,
    and `source` is its course and its number there.
    """

    id: str
    folder: Path
    topics: Sequence[str]
    source: tuple[str, float]
    simulate: Callable[[Bench], None]
    rig: Callable[[], Sketch]
    answers: Sequence[Answer]
    rows: Rows = Rows(0, 0, 0)  # noqa: RUF009 - frozen
    given: Sequence[Given] = ()
    readings: Sequence[Reading] = ()
    holds: Mapping[str, str] = field(default_factory=dict)
    mistakes: Sequence[Mistake] = ()
    functions: Mapping[str, Function] = field(default_factory=dict)
    references: Sequence[Reference | Plot] = ()
    observations: Figures = lambda _: ()
    plots: Figures = lambda _: ()

    def __repr__(self) -> str:
        return f"<Lab {self.id}>"

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        listed = [*self.given, *self.readings, *self.answers]
        found = {quantity.key: quantity for quantity in listed}
        if len(found) < len(listed) or found.keys() & CONSTANTS.keys():
            raise ValueError(f"{self.id}: a key is used twice, or is the name of a constant")
        return found

    @cached_property
    def units(self) -> dict[str, str]:
        return {key: quantity.unit for key, quantity in self.quantities.items()}

    @cached_property
    def cells(self) -> dict[str, Cell]:
        """The answers in the order they are worked; each may use only those before it."""
        cells: dict[str, Cell] = {}
        for answer in self.answers:
            try:
                cells[answer.key] = self._compile(answer, cells)
            except (ValueError, SyntaxError) as error:
                raise ValueError(f"{self.id}, {answer.key}: {error}") from error
        for mistake in self.mistakes:
            if not mistake.formulas.keys() <= cells.keys():
                raise ValueError(f"{self.id}: the mistake {mistake.id} names a key that is not an answer")
        return cells

    @cached_property
    def conditions(self) -> dict[str, Formula]:
        return {name: self._formula(source, list(self.cells)) for name, source in self.holds.items()}

    @cached_property
    def spellings(self) -> dict[str, dict[str, list[str]]]:
        """For each word quantity, its words and their names in every language."""
        return {
            key: {word: [self.texts(locale).word(word) for locale in LANGUAGES] for word in quantity.words}
            for key, quantity in self.quantities.items()
            if quantity.words
        }

    @cached_property
    def _texts(self) -> dict[str, Texts]:
        return {locale: Texts(locale, load(self.folder, locale), self.units) for locale in LANGUAGES}

    def texts(self, locale: str) -> Texts:
        return self._texts[language(locale)]

    def title(self, locale: str) -> str:
        return str(self.texts(locale).own["title"])

    def names(self, key: str) -> dict[str, str]:
        """A quantity's name in each language, for an error message."""
        return {locale: self.texts(locale).name(key).replace("$", "") for locale in LANGUAGES}

    def _formula(self, source: str, answers: Sequence[str]) -> Formula:
        known = [*self.given, *self.readings, *(self.quantities[key] for key in answers)]
        singles = {quantity.key for quantity in known if not quantity.per_row}
        columns = {quantity.key for quantity in known if quantity.per_row}
        return Formula(source, singles, columns, FUNCTIONS | dict(self.functions))

    def _compile(self, answer: Answer, earlier: Mapping[str, Cell]) -> Cell:
        def compiled(source: str) -> Formula:
            formula = self._formula(source, list(earlier))
            if formula.per_row and not answer.per_row:
                raise ValueError(f"a single cell cannot use a row's value, in {source!r}")
            return formula

        formula = compiled(answer.formula)
        if (answer.unit == "word") != bool(answer.words):
            raise ValueError("the unit `word` and a list of `words` go together")
        if not answer.empirical:
            check_dimensions(formula, answer.unit, self.units)
        return Cell(
            key=answer.key,
            unit=answer.unit,
            factor=declared(answer.unit).factor,
            per_row=answer.per_row,
            words=tuple(answer.words),
            formula=formula,
            also=tuple(map(compiled, answer.also)),
            mistakes={m.id: compiled(m.formulas[answer.key]) for m in self.mistakes if answer.key in m.formulas},
            relative=answer.relative,
            absolute=compiled(str(answer.absolute)) if answer.absolute else None,
            margin=answer.margin,
            table=answer.table,
            is_first_step=not any(key in earlier for key, _ in formula.uses),
        )
