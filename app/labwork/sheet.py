"""A table as a page shows it: the entries, how each was read, and their marks."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from markupsafe import Markup, escape
from werkzeug.datastructures import MultiDict

from app.core.i18n import language
from app.labwork.boxes import Box, Slot, box, field_name, html, slots
from app.labwork.stencils import stencil
from problems import Mark, Variant, Verdict
from problems.drawing.numbers import format_column
from problems.drawing.prose import inline
from problems.engine import figures, layout, worked
from problems.engine.cell import Cell
from problems.engine.lab import Lab
from problems.engine.registry import get_lab
from problems.engine.solving import key_values
from problems.reading.numbers import MAX_LENGTH
from problems.texts import Texts


class Slip(NamedTuple):
    """The wrong cells of one column that share an explanation."""

    key: str
    rows: list[int | None]
    title: Markup
    hint: Markup


def answers_from(form: "MultiDict[str, str]", lab: Lab, rows: int) -> dict[str, Any]:
    """The posted cells as `problems.grade` takes them, each just as it was typed."""
    typed, longest = form.to_dict().get, 4 * MAX_LENGTH
    return {
        key: [typed(field_name(key, row), "")[:longest] for row in range(rows)]
        if cell.per_row
        else typed(field_name(key, None), "")[:longest]
        for key, cell in lab.cells.items()
    }


def text_at(answers: Mapping[str, Any], key: str, row: int | None) -> str:
    typed = answers.get(key) or ""
    return str(typed if row is None else typed[row] if row < len(typed) else "")


def readings_of(lab: Lab, answers: Mapping[str, Any], rows: int) -> dict[str, dict[str, str]]:
    """How each entry is read, for the page's script."""
    boxes = (box(at, text_at(answers, at.key, at.row)) for at in slots(lab, rows))
    return {each.name: {"read": each.read, "problem": each.remark} for each in boxes if each.text}


@dataclass(frozen=True)
class Sheet:
    """`marks` were given to `marked`. A cell that has been changed since then shows no verdict."""

    variant: Variant
    answers: Mapping[str, Any]
    marks: Sequence[Mark] = ()
    marked: Mapping[str, Any] | None = None

    @cached_property
    def lab(self) -> Lab:
        return get_lab(self.variant.lab)

    @cached_property
    def texts(self) -> Texts:
        return self.lab.texts(language())

    @property
    def tables(self) -> list[layout.Table]:
        return layout.tables(self.lab)

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(mark.verdict for mark in self.marks)

    def _boxes(self) -> Iterator[tuple[Slot, Box]]:
        marks, answers, marked = {(mark.key, mark.row): mark for mark in self.marks}, self.answers, self.marked
        is_unchanged = marked is None or marked == answers
        for at in slots(self.lab, self.variant.rows):
            text = text_at(answers, at.key, at.row)
            is_marked = is_unchanged or text == text_at(marked or {}, at.key, at.row)
            yield at, box(at, text, marks.get((at.key, at.row)) if is_marked else None)

    def unreadable(self) -> list[tuple[Slot, Box]]:
        return [(at, shown) for at, shown in self._boxes() if shown.verdict is Verdict.INVALID]

    def workbench(self, result: Markup, observations: Markup) -> Markup:
        """The table to fill in, with the theory, data and formulas."""
        around = {"result": result, "observations": observations, "open": "" if self.marks else "open"}
        return self._filled("workbench", around | self._cells(editable=True))

    def marked_table(self) -> Markup:
        return self._filled("marked", self._cells(editable=False))

    def measurements(self, whose: str = "") -> Markup:
        return self._filled("measurements", {"whose": f" {escape(whose)}".rstrip()})

    def _cells(self, editable: bool) -> dict[str, str]:
        return {at.name: html(at, shown, editable) for at, shown in self._boxes()}

    def _filled(self, macro: str, gaps: dict[str, str]) -> Markup:
        given = {field_name(key, None): escape(self.given(key)) for key in self.variant.given}
        readings = {
            field_name(key, row): text for key, column in self.readings.items() for row, text in enumerate(column)
        }
        found = stencil(macro, self.lab, language(), self.variant.rows)
        return found.filled({"whose": "", **given, **readings, **gaps})

    def given(self, key: str) -> str:
        value = self.variant.given[key]
        return self.texts.word(value) if isinstance(value, str) else format_column([value], language())[0]

    @cached_property
    def readings(self) -> dict[str, list[str]]:
        return {key: format_column(column, language()) for key, column in self.variant.readings.items()}

    def slips(self) -> list[Slip]:
        rows: dict[tuple[str, str | None], list[int | None]] = {}
        for mark in self.marks:
            if mark.verdict is Verdict.WRONG:
                rows.setdefault((mark.key, mark.mistake), []).append(mark.row)
        return [
            Slip(
                key,
                found,
                *(inline(line, self.texts) for line in self.texts.find("mistakes", name or "") or ("", "")),
            )
            for (key, name), found in rows.items()
        ]

    def observations(self) -> list[figures.Figure]:
        return figures.observations(self.variant, language())

    def plots(self) -> list[figures.Figure]:
        return figures.plots(self.variant, self.marks, language()) if self.marks else []

    def solution(self) -> list[tuple[Cell, list[worked.Working]]]:
        """The key. Only for practice, for an instructor, or once the assignment allows it."""
        values = key_values(self.variant)
        return [
            (cell, [worked.working(cell, row, values, self.texts) for row in cell.rows(values)])
            for cell in self.lab.cells.values()
        ]
