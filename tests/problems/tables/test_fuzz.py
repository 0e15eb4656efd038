"""Any input gives a result or a ProblemError that can be shown in both languages."""

import os
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

import problems
from problems import ProblemError
from problems.engine.registry import get_lab
from problems.reading.rosters import ROLES, read_roster
from problems.reading.sheets import read_sheets
from problems.tables import read_readings, read_table
from tests.support.books import SAVED, delimited, parts_of, zipped

# HYDROLAB_TEST_SEEDS=1000 runs the same tests at length.
RUNS = int(os.environ.get("HYDROLAB_TEST_SEEDS", "30"))
VARIANT = problems.generate("friction-head-loss", 1)
LAB = get_lab(VARIANT.lab)

TABLE_WORDS = (
    "Q|v|S|d|t|τ|Re|h1|Режим|Q, л/хв|Q [m3/s]|t, K|?, с|Витрата|№|n|м|л/с|%|10⁻⁶ м²/с|ν, 10^-99 м2/с"
    "|Q, 1e99|=|d = 5|1|2|3|0|0,25|1,250|1.250|1.000,5|65%|1e99|-|#REF!|12.бер|=A1|ламінарний|Середнє|||"
)
ROSTER_WORDS = (
    "ПІБ|Прізвище|Ім'я|По батькові|Name|Група|E-mail|№|1|2.|ПБ-21|Група ПБ-22|Іщенко Євген|Олена|Коваль|Юріївна"
    "|І. П.|Wei Zhang|a@example.edu|b@|Декан|(староста)|Student, Test|-|,|||"
)


def grids(words):
    cell = st.sampled_from(words.split("|")) | st.text(max_size=4)
    rows = st.lists(st.lists(cell, max_size=6), max_size=7)
    return st.builds(delimited, rows, st.sampled_from(";,\t |"))


def quick(runs):
    return settings(derandomize=True, deadline=None, database=None, max_examples=runs)


def outcome(reader, *arguments):
    try:
        return reader(*arguments)
    except ProblemError as error:
        assert error.message("uk") != error.message("en")
        return None


@quick(2 * RUNS)
@given(grids(TABLE_WORDS), st.sampled_from(["en", "uk"]))
def test_any_table_can_be_marked_or_is_refused(text, locale):
    if upload := outcome(read_table, VARIANT, text, locale):
        marks = problems.grade(VARIANT, upload.answers, locale).cells
        assert upload.warnings or all(mark.verdict != "invalid" for mark in marks)
        assert all(warning.message("uk") for warning in upload.warnings)
    if upload := outcome(read_readings, LAB, text, locale):
        assert len({len(column) for column in upload.answers.values() if isinstance(column, list)}) <= 1
        assert all(warning.message("uk") for warning in upload.warnings)


@quick(2 * RUNS)
@given(grids(ROSTER_WORDS), st.dictionaries(st.integers(0, 3), st.sampled_from(ROLES), max_size=2))
def test_any_roster_has_named_people_with_their_own_addresses(text, roles):
    if roster := outcome(read_roster, text, roles):
        emails = [person.email for person in roster.people if person.email]
        assert len(set(emails)) == len(emails)
        assert all(0 < len(person.name) <= 100 for person in roster.people)
        assert all(column.role in ROLES for column in roster.columns)


@quick(2 * RUNS)
@given(st.binary(max_size=60) | st.text(max_size=60))
def test_any_bytes_make_a_rectangle(content):
    for sheet in outcome(read_sheets, content) or ():
        assert len({len(row) for row in sheet.rows}) == 1


@quick(RUNS // 2)
@given(st.sampled_from(["xlsx", "xls", "ods"]), st.builds(Random, st.integers()))
def test_a_damaged_workbook_is_read_or_refused(kind, random):
    def damaged(content):
        content = bytearray(content)
        for _ in range(random.choice([1, 2, 8]) if content else 0):
            content[random.randrange(len(content))] = random.choice(b"\x00\x01\x7f\xff09AZ-")
        return bytes(content)

    content = (SAVED / f"odd-cells.{kind}").read_bytes()
    if kind == "xls":
        content = damaged(content)
    else:
        parts = parts_of(content)
        name = random.choice(
            [name for name in parts if "sheet1" in name or "workbook" in name or "content" in name]
        )
        content = zipped(parts | {name: damaged(parts[name])})
    sheets = outcome(read_sheets, content)
    assert sheets is None or all(sheet.rows for sheet in sheets)
