"""Any file gives a result or a ProblemError, and nothing imported can run or load anything."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems import ProblemError
from problems.drawing.markup import parse
from problems.exchange import MOST_BYTES, MOST_QUESTIONS, read_questions

INERT = re.compile("p|div|br|b|i|u|s|em|strong|del|su[bp]|code|pre|[ou]l|li|table|tbody|t[rdh]|math|m[ino]|mtext")
ENTITY = '<!DOCTYPE quiz [<!ENTITY a "{}">]><quiz><question><name><text>&a;</text></name></question></quiz>'


def question_with(html):
    return (
        f'<quiz><question type="truefalse"><questiontext><text><![CDATA[Q {html}]]></text></questiontext>'
        '<answer fraction="100"><text>true</text></answer></question></quiz>'
    )


def assert_inert(html):
    for element in parse(html).iter():
        assert INERT.fullmatch(element.tag), html
        assert set(element.attrib) <= {"colspan"}, html


@pytest.mark.parametrize(
    ("html", "clean"),
    [
        ("<script>alert(1)</script>a", "Q a"),
        ('<b onclick="alert(1)" style="background:url(x)" id="x" class="y">a</b>', "Q <b>a</b>"),
        ('<a href="javascript:alert(1)">a</a>', "Q a"),
        ('<form action="/"><input name="x" autofocus onfocus="alert(1)">a</form>', "Q a"),
        ('<style>@import "x"</style><link rel="stylesheet" href="x">a', "Q a"),
        ('<math href="javascript:alert(1)"><mi>x</mi></math>', "Q <math><mi>x</mi></math>"),
        ('<math><mspace width="99999em"></mspace><mi>x</mi></math>', "Q <math><mspace></mspace><mi>x</mi></math>"),
        ("</div></td></table>a<b>b", "Q a<b>b</b>"),
    ],
)
def test_html_is_sanitised(html, clean):
    assert read_questions(question_with(html), "en").questions[0].wording("en").text == clean


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (ENTITY.format("text"), "entities"),
        (ENTITY.format("text").encode("utf-16"), "entities"),
        (ENTITY.replace('"{}"', 'SYSTEM "questions.txt"'), "entities"),
        ("<quiz>\n<question>&nbsp;</question></quiz>", "xml"),
        ("<quiz>" + "<a>" * 100 + "</a>" * 100 + "</quiz>", "xml"),
        ("<quiz><question><question/></question></quiz>", "xml"),
        (f'<quiz xmlns:x="{"a" * 1000}"><x:a/></quiz>', "xml"),
        ('<?xml version="1.0"?><html/>', "format"),
        ("Прізвище;Група\nШевченко;ГД-21", "format"),
        (b"PK\x03\x04 a Word file", "not-text"),
        (b"{\\rtf1 a {=b ~c}}", "not-text"),
        (b"\x89PNG\x00\x00{", "not-text"),
        (b" \n", "empty"),
        ("$CATEGORY: a\n", "empty"),
        (b"a" * (MOST_BYTES + 1), "large"),
        ("a{T}\n\n" * (MOST_QUESTIONS + 1), "many-questions"),
        ("a{T}" + "\n" * 250_001, "many-lines"),
        ("<quiz>" + "<a/>" * 250_000, "many-tags"),
        (("<b>" * 1000 + "{T}\n\n") * 101, "many-tags"),
    ],
    ids=lambda value: repr(value[:20]),
)
def test_a_file_that_cannot_be_used_is_refused(content, code):
    with pytest.raises(ProblemError) as caught:
        read_questions(content, "en")
    assert caught.value.code == f"exchange-{code}"
    assert caught.value.message("uk") != caught.value.message("en")


def test_broken_xml_names_its_line():
    with pytest.raises(ProblemError, match="line 3"):
        read_questions('<?xml version="1.0"?>\n<quiz>\n<question></quiz>', "en")


def test_a_doctype_that_declares_nothing_is_passed_over():
    assert len(read_questions('<!DOCTYPE quiz SYSTEM "quiz.dtd">' + question_with(""), "en").questions) == 1


def test_the_most_questions_are_read():
    assert len(read_questions("a{T}\n\n" * MOST_QUESTIONS, "en").questions) == MOST_QUESTIONS


def test_unclosed_formatting_is_not_repeated_without_limit():
    html = "<p>" + "".join(f"<b id={n}>" for n in range(500)) + "<p>x" * 500
    assert len(read_questions(question_with(html), "en").questions[0].wording("en").text) < 10 * len(html)


SAMPLES = [
    "::a::[html]b {=c#d ~%50%e ####f} g\n\nh {#1:2}\n\ni {=j -> k =l -> m}\n\nn {T}\n\no {>2\np\nq}\n\nr {#1..2}",
    "a\nA) b\nB) c\nANSWER: A\n\nd\nА. e\nБ. f\nВідповідь: Б",
    *(
        f'<quiz><question type="{kind}"><questiontext format="html"><text>a [[1]] b</text></questiontext>'
        '<answer fraction="100"><text>1</text><tolerance>2</tolerance></answer><answer><text>3</text></answer>'
        "<subquestion><text>c</text><answer><text>d</text></answer></subquestion>"
        "<subquestion><text>e</text><answer><text>f</text></answer></subquestion>"
        "<dragbox><text>g</text></dragbox><dragbox><text>h</text></dragbox></question></quiz>"
        for kind in ("multichoice", "truefalse", "numerical", "matching", "ordering", "ddwtos")
    ),
]
PIECES = [
    *"{}~=#:\\%<>&\n\r\x01\ud800-.,09²ß",
    *(
        "",
        "\n\n",
        "->",
        "..",
        "::",
        "####",
        "%100%",
        "[plain]",
        "[[2]]",
        "[[0]]",
        "ANSWER:",
        "\nC) ",
        "e999",
        "<!--",
    ),
    *(
        "<b>",
        "</p>",
        "<script>",
        "<x onclick=y>",
        "<math><mtext><table><style>",
        "&lt;script&gt;",
        "&#60;i id=1&#62;",
    ),
]
EDITS = st.lists(st.tuples(st.integers(0, 999), st.integers(0, 3), st.sampled_from(PIECES)), max_size=5)


def check(content):
    try:
        imported = read_questions(content, "uk")
    except ProblemError as error:
        assert error.message("uk")
        return
    assert imported.questions or imported.skipped
    assert all(each.place > 0 and each.reason.message("uk") for each in imported.skipped + imported.notes)
    for question in imported.questions:
        shuffled, wording = question.shuffled(np.random.default_rng(0)), question.wording("uk")
        assert shuffled.credit(repr(question.answer) if question.kind == "numeric" else shuffled.answer) == 1
        for html in (wording.text, wording.explanation, *wording.options, *wording.prompts):
            assert_inert(html)
            html.encode()


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.sampled_from(SAMPLES), EDITS)
def test_a_damaged_file_gives_usable_questions_or_a_reason(content, edits):
    for at, cut, piece in edits:
        at %= len(content)
        content = content[:at] + piece + content[at + cut :]
    check(content)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b'<?xml encoding="cp9"?>', b"a{"]), st.binary())
def test_any_bytes_give_a_result_or_a_reason(start, rest):
    check(start + rest)
