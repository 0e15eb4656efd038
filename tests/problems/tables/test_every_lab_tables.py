"""Whatever lab is added, its table goes out and comes back."""

import io
from functools import cache

import openpyxl
import pytest

import problems
from problems import ProblemError
from problems.engine.registry import get_lab, lab_ids
from problems.tables import read_readings, read_table, template
from tests.support.books import delimited, parts_of
from tests.support.student import Student

pytestmark = pytest.mark.parametrize("lab_id", lab_ids())


@cache
def worked(lab_id):
    variant = problems.generate(lab_id, 1)
    return variant, Student(variant).work(write=lambda value: float(f"{value:.5g}"))


def flat(answers, keys):
    return [
        value for key in keys for value in (answers[key] if isinstance(answers[key], list) else [answers[key]])
    ]


def assert_reads_back(lab_id, content, locale):
    variant, answers = worked(lab_id)
    upload = read_table(variant, content, locale)
    assert [str(warning) for warning in upload.warnings] == []
    assert all(isinstance(text, str) for text in flat(upload.answers, answers))
    marks = problems.grade(variant, upload.answers, locale).cells
    assert [mark.value for mark in marks] == flat(answers, answers)


@pytest.mark.parametrize(
    ("kind", "written", "read"), [("csv", "uk", "en"), ("csv", "en", "uk"), ("xlsx", "uk", "uk")]
)
def test_a_filled_template_reads_back_in_either_language(lab_id, kind, written, read):
    variant, answers = worked(lab_id)
    assert_reads_back(lab_id, template(variant, kind, written, answers), read)


@pytest.mark.parametrize(("locale", "code_page"), [("uk", "cp1251"), ("en", "cp1252")])
def test_a_code_page_without_greek_letters_loses_nothing(lab_id, locale, code_page):
    variant, answers = worked(lab_id)
    text = template(variant, "csv", locale, answers).decode("utf-8-sig")
    assert_reads_back(lab_id, text.encode(code_page, "replace"), locale)


@pytest.mark.parametrize("with_units", [False, True])
def test_bare_keys_head_a_plain_table_in_any_order(lab_id, with_units):
    variant, answers = worked(lab_id)
    units = get_lab(lab_id).units
    values = {**variant.given, **variant.to_dict()["readings"], **answers}
    columns = [
        [f"{key} [{units[key]}]" if with_units and units[key] else key, *flat(values, [key])]
        for key in reversed(values)
    ]
    rows = [
        [column[row] if row < len(column) else "" for column in columns] for row in range(max(map(len, columns)))
    ]
    assert_reads_back(lab_id, delimited(rows, ","), "uk")


def test_a_table_can_run_sideways(lab_id):
    variant, answers = worked(lab_id)
    values = {**variant.given, **variant.to_dict()["readings"], **answers}
    assert_reads_back(lab_id, delimited([[key, *flat(values, [key])] for key in values], "\t"), "en")


def test_a_template_holds_the_variant_and_no_other_number(lab_id):
    variant, _ = worked(lab_id)
    content = template(variant, "xlsx", "en")
    (sheet,) = openpyxl.load_workbook(io.BytesIO(content)).worksheets
    numbers = {cell for row in sheet.values for cell in row if isinstance(cell, int | float)}
    own = {*variant.given.values(), *sum(variant.readings.values(), ()), *range(1, variant.rows + 1)}
    assert numbers == {value for value in own if not isinstance(value, str)}
    assert b"<f>" not in parts_of(content)["xl/worksheets/sheet1.xml"]
    words = [cell for cell in get_lab(lab_id).cells.values() if cell.words]
    lists = sum(len(rule.sqref.ranges) for rule in sheet.data_validations.dataValidation)
    assert lists == sum(variant.rows if cell.per_row else 1 for cell in words)


def test_a_blank_template_another_variant_and_another_lab_are_refused(lab_id):
    variant, answers = worked(lab_id)
    another_lab = worked(lab_ids()[lab_ids().index(lab_id) - 1])
    for code, source, typed in (
        ("table-blank", variant, None),
        ("other-variant", problems.generate(lab_id, 2), answers),
        ("other-lab", *another_lab),
    ):
        with pytest.raises(ProblemError) as caught:
            read_table(variant, template(source, "csv", "uk", typed), "uk")
        assert caught.value.code == code


def test_a_template_gives_back_its_readings(lab_id):
    variant, answers = worked(lab_id)
    upload = read_readings(get_lab(lab_id), template(variant, "csv", "uk", answers), "en")
    values = {**variant.given, **variant.to_dict()["readings"]}
    assert (upload.answers.keys(), upload.warnings) == (values.keys(), [])
    for text, value in zip(flat(upload.answers, values), flat(values, values), strict=True):
        assert type(value)(text) == value
