import pytest

from problems import Variant
from problems.drawing.markup import plain_text
from problems.drawing.numbers import format_number
from problems.drawing.prose import inline, paragraphs
from problems.engine import worked as working
from problems.engine.registry import get_lab
from problems.engine.solving import key_values
from problems.texts import Texts
from tests.support.world import worked


@pytest.mark.parametrize(
    ("formula", "read"),
    [
        ("a-(b-c)", "a − (b − c)"),
        ("(a+b)*c", "(a + b)·c"),
        ("a/(b*c)", "a/(b·c)"),
        ("a/b/c", "a/(b·c)"),
        ("(a/b)**2", "(a/b)²"),
        ("(-a)**2", "(−a)²"),
        ("a*(-b)", "a·(−b)"),
        ("sqrt(2*g*h)", "√(2·g·h)"),
        ("a/(b/4)", "(4·a)/b"),
        ("1e-8*a", "10⁻⁸·a"),
    ],
)
def test_brackets_keep_the_meaning(formula, read):
    assert plain_text(paragraphs(f"$${formula}$$", Texts("en"))) == read
    assert plain_text(inline(f"${formula}$", Texts("en"))) in (read, read.replace("(4·a)", "4·a"))


def test_text_around_maths_is_escaped():
    assert inline("<b> & $h_1$", Texts("en")) == "&lt;b&gt; &amp; <var>h</var><sub>1</sub>"


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (0.000123, "0,000123"),
        (23628.5, "23628"),
        (1.01e-6, "1,01·10⁻⁶"),
        (-0.5, "−0,5"),
        (0.0, "0"),
        (0.99996, "1"),
    ],
)
def test_numbers_keep_their_significant_digits(value, shown):
    assert format_number(value, "uk") == shown


def solution(lab_id, key, row, locale="uk"):
    lab = get_lab(lab_id)
    step = working.working(lab.cells[key], row, key_values(Variant.from_dict(worked(lab_id))), lab.texts(locale))
    return [plain_text(" ".join(part)) for part in (step.reasons, step.chain)]


def test_the_worked_solution_substitutes_si_numbers_and_converts_the_result():
    assert solution("venturi-meter", "Q", 0)[1] == "Q = V/τ = 0,025593/75,7 = 0,00033809 м³/с = 0,33809 л/с"


def test_the_worked_solution_says_why_a_word_was_chosen():
    reasons, chain = solution("friction-head-loss", "regime", 0, "en")
    assert (reasons, chain) == ("Re = 5521.4 ≥ 2320 Re = 5521.4 < 10000", "transitional")
