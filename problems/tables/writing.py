"""The table to fill in, as .xlsx or CSV. Only the variant is consulted, so the key cannot get into it."""

import csv
import io
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

import xlsxwriter

from problems.drawing.symbols import label_text, split_symbol
from problems.engine.entries import read_entry
from problems.engine.lab import Lab
from problems.engine.layout import tables
from problems.engine.registry import get_lab
from problems.engine.variant import Variant
from problems.reading.numbers import MAX_LENGTH, Number, clean, from_float
from problems.tables.headings import label, plain_name
from problems.tables.spelling import spell
from problems.texts import language

_BOX = {"border": 1, "border_color": "#B7BEC7", "valign": "vcenter"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "section": {"bold": True, "font_size": 12},
    "note": {"font_color": "#50575F"},
    "aside": {"font_color": "#50575F", "indent": 1, "valign": "vcenter"},
    "name": _BOX | {"font_size": 9, "text_wrap": True, "align": "center", "bg_color": "#DDE7F2"},
    "symbol": _BOX | {"bold": True, "align": "center", "bg_color": "#DDE7F2"},
    "number": _BOX | {"align": "center", "bg_color": "#F1F3F5"},
    "given": _BOX | {"align": "right", "bg_color": "#F1F3F5"},
    "input": _BOX | {"align": "right", "bg_color": "#FFF8D6"},
}
_WIDTH = 15


class _Item(NamedTuple):
    style: str
    value: Number | str = ""
    key: str = ""


def template(
    variant: Variant, kind: Literal["xlsx", "csv"], locale: str, answers: Mapping[str, Any] | None = None
) -> bytes:
    """`answers` are the student's own typed texts, in the shape that `grade` takes."""
    lab, locale = get_lab(variant.lab), language(locale)
    rows = list(_Layout(lab, variant, locale, answers or {}).rows())
    if kind not in ("xlsx", "csv"):
        raise ValueError(f"a template is xlsx or csv, not {kind}")
    return _as_xlsx(lab, rows, locale) if kind == "xlsx" else _as_csv(rows, locale)


class _Layout(NamedTuple):
    """One sheet. A row's readings and answers share a line, so a formula fills down."""

    lab: Lab
    variant: Variant
    locale: str
    answers: Mapping[str, Any]

    def rows(self) -> Iterator[list[_Item]]:
        texts = self.lab.texts(self.locale)
        yield [_Item("title", self.lab.title(self.locale))]
        yield [_Item("note", texts.get("spreadsheet", "how"))]
        shown: set[str] = set()
        for table in tables(self.lab):
            given, readings = ([key for key in keys if key not in shown] for keys in (table.given, table.readings))
            shown.update(given, readings)
            before, columns, after = ([cell.key for cell in part] for part in table[3:])
            parts = [
                [self._single(key) for key in given + before],
                list(self._grid(readings + columns)) if readings + columns else [],
                [self._single(key) for key in after],
            ]
            heading = [[_Item("section", label_text(texts.get("tables", table.id), texts))]] if table.id else []
            for part in filter(None, parts):
                yield from ([], *heading, *part)
                heading = []

    def _single(self, key: str) -> list[_Item]:
        return [self._symbol(key), self._value(key, None), _Item("aside", plain_name(self.lab, key, self.locale))]

    def _grid(self, keys: list[str]) -> Iterator[list[_Item]]:
        yield [_Item("name"), *(_Item("name", plain_name(self.lab, key, self.locale)) for key in keys)]
        yield [_Item("symbol", self.lab.texts(self.locale).get("spreadsheet", "row")), *map(self._symbol, keys)]
        for row in range(self.variant.rows):
            yield [_Item("number", from_float(row + 1)), *(self._value(key, row) for key in keys)]

    def _symbol(self, key: str) -> _Item:
        return _Item("symbol", label(self.lab, key, self.locale), key)

    def _value(self, key: str, row: int | None) -> _Item:
        word = self.lab.texts(self.locale).word
        if key not in self.lab.cells:
            value = self.variant.given[key] if row is None else self.variant.readings[key][row]
            return _Item("given", word(value) if isinstance(value, str) else from_float(value))
        typed = self.answers.get(key)
        column = typed if isinstance(typed, list | tuple) else [typed]
        typed = column[row or 0] if (row or 0) < len(column) else None
        entry = read_entry(self.lab, key, typed, self.locale)
        if isinstance(entry, Number | str):
            return _Item("input", word(entry) if isinstance(entry, str) else entry, key)
        return _Item("input", "" if entry is None else clean(str(typed))[:MAX_LENGTH], key)


def _as_csv(rows: list[list[_Item]], locale: str) -> bytes:
    def text(value: Number | str) -> str:
        if isinstance(value, Number):
            return spell(value, "en").replace(".", "," if locale == "uk" else ".")
        return f"'{value}" if value.startswith(tuple("=+-@")) else value  # or Excel would run it

    width, output = max(map(len, rows)), io.StringIO()
    writer = csv.writer(output, delimiter=";" if locale == "uk" else ",")
    writer.writerows([text(item.value) for item in row] + [""] * (width - len(row)) for row in rows)
    return output.getvalue().encode("utf-8-sig", "replace")


def _as_xlsx(lab: Lab, rows: list[list[_Item]], locale: str) -> bytes:
    texts, output = lab.texts(locale), io.BytesIO()
    book = xlsxwriter.Workbook(output, {"in_memory": True})
    book.set_properties({"title": lab.title(locale)})
    styles = {name: book.add_format(style) for name, style in _STYLES.items()}
    bold, low, high = (book.add_format({"bold": True, "font_script": script}) for script in (0, 2, 1))
    sheet = book.add_worksheet(texts.get("spreadsheet", "sheet"))
    longest = max(len(label(lab, key, locale)) for key in lab.quantities)
    longest_word = max((len(texts.word(word)) for words in lab.spellings.values() for word in words), default=0)
    sheet.set_column(0, 0, max(_WIDTH, longest + 2))
    sheet.set_column(1, max(map(len, rows)), _WIDTH)
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
    for row, items in enumerate(rows):
        if items and items[0].style == "name":
            sheet.set_row(row, 12 * (2 + max(len(str(item.value)) for item in items) // _WIDTH))
        elif items and items[0].style == "symbol":
            sheet.set_row(row, 19)
        for column, (style, value, key) in enumerate(items):
            base, below, above = split_symbol(texts.symbol(key)) if key else ("", "", "")
            if isinstance(value, Number):
                sheet.write_number(row, column, value.value, styles[style])
            elif style == "symbol" and (below or above):
                unit = texts.unit_of(key)
                runs = ((bold, base), (low, below), (high, above), (bold, unit and f", {unit}"))
                sheet.write_rich_string(row, column, *(x for run in runs if run[1] for x in run), styles[style])
            elif value:
                sheet.write_string(row, column, value, styles[style])
            else:
                sheet.write_blank(row, column, None, styles[style])
            if style == "input" and key in lab.spellings:
                words = [texts.word(word).replace(",", "") for word in lab.spellings[key]]
                rule = {"validate": "list", "source": words, "error_type": "warning"}
                sheet.data_validation(row, column, row, column, rule)
                sheet.set_column(column, column, max(_WIDTH, longest_word + 3))
    book.close()
    return output.getvalue()
