import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems import ProblemError
from problems.drawing.numbers import format_number
from problems.reading.numbers import from_float, read_number
from problems.reading.words import read_word
from tests.support.world import DATA

TYPED = json.loads((DATA / "inputs" / "typed.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", TYPED, ids=lambda case: f"{case['text']}-{case['locale']}")
def test_what_people_type(case):
    if case["value"] is None:
        with pytest.raises(ProblemError):
            read_number(case["text"], case["unit"], case["locale"])
    else:
        assert read_number(case["text"], case["unit"], case["locale"]).value == pytest.approx(case["value"])


@pytest.mark.parametrize("locale", ["en", "uk"])
@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.250", 1.25), ("1,25", 1.25), ("0,250", 0.25), ("1234,567", 1234.567), (",5", 0.5), ("5,", 5), ("+5", 5),
        ("1.250,5", 1250.5), ("1,250,000", 1_250_000), ("1.250.000", 1_250_000), ("1'250", 1250),
        ("1\u202f250,75", 1250.75), ("0,000 123", 0.000123), ("– 3,5", -3.5), ("\ufeff\u202d12\u202c", 12),
        ("10^-3", 0.001), ("10⁻³", 0.001), ("-10³", -1000), ("2,5·10-2", 0.025), ("2,5*10^(-2)", 0.025),
        ("2,5х10^3", 2500), ("2.5 x 10**3", 2500), ("1,250e3", 1250), ("2,5Е+03", 2500), ("2,5 e-2", 0.025),
        ("=0,5", 0.5), ("'0,5", 0.5), ("~7", 7), ("-1/8", -0.125), ("0,5/2", 0.25), ("95 %", 0.95), ("-0", 0),
    ],
)  # fmt: skip
def test_forms_that_mean_the_same_in_both_languages(text, value, locale):
    assert read_number(text, "", locale).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("0,9 м³/год", "l/s", 0.25), ("0,9 м3/ч", "l/s", 0.25), ("0.9 m^3/h", "l/s", 0.25), ("15 л/хв", "l/s", 0.25),
        ("15 л/мин", "l/s", 0.25), ("15 L/min", "l/s", 0.25), ("0,25 дм³/сек.", "l/s", 0.25), ("250мл/с", "l/s", 0.25),
        ("2 куб. м", "l", 2000), ("3 кв. см", "mm2", 300), ("1,5 м·с⁻¹", "m/s", 1.5), ("1.5 m s-1", "m/s", 1.5),
        ("150 cм/c", "m/s", 1.5), ("1,5 М/С", "m/s", 1.5), ("1,5 (м/с)", "m/s", 1.5), ("1,5 м\\с", "m/s", 1.5),
        ("1 кгс/см²", "kPa", 98.0665), ("1 кг/см2", "kPa", 98.0665), ("1 ат", "kPa", 98.0665), ("1 атм", "kPa", 101.325),
        ("760 мм рт. ст.", "kPa", 101.325), ("760 мм.рт.ст", "kPa", 101.325), ("760 mm Hg", "kPa", 101.325),
        ("0,1 МПа", "kPa", 100), ("500 Н/м²", "Pa", 500), ("10 м вод. ст.", "kPa", 98.0665), ("38 mmH2O", "m", 0.038),
        ("0,01 Ст", "mm2/s", 1), ("1 cSt", "mm2/s", 1), ("1,2 г/л", "kg/m3", 1.2), ("2500 Вт", "kW", 2.5),
        ("20 °C", "degC", 20), ("20°С", "degC", 20), ("20 C", "degC", 20), ("293,15 К", "degC", 20), ("20 °C", "K", 293.15),
        ("2900 об/хв", "rpm", 2900), ("2900 об/мин", "rpm", 2900), ("2900 хв⁻¹", "rpm", 2900), ("2900 1/хв", "rpm", 2900),
        ("10 рад/с", "rpm", 300 / math.pi), ("5 об/с", "rpm", 300), ("3 с⁻¹", "rad/s", 3), ("74 %", "%", 74),
        ("0,00113 м^2,5/с", "l/s/m^0.5", 1.13), ("1,13 л/(с·м^(1/2))", "l/s/m^0.5", 1.13), ("0,13 м·с²/л²", "m/(l/s)2", 0.13),
        ("130000 с²/м⁵", "m/(l/s)2", 0.13),
    ],
)  # fmt: skip
def test_units_in_three_languages(text, unit, value):
    assert read_number(text, unit, "uk").value == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(("text", "seconds"), [("1:15", 75), ("0:42,5", 42.5), ("12:03.25", 723.25)])
