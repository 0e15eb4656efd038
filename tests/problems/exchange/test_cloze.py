"""A lab's table as a cloze question."""

import random

import numpy as np
import pytest
from bs4 import BeautifulSoup

import problems
from problems.drawing.markup import plain_text
from problems.engine import figures, layout
from problems.engine.registry import get_lab, lab_ids
from problems.exchange import export, read_questions, xml_writer
from problems.exchange.cloze import cloze
from problems.exchange.outgoing import Category
from problems.exchange.tolerances import steady_variant
from problems.questions.quiz import lab_pool
from tests.support import moodle
from tests.support.student import Student, three_digits


def written(variant, tolerances, locale):
    item = cloze(variant, tolerances, 1, get_lab(variant.lab).texts(locale))
    [question] = moodle.questions(xml_writer.write([Category(["lab"], "", [item])]), "cloze")
    return question


def typed(lab, answers, locale):
    """In the order of the gaps."""
    columns = (np.atleast_1d(answers[cell.key]).tolist() for table in layout.tables(lab) for cell in table.cells)
    return [lab.texts(locale).word(x) if isinstance(x, str) else x for column in columns for x in column]


@pytest.mark.parametrize("lab_id", lab_ids())
def test_a_careful_student_passes_every_gap_and_a_careless_one_does_not(lab_id):
    lab, rng, coin = get_lab(lab_id), np.random.default_rng(0), random.Random(0)
    for locale in ("en", "uk", "en"):
        variant, tolerances = steady_variant(lab, rng)
        gaps = moodle.gaps(written(variant, tolerances, locale))
        for carry in (three_digits, float, lambda x: coin.choice([three_digits, float])(x)):
            answers = typed(lab, Student(variant, g=9.8, pi=3.14).work(carry, three_digits), locale)
            assert [(gap, x) for gap, x in zip(gaps, answers, strict=True) if not moodle.accepts(gap, x)] == []

        right = zip(gaps, typed(lab, problems.solve(variant), locale), strict=True)
        passed = [moodle.accepts(gap, x * 1.1) for gap, x in right if x and not isinstance(x, str)]
        assert sum(passed) <= 0.5 * len(passed)


@pytest.mark.parametrize("lab_id", lab_ids())
def test_the_question_holds_all_that_is_needed_to_work_it(lab_id):
    lab = get_lab(lab_id)
    variant, tolerances = steady_variant(lab, np.random.default_rng(1))
    question = written(variant, tolerances, "en")
    html = question.findtext("questiontext/text")
    page = BeautifulSoup(html, "html.parser")
    rows = [[td.text.replace("−", "-") for td in tr("td")] for tr in page("tr")]
    numbers = [list(map(float, row)) for row in rows if all(x.lstrip("-").replace(".", "").isdigit() for x in row)]
    for column in variant.readings.values():
        assert list(column) in numbers
    for value in variant.given.values():
        assert isinstance(value, str) or not 1e-4 <= abs(value) < 1e7 or [value] in numbers
    assert sum(bool(tr.select("td > div > math")) for tr in page("tr")) == len(lab.cells)
    for reference in figures.reference_tables(lab, "en"):
        assert plain_text(reference.title) in plain_text(html)
    files = [f"@@PLUGINFILE@@/{file.get('name')}" for file in question.findall("questiontext/file")]
    assert [image["src"] for image in page("img")] == files
    assert len(files) > len(figures.reference_charts(lab, "en"))
    assert html.count("{") == len(moodle.gaps(question))


def test_a_cell_worked_straight_from_the_readings_keeps_the_usual_one_per_cent():
    lab = get_lab("reproducibility")
    variant, tolerances = steady_variant(lab, np.random.default_rng(0))
    mean = np.mean([variant.readings[f"x{n}"][0] for n in range(1, 6)])
    assert moodle.gaps(written(variant, tolerances, "en"))[0] == pytest.approx((mean, mean / 100), rel=0.01)


def test_tables_have_their_own_category_which_warns_of_lost_carried_marks():
    lab = get_lab("venturi-meter")
    content = export(lab, "moodle-xml", "en", tables=3, seed=1, hidden=lab_pool(lab).ids)
    questions, tables = moodle.questions(content, "category")
    assert questions.findtext("category/text") == f"$course$/{lab.title('en')}"
    assert tables.findtext("category/text") == f"$course$/{lab.title('en')}/Table variants"
    assert "Carried marks are lost" in tables.findtext("info/text")
    assert len({moodle.gaps(each)[0] for each in moodle.questions(content, "cloze")}) == 3
    assert ["cloze" in str(each.reason) for each in read_questions(content, "en").skipped] == [True] * 3
