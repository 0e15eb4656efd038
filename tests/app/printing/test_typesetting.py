"""The converter and the fonts."""

import html
import io
from functools import partial
from pathlib import Path

import pytest
import typst
from flask import render_template
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

import problems
from app.accounts.models import User
from app.core import clock
from app.core.i18n import speaking
from app.courses.models import Assignment, Course, Enrolment
from app.labwork.models import Attempt, Work
from app.labwork.sheet import Sheet
from app.printing.classwork import Handout, blank_sheet
from app.printing.models import Job
from app.printing.typesetting import typeset
from problems.drawing.prose import paragraphs
from problems.drawing.svg import document, element
from problems.texts import Texts
from tests.support.pdfs import pages
from tests.support.world import worked

pytestmark = pytest.mark.one_engine

ROOT = Path(problems.__file__).parent.parent
SHEET = {"en": "Lab sheet", "uk": "Бланк роботи"}


def printed(source):
    return " ".join(pages(typeset(source, "")))


@pytest.fixture
def _strict_fonts(monkeypatch):
    """PDF/A forbids the empty box that stands for a missing glyph."""
    monkeypatch.setattr(typst, "compile", partial(typst.compile, pdf_standards="a-2b"))


def in_a_drawing(text):
    return document(
        element("text", html.escape(text), y=20) + element("text", text, font_style="italic"), 480, 40, ""
    )


@pytest.mark.usefixtures("_strict_fonts")
@pytest.mark.parametrize("place", ["<p>{0} <b>{0}</b> <i>{0}</i></p>".format, in_a_drawing], ids=["text", "svg"])
def test_the_fonts_have_every_character_of_our_texts(place):
    files = [*ROOT.glob("problems/**/*.toml"), *ROOT.glob("problems/**/*.py"), ROOT / "app/translations/uk.po"]
    files = [each for each in files if each.parent.name != "reading"]  # that is what people type
    characters = {each for file in files for each in file.read_text(encoding="utf-8") if each > "~"}
    assert set("їζλνΔ") <= characters
    characters |= set("ҐґЄєІіЇїʼ")  # in people's names
    typeset(place(" ".join(f"x{each}" for each in sorted(characters) if each.isprintable())), "")
    with pytest.raises(typst.TypstError, match="could not be displayed"):
        typeset(place("水"), "")


@pytest.mark.usefixtures("_strict_fonts")
@pytest.mark.parametrize("locale", ["en", "uk"])
@pytest.mark.parametrize("lab", problems.labs(), ids=lambda lab: lab.id)
def test_every_labs_report_and_sheet_are_typeset(_app, lab, locale):
    data = worked(lab.id)
    variant, course = problems.Variant.from_dict(data), Course(title="Hydraulics", time_zone="UTC")
    assignment = Assignment(lab_id=lab.id, course=course)
    enrolment = Enrolment(user=User(name="Olena"))
    marks = problems.grade(variant, data["answers"]).cells
    with _app.test_request_context(), speaking(locale):
        report = render_template(
            "printing/pdf/report.html",
            work=Work(assignment=assignment, enrolment=enrolment, conclusions=""),
            attempt=Attempt(number=1, score=1, submitted_at=clock.now()),
            marks={(mark.key, mark.row): mark for mark in marks},
            sheet=Sheet(variant, {}, marks),
        )
        sheet = render_template(
            "printing/pdf/sheets.html",
            assignment=assignment,
            job=Job(assignment=assignment),
            handouts=[Handout(enrolment, variant)],
            blank_sheet=blank_sheet,
        )
        content = typeset(report + sheet, "")
    found = PdfReader(io.BytesIO(content)).pages
    assert 3 <= len(found) <= 10
    assert f"Olena · {SHEET[locale]}" in found[-1].extract_text()


def test_a_formula_keeps_its_parts_and_the_readers_decimal_mark():
    formula = paragraphs("$$v = 0.62*sqrt(2*g*H_1)/(1 + x**2)$$", Texts("uk"))
    assert printed(formula).replace(" ", "") == "v=0,62√2gH11+x2"


@pytest.mark.parametrize("text", ["#panic()", "$x^2$ \\ *a* _b_ `c` @d", "<b>bold</b> &amp;", '"]) // /* = x'])
def test_text_stays_text(text):
    assert printed(f"<p>{html.escape(text)}</p>") == text


def test_a_question_longer_than_a_page_goes_on_to_the_next():
    lines = "<br>".join(f"line {number}" for number in range(120))
    first, *_, last = pages(typeset(f"<question><b>1.</b><div>{lines}</div></question>", ""))
    assert "line 0" in first
    assert last.endswith("line 119")


def test_an_instructors_ragged_table_and_picture_are_printed():
    table = "<table><caption>T</caption><tbody><tr><td colspan=2>a</td></tr><tr><td>b</td></tr><tr><td>c</td><td>d"
    assert printed(f'{table}</table><img alt="pump" src="x.png">') == "T a b c d [pump]"


TAGS = "p div b sub sup ul ol li table thead tr td h2 var code pre br math mi mo mfrac msub msqrt mover mrow"
PIECES = [*(f"<{slash}{tag}>" for tag in TAGS.split() for slash in ("", "/")), "x", "ї ", "#", "\u0304", "\x07"]


@settings(max_examples=40)
@given(
    st.lists(st.sampled_from(PIECES), max_size=25).map("".join) | st.sampled_from(PIECES).map(lambda x: x * 150)
)
def test_no_markup_stops_the_rest_from_printing(markup):
    assert printed(f"<p>first</p>{markup}").startswith("first")


@pytest.mark.parametrize("nest", ["<div>", "<ul><li>", "<table><tr><td>", "<math><msqrt>", "<b><sub>"])
def test_deep_nesting_keeps_its_text(nest):
    assert "x" in printed(nest * 40 + "x")
