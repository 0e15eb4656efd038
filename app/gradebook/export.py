"""The gradebook as a spreadsheet."""

import csv
import io

import xlsxwriter

from app.core.i18n import _, language
from app.gradebook.book import Book
from app.gradebook.wording import NATIONAL

Cell = str | float | None


def rows(book: Book) -> list[list[Cell]]:
    labs = [f"{number}. {each.title}" for number, each in enumerate(book.assignments, 1)]
    people = [_("Full name"), _("Group"), _("E-mail"), _("Login")]
    table: list[list[Cell]] = [
        [*people, *labs, _("Points"), _("Out of"), _("Total, of 100"), "ECTS", _("National scale"), _("Credit")]
    ]
    for enrolment, standings, total in book.lines:
        user = enrolment.user
        points = [standings[each].points if each in standings else None for each in book.assignments]
        grades = [total.ects, str(NATIONAL[total.national]), _("earned") if total.has_credit else _("not earned")]
        table.append(
            [
                user.name,
                enrolment.group_name,
                user.email,
                user.login,
                *points,
                total.earned,
                total.possible,
                total.score,
                *grades,
            ]
        )
    return table


def as_csv(table: list[list[Cell]]) -> bytes:
    """Excel needs the byte-order mark, and in Ukrainian also semicolons and decimal commas."""
    is_ukrainian = language() == "uk"

    def written(cell: Cell) -> str:
        if isinstance(cell, str):  # a name must not run as a formula
            return f"'{cell}" if cell.startswith(("=", "+", "-", "@", "\t", "\r")) else cell
        return "" if cell is None else f"{cell:.10g}".replace(".", "," if is_ukrainian else ".")

    text = io.StringIO()
    csv.writer(text, delimiter=";" if is_ukrainian else ",").writerows(map(written, row) for row in table)
    return text.getvalue().encode("utf-8-sig")


def as_xlsx(table: list[list[Cell]]) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet(_("Gradebook"))
        heading = workbook.add_format({"bold": True, "text_wrap": True, "valign": "top", "bottom": 1})
        for row, cells in enumerate(table):
            for column, cell in enumerate(cells):
                if isinstance(cell, str) and cell:
                    sheet.write_string(row, column, cell, None if row else heading)
                elif isinstance(cell, int | float):
                    sheet.write_number(row, column, cell)
        for first, last, width in ((0, 0, 36), (1, 1, 10), (2, 3, 26), (4, len(table[0]) - 1, 15)):
            sheet.set_column(first, last, width)
        sheet.set_row(0, 78)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(table) - 1, len(table[0]) - 1)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
    return file.getvalue()
