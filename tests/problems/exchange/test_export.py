"""What is exported reads back the same, and keeps to what Moodle accepts."""

import base64
from dataclasses import replace
from html import escape
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems import ProblemError
from problems.drawing.markup import plain_text
from problems.engine.registry import get_lab, lab_ids
from problems.exchange import MOST_TABLES, export, read_questions
from problems.exchange.outgoing import legible
from problems.questions.kinds import Question, Wording
from problems.questions.quiz import ask, lab_pool
from tests.support import moodle

LAB = get_lab("venturi-meter")
FORMATS = ["moodle-xml", "gift"]


def own(kind, answer, text="Why?", options=(), prompts=(), **rest):
    return Question("own/1", "", kind, {"en": Wording(text, "Because.", options, prompts)}, answer, **rest)


def only(questions, format="moodle-xml", locale="en", lab=LAB):
    return export(lab, format, locale, own=questions, hidden=set(lab_pool(lab).ids), seed=0)


def flat(html):
    return " ".join(plain_text(legible(html)).split())


def meaning(question, locale):
    """An ordering question means what its matching to positions does."""
    wording = question.wording(locale)
    options = list(map(flat, wording.options))
    match question.kind:
        case "numeric":
            return pytest.approx([question.answer, question.allowance], rel=1e-5)
        case "ordering":
            return {options[index]: str(place) for place, index in enumerate(question.answer, 1)}
        case "matching":
            return {flat(prompt): options[i] for prompt, i in zip(wording.prompts, question.answer, strict=True)}
    return question.kind, options, question.answer


@pytest.mark.parametrize("lab_id", lab_ids())
def test_every_labs_questions_come_back_the_same(lab_id):
    lab, rng = get_lab(lab_id), np.random.default_rng(1)
    asked = [replace(q, id="own") for each in lab_pool(lab).ids if (q := ask(each, rng))]
    kept = [question for question in asked if "<svg" not in question.wording("en").exhibit]
    for locale, format in zip(("en", "uk"), FORMATS if len(lab_id) % 2 else FORMATS[::-1], strict=True):
        imported = read_questions(only(asked, format, locale, lab), locale)
        assert [each.reason.code for each in imported.skipped] == ["exchange-file"] * (len(asked) - len(kept))
        assert imported.notes == []
        for sent, back in zip(kept, imported.questions, strict=True):
            before, after = sent.wording(locale), back.wording(locale)
            got = [back.answer, back.allowance] if back.kind == "numeric" else meaning(back, locale)
            assert got == meaning(sent, locale)
            assert flat(after.text).startswith(flat(f"<div>{before.text}</div>{before.exhibit}"))
            assert after.text.count("<mfrac>") == (before.text + before.exhibit).count("<mfrac>")
            assert flat(after.explanation) == flat(before.explanation)


def test_the_whole_pool_is_exported_less_the_hidden():
    pool = lab_pool(LAB)
    concepts = len(pool.main) + len(pool.related)

    def count(**options):
        imported = read_questions(export(LAB, "gift", "uk", seed=1, **options), "uk")
        return len(imported.questions) + len(imported.skipped)

    assert concepts + 2 * len(pool.generated) < count() <= concepts + 3 * len(pool.generated)
    assert count(hidden=[*pool.generated, pool.main[0]], own=[own("numeric", 1.0)]) == concepts
    assert count(hidden=[*pool.generated, "own/1"], own=[own("numeric", 1.0)]) == concepts


def test_a_seed_repeats_the_file():
    first, again, other = (export(LAB, "moodle-xml", "en", tables=1, seed=seed) for seed in (-4, -4, 4))
    assert first == again != other


@pytest.mark.parametrize("right", range(1, 21))
def test_fractions_are_in_moodles_list_and_ticking_everything_earns_nothing(right):
    content = only([own("multiple", list(range(right)), options=[f"o{n}" for n in range(20)])])
    [question] = moodle.questions(content, "multichoice")
    grades = [float(answer.get("fraction")) for answer in question.findall("answer")]
    assert question.findtext("single") == "false"
    assert all(map(moodle.is_grade, grades))
    assert sum(grades[:right]) == pytest.approx(100, abs=0.001)
    assert sum(grades[right:]) == pytest.approx(-100 if right < 20 else 0, abs=0.001)


