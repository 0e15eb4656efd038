"""Every registered lab has all that its page shows, in both languages."""

import re
from xml.etree import ElementTree

import pytest

import problems
from problems.drawing.prose import inline, paragraphs
from problems.engine import figures, layout, worked
from problems.engine.solving import key_values
from problems.reading.numbers import read_number
from problems.texts import LANGUAGES, shared

both_languages = pytest.mark.parametrize("locale", LANGUAGES)


def shape(texts):
    if isinstance(texts, dict):
        return {key: shape(value) for key, value in texts.items()}
    return [shape(value) for value in texts] if isinstance(texts, list) else "text"


def well_formed(html):
    return ElementTree.fromstring(f"<p>{html}</p>".replace("&#160;", " ")) is not None


def test_both_languages_have_the_same_texts(lab):
    assert shape(lab.texts("uk").own) == shape(lab.texts("en").own)
    assert shape(shared("uk")) == shape(shared("en"))
    assert not re.search("[а-яіїєґ]", str(lab.texts("en").own), re.IGNORECASE)
    assert not re.search(r"[ыэъё]|[а-яіїє]'[а-яіїє]", str(lab.texts("uk").own))


@both_languages
def test_every_text_is_there_and_typesets(lab, locale):
    texts = lab.texts(locale)
    lines = [texts.own["title"], texts.own["aim"], *texts.own["parts"], *texts.own["procedure"]]
    lines += [line for key in lab.quantities for line in (texts.name(key), texts.note(key))]
    lines += [line for mistake in lab.mistakes for line in texts.get("mistakes", mistake.id)]
    lines += [texts.get("tables", table.id) for table in layout.tables(lab) if len(layout.tables(lab)) > 1]
    lines += [texts.get("topics", topic) for topic in lab.topics] + [texts.get("courses", lab.source[0])]
    assert all(well_formed(inline(line, texts)) for line in lines)
    assert well_formed(paragraphs(texts.own["theory"], texts))
    assert all("$" not in texts.get("holds", name) for name in lab.holds)
    assert all(texts.word(word) for quantity in lab.quantities.values() for word in quantity.words)
    assert texts.own.get("mistakes", {}).keys() <= {mistake.id for mistake in lab.mistakes}


@both_languages
def test_no_two_quantities_share_a_symbol(lab, locale):
    symbols = [lab.texts(locale).symbol(key) for key in lab.quantities]
    assert sorted(symbols) == sorted(set(symbols))


@both_languages
def test_a_unit_typed_as_it_is_shown_reads_back(lab, locale):
    for key, unit in lab.units.items():
        assert unit in ("", "word") or lab.texts(locale).find("units", unit)
        assert read_number(f"2 {lab.texts(locale).unit_of(key)}", unit, locale).value == pytest.approx(2)


@both_languages
def test_formulas_and_worked_solution_typeset(lab, variants, locale):
    texts = lab.texts(locale)
    for variant in variants[:3]:
        values = key_values(variant)
        for cell in lab.cells.values():
            assert all(
                well_formed(case.formula + case.condition) for case in worked.cases(cell, texts, variant.rows)
            )
            for row in cell.rows(values):
                working = worked.working(cell, row, values, texts)
                assert well_formed("".join(working.reasons + working.chain))


@both_languages
def test_the_drawing_labels_every_part(lab, locale):
    assert lab.rig().parts == set(range(1, len(lab.texts(locale).own["parts"]) + 1))
    assert well_formed(figures.rig(lab, locale).svg)
    for table in figures.reference_tables(lab, locale):
        assert {len(row) for row in table.rows} == {len(table.headings)}
    assert all(well_formed(chart.svg) for chart in figures.reference_charts(lab, locale))


@both_languages
def test_figures_survive_any_table(lab, variants, locale):
    variant = variants[0]
    right = problems.solve(variant)
    tables = [right, {}] + [
        {key: [wild] * variant.rows if lab.cells[key].per_row else wild for key in right} for wild in (0, -1, 9e99)
    ]
    tables += [{key: right[key]} for key in right]
    for answers in tables:
        drawn = figures.plots(variant, problems.grade(variant, answers).cells, locale)
        for figure in drawn + figures.observations(variant, locale):
            assert well_formed(figure.svg)
            assert not re.search(r"\b(nan|inf)\b", figure.svg)
    assert figures.plots(variant, problems.grade(variant, right).cells, locale)