def test_a_stopwatch_is_read_only_where_seconds_are_asked(text, seconds):
    assert read_number(text, "s", "uk").value == seconds
    with pytest.raises(ProblemError):
        read_number(text, "mm", "uk")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3 кг", "wrong-unit"), ("3 папуги", "unknown-unit"), ("3 м/", "unknown-unit"), ("3 м^999", "unknown-unit"),
        ("12.бер", "date"), ("12-Mar", "date"), ("янв.25", "date"), ("01.02.2026", "date"), ("2026-03-12", "date"),
        ("#ЗНАЧ!", "spreadsheet-error"), ("####", "spreadsheet-error"), ("1,2,3", "separators"), ("1 25", "separators"),
        ("1,2.3", "separators"), ("1/0", "division-by-zero"), ("1e999", "out-of-range"), ("1e-999", "out-of-range"),
        ("2+2", "arithmetic"), ("9**9**9", "arithmetic"), ("5²", "arithmetic"), ("2,5·103", "arithmetic"), ("1½", "arithmetic"),
        ("0,5±0,1", "arithmetic"), ("inf", "not-a-number"), ("=A1*2", "not-a-number"), ("__import__('os')", "not-a-number"),
        ("1" * 81, "too-long"),
    ],
)  # fmt: skip
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(ProblemError) as refusal:
        read_number(text, "m/s", "uk")
    assert refusal.value.code == cause
    assert refusal.value.message("uk") != refusal.value.message("en")


@pytest.mark.parametrize(
    ("text", "slack"),
    [
        ("0,344", 5e-4),
        ("0,34", 5e-4),
        ("0,3440", 5e-5),
        ("12400", 50),
        ("12400,0", 0.05),
        ("5", 0.005),
        ("2e-6", 5e-9),
        ("0", 0),
    ],
)
def test_a_number_stands_for_all_that_round_to_it_at_three_digits_or_more(text, slack):
    assert read_number(text, "", "uk").slack == pytest.approx(slack)


@given(st.floats(-1e30, 1e30).filter(lambda value: abs(value) > 1e-30), st.sampled_from(["en", "uk"]))
def test_a_shown_number_reads_back(value, locale):
    assert read_number(format_number(value, locale, 8), "", locale).value == pytest.approx(value, rel=1e-7)
    assert from_float(value).value == value


PIECES = [*"0123456789,. -−+eе*×^/()%°'⁻²√=#\u202c", "10", "м", "с", "кг", "l", "**", "вод. ст.", "999"]


@given(
    st.text(max_size=90) | st.lists(st.sampled_from(PIECES), max_size=25).map("".join),
    st.sampled_from(["", "m/s", "kPa", "degC"]),
)
def test_any_text_gives_a_finite_number_or_a_refusal(text, unit):
    try:
        number = read_number(text, unit, "uk")
    except ProblemError as error:
        assert error.message("uk")
    else:
        assert math.isfinite(number.value) and math.isfinite(number.slack)


REGIMES = {"laminar": ["ламінарний"], "turbulent": ["турбулентний"], "transitional": ["перехідний"]}


@pytest.mark.parametrize(
    "text", ["laminar", "Laminar ", "лам.", "Ламінарний", "ламінарна течія", "ламинарный", "лaмiнарний"]
)
def test_a_word_in_any_language_or_cut_short(text):
    assert read_word(text, REGIMES) == "laminar"


@pytest.mark.parametrize("text", ["t", "не ламінарний", "5", "mixed"])
def test_an_unclear_word_is_refused(text):
    with pytest.raises(ProblemError):
        read_word(text, REGIMES)