def test_gift_is_written_as_moodle_documents_it():
    question = own("single", 1, "Re = {a}: 5~6 #1 \\n", ["%50% off", "[b]"])
    assert (
        only([question], "gift")
        .decode()
        .endswith(
            "::001 Re \\= \\{a\\}\\: 5\\~6 \\#1 \\\\n::[html]<div>Re \\= \\{a\\}\\: 5\\~6 \\#1 \\\\n</div>{\n"
            "\t~[html]%50% off\n\t=[html][b]\n\t####[html]Because.\n}\n"
        )
    )


PIECES = [*"{}~=#:\\<>&%\"'ї", "->", "//", "]]>", "\\n", "####", "::", "[html]", "%50%", "&&058;", "\n\n", "--"]
TRICKY = st.lists(st.sampled_from(PIECES), max_size=6).map(
    lambda parts: escape("".join(parts).lstrip() + "x", False)
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(TRICKY, min_size=3, max_size=3, unique_by=flat), st.sampled_from(FORMATS))
def test_any_text_survives(texts, format):
    a, b, c = texts
    sent = [
        own("single", 1, a, [b, c]),
        own("multiple", [0], b, [a, c]),
        own("matching", [2, 2], c, texts, [a, b]),
    ]
    back = read_questions(only(sent, format), "en").questions
    assert [meaning(each, "en") for each in back] == [meaning(each, "en") for each in sent]
    assert [each.wording("en").text for each in back] == texts
    assert len(back[2].wording("en").options) == 3


def test_the_root_of_a_fraction_needs_no_maths_font():
    fraction = "<mfrac><mi>a</mi><msqrt><mi>b</mi></msqrt></mfrac>"
    [question] = moodle.questions(
        only([own("numeric", 1.0, f"<math><msqrt>{fraction}</msqrt></math>")]), "numerical"
    )
    power = f"<math><msup><mrow><mo>(</mo>{fraction}<mo>)</mo></mrow><mn>1/2</mn></msup></math>"
    assert power in question.findtext("questiontext/text")


def test_a_number_states_its_unit_and_keeps_its_tolerance():
    content = only(
        [own("numeric", -1.25e-6, unit="m2/s", allowance=2.5e-8), own("numeric", 1234567.5)], locale="uk"
    )
    first, exact = moodle.questions(content, "numerical")
    assert "м²/с" in first.findtext("questiontext/text")
    assert (float(first.findtext("answer/text")), float(first.findtext("answer/tolerance"))) == (-1.25e-6, 2.5e-8)
    assert (exact.findtext("answer/text"), exact.findtext("answer/tolerance")) == ("1234567.5", "0")


def test_options_too_long_for_a_drop_down_list_are_numbered():
    content = only([own("matching", [1, 0], options=["long " * 60, "short"], prompts=["a", "b"])])
    [question] = moodle.questions(content, "matching")
    assert [each.findtext("answer/text") for each in question.findall("subquestion")] == ["2", "1"]
    assert "<li>short</li></ol>" in question.findtext("questiontext/text")


def test_a_plot_is_an_attached_file_in_xml_and_inline_in_gift():
    plot = replace(ask("lab/venturi-meter/plot", np.random.default_rng(0)), id="own")
    [question] = moodle.questions(only([plot]), "numerical")
    file = question.find("questiontext/file")
    assert f'<img src="@@PLUGINFILE@@/{file.get("name")}"' in question.findtext("questiontext/text")
    assert ElementTree.fromstring(base64.b64decode(file.text)).tag == "{http://www.w3.org/2000/svg}svg"
    comment, _, question = only([plot], "gift").decode().split("\n\n")
    assert "SVG" in comment
    assert '<svg width\\="480"' in question


@pytest.mark.parametrize(
    ("format", "tables", "words"),
    [
        ("gift", 1, "no cloze"),
        ("moodle-xml", MOST_TABLES + 1, "0 to 50"),
        ("gift", -1, "0 to"),
        ("qti", 0, "gift"),
    ],
)
def test_what_cannot_be_exported_is_refused_with_a_reason(format, tables, words):
    with pytest.raises(ProblemError, match=words):
        export(LAB, format, "en", tables=tables)
