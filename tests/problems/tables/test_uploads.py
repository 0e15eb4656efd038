import datetime
import io
import json

import openpyxl
import pytest

import problems
from problems import ProblemError, Variant
from problems.engine.registry import get_lab
from problems.tables import read_readings, read_table, template
from tests.support.books import SAVED, saved, xlsx

VENTURI = get_lab("venturi-meter")
READINGS = {"z1": [50, 60, 70], "z2": [250, 300, 350], "tau": [90.5, 70, 55], "h1": [900, 880, 860]}
VARIANT = Variant.from_dict(
    {"lab": VENTURI.id, "given": {"D": 400, "d1": 30, "d2": 18}, "readings": READINGS | {"h2": [800, 650, 400]}}
)
Q = ["0.25", "0.43", "0.64"]


def read(content, locale="en", variant=VARIANT):
    """The answers, and each warning's code and cell; these small tables all lack some columns."""
    upload = read_table(variant, content, locale)
    assert all(warning.message("uk") != warning.message("en") for warning in upload.warnings)
    return upload.answers, [(w.code, w.details["cell"]) for w in upload.warnings if "cell" in w.details]


def refusal(reader, subject, content):
    with pytest.raises(ProblemError) as caught:
        reader(subject, content, "en")
    assert caught.value.message("uk") != caught.value.message("en")
    return caught.value


@pytest.mark.parametrize("path", sorted(SAVED.glob("venturi*")), ids=lambda path: path.name)
@pytest.mark.parametrize("locale", ["en", "uk"])
def test_formulas_saved_by_libreoffice_get_full_marks(path, locale):
    variant = Variant.from_dict(json.loads((SAVED.parent / "worked" / "venturi-meter.json").read_text("utf-8")))
    upload = read_table(variant, path.read_bytes(), locale)
    assert upload.warnings == []
    assert {mark.verdict for mark in problems.grade(variant, upload.answers, locale).cells} == {"correct"}


@pytest.mark.parametrize(
    "text",
    [
        "Q\n0,25\n0,43\n0,64",
        "Звіт\n\nВиконав: Іщенко\n;№;Примітка;Q (л/с)\n;1;;0,25\n;2;піна;0,43\n;3;;0,64\n\nПеревірив: Бойко",
        "Q [m3/s]\n2.5e-4\n4.3e-4\n6.4e-4",
        "№;Q, 10⁻⁴ м³/с\n1;2,5\n2;4,3\n3;6,4",
        "№;Q, м³/с\n1;0,25 л/с\n2;0,00043\n3;640 см3/с",
        "№;Дійсна витрата;Примітка\n;Q;\n;см³/с;\n1;250;\n2;430;\n3;640;",
        "№;Витрата, см³/с\n;Q\n1;250\n2;430\n3;640",
        "№;Витрата Q, л/с;Похибка Q\n1;0,25;1\n2;0,43;1\n3;0,64;1",
        "№;дійсна витрата, л/с\n3;0,64\n1;0,25\n2;0,43",
        "№;Дійсна витрата\n;W, см3/с\n1;250\n2;430\n3;640",
        "№;a;b;q\n1;2;3;4\n1;;;0,25\n2;;;0,43\n3;;;0,64",
        "t, с;Q\n55;0,64\n90,5;0,25\n70;0,43",
        "z1;z1, м;Q, м3/с;Q, л/с\n50;0,05;0,00025;0,25\n60;0,06;0,00043;0,43\n70;0,07;0,00064;0,64",
        "Q\n\n0,25\n\n0,43\n\n0,64\n",
        "Дослід;;1;2;3\nQ;см³/с;250;430;640",
        "| τ | Q |\n|---|---|\n| 90.5 | 0.25 |\n| 70 | 0.43 |\n| 55 | 0.64 |",
        "τ Q\n90,5 0,25\n70 0,43\n55 0,64",
        "F2\nV;Q\n;0,25\n;0,43\n;0,64",
        "F2\n\n№;Q\n1;0,25\n2;0,43\n3;0,64",
        "Q;;D;400\n0,25;;d1;30\n0,43\n0,64",
    ],
)
def test_a_students_own_table_is_read(text):
    assert read(text) == ({"Q": Q}, [])


@pytest.mark.parametrize(
    "text",
    [
        "F2;254,5\nm;0,36",
        "F₂ = 2,545 см²\nm = 0,36",
        "F2;2,545;см2;m;0,36",
        "Площа горловини;F2;см²;2,545\nВідношення площ;m;;0,36",
        "F2, мм2;m\n254,5;0,36\n254,5;0,36",
        "F_2 =;254,5\nm;36%",
    ],
)
def test_single_values_are_read_beside_or_under_their_labels(text):
    assert read(text) == ({"F2": "254.5", "m": "0.36"}, [])


def test_symbols_that_differ_by_case_or_by_unit_stay_apart():
    variant = problems.generate("friction-head-loss", 1)
    answers, _ = read("№;V, м/с;Rе;РЕЖИМ\n1;1,5;1200;ламінарний", variant=variant)
    assert {key: column[0] for key, column in answers.items()} == {"v": "1.5", "Re": "1200", "regime": "laminar"}


@pytest.mark.parametrize("locale", ["en", "uk"])
@pytest.mark.parametrize(
    ("text", "value", "warnings"),
    [
        ("V;Q\n1,250;0,25", 1.25, []),
        ("V;Q\n1,250;1", 1.25, []),
        ('V,Q\n"1,250","0,25"', 1.25, []),
        ('V,Q\n"1,250","1,000.5"', 1250, []),
        ("V;Q\n1,250;0.25", 1250, ["cell-ambiguous"]),
        ("V,Q\n1.250,0.25", 1.25, []),
        ("V;Q\n1.250;1.000,5", 1250, []),
        ("V;Q\n1.250;0,25", 1.25, ["cell-ambiguous"]),
        ("V;Q;mu\n1,250;0.25;0,9", 1.25, ["cell-ambiguous"]),
    ],
)
def test_the_files_own_decimal_mark_decides(text, value, warnings, locale):
    answers, found = read(text + "\n1\n1", locale)
    marks = problems.grade(VARIANT, answers, locale).cells
    assert next(mark.value for mark in marks if mark.key == "V") == value
    assert [code for code, _ in found] == warnings


@pytest.mark.parametrize("text", ["6,051", "6.051"])
def test_a_lone_text_among_a_workbooks_numbers_is_not_trusted(text):
    assert read(xlsx(a=[["V"], [text], [1.5], [2.5]]), "uk")[1] == [("cell-ambiguous", "A2")]


def test_a_rounded_value_in_an_odd_unit_keeps_its_unit():
    answers, _ = read("№;Q, л/хв\n1;15,0\n2;25,8\n3;38,4000001", "uk")
    assert answers == {"Q": ["15,0 л/хв", "25,8 л/хв", "0,6400000017"]}


def test_a_percentage_means_what_it_shows():
    variant = problems.generate("centrifugal-pump", 1)
    book = openpyxl.Workbook()
    for row in (["η, %"], [0.65], [65]):
        book.active.append(row)
    book.active["A2"].number_format = "0%"
    assert read(saved(book), variant=variant)[0]["eta"][:2] == ["65", "65"]


def test_unreadable_cells_are_named_and_never_become_numbers():
    rows = [["Q", "V"], [datetime.date(2026, 3, 12), "=1+1"], ["#DIV/0!", "12.бер"], [1.25, "багато"]]
    upload = read_table(VARIANT, xlsx(a=rows), "uk")
    assert upload.answers == {"Q": ["2026-03-12", "#DIV/0!", "1,25"], "V": ["", "12.бер", "багато"]}
    said = {warning.details["cell"]: str(warning) for warning in upload.warnings[1:]}
    causes = {"A2": "is a date", "B2": "not its value", "A3": "error", "B3": "is a date", "B4": "not a number"}
    assert said.keys() == causes.keys()
    assert all(cause in said[cell] for cell, cause in causes.items())


@pytest.mark.parametrize(
    ("text", "answers", "warning"),
    [
        ("V;Q, кг\n1;2\n1;2\n1;2", {"V": ["1"] * 3}, ("heading-unread", "B1")),
        ("V;Q, відер\n1;2\n1;2\n1;2", {"V": ["1"] * 3}, ("heading-unread", "B1")),
        ("V;Q·10³, м³/с\n1;2\n1;2\n1;2", {"V": ["1"] * 3}, ("heading-unread", "B1")),
        ("Q\n0,25\n0,43\n0,64\n0,44", {"Q": Q}, ("row-unread", "A5")),
        (";Q\n;0,25\n;0,43\n;0,64\nСереднє;0,44", {"Q": Q}, ("row-unread", "B5")),
        ("Q\n0,25\n0,43", {"Q": [*Q[:2], ""]}, ("rows-in-order", "A2")),
        ("m;0,36\nm;0,63", {"m": "0.36"}, ("cell-twice", "B2")),
    ],
)
def test_what_is_left_out_or_assumed_is_said(text, answers, warning):
    assert read(text) == (answers, [warning])


def test_an_empty_cell_keeps_its_row():
    assert read("Q\n0,25\n\n0,64") == read("τ;Q\n90,5;0,25\n55;0,64") == ({"Q": ["0.25", "", "0.64"]}, [])


def test_missing_columns_are_listed():
    warning = read_table(VARIANT, "V;Q;dh;Q_calc;mu;C;m\n1;1;1;1;1;1;1", "uk").warnings[0]
    assert "F₂, μ_сер." in warning.message("uk")


def test_another_variant_is_known_by_its_first_differing_reading():
    error = refusal(read_table, VARIANT, "z1;τ;Q\n50;90,5;1\n60;71;1\n75;55;1")
    assert "cell B3 has τ = 71 s, but yours is 70 s" in str(error)


def test_a_friends_sheet_beside_ones_own_is_left_out():
    content = xlsx(friend=[["τ", "Q"], [33, 9]], mine=[["τ", "Q"], [90.5, 0.25]])
    upload = read_table(VARIANT, content, "en")
    assert upload.answers == {"Q": ["0.25", "", ""]}
    assert "friend!A2" in str(upload.warnings[1])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1;2\n3;4", "None of this lab’s headings"),
        ("V,Q\n25,1,0,25", "commas seem to serve both"),
        ("V Q mu\n25,1 0,25", "different number of values"),
        (xlsx(a=[["Q"], ["=1/4"], ["=1/4"], ["=1/4"]]), "not its value"),
        ("Q;a;b;c\n" * 800, "Copy just the lab’s table"),
    ],
    ids=range(5),
)
def test_a_file_with_nothing_usable_says_why(content, cause):
    assert cause in str(refusal(read_table, VARIANT, content))


def test_the_ukrainian_csv_is_what_ukrainian_excel_expects():
    content = template(VARIANT, "csv", "uk", {"Q": ["250 см³/с"], "V": ["1.250"]})
    assert content.startswith(b"\xef\xbb\xbf")
    assert "1;50;250;90,5;900;800;1,250;0,25;;;" in content.decode().split("\r\n")


def test_typed_text_stays_text():
    typed = {"Q": ["=A1+1", "@SUM(1)", "-2+3"]}
    sheet = openpyxl.load_workbook(io.BytesIO(template(VARIANT, "xlsx", "en", typed))).active
    assert [(sheet[f"H{row}"].value, sheet[f"H{row}"].data_type) for row in (13, 14, 15)] == [
        (text, "s") for text in typed["Q"]
    ]
    assert all(f",'{text}," in template(VARIANT, "csv", "en", typed).decode() for text in typed["Q"])


MEASURED = {
    "z1": ["50", "60"],
    "z2": ["250", "300"],
    "tau": ["90.5", "70"],
    "h1": ["900", "880"],
    "h2": ["8", "6"],
}


@pytest.mark.parametrize(
    "text",
    [
        "50\t250\t90,5\t900\t8\n60\t300\t70\t880\t6",
        "50 250 90,5 900 8\n60  300  70  880  6\n",
        "50,250,90.5,900,8\n60,300,70,880,6",
        "1. 50 250 90,5 900 8\n2. 60 300 70 880 6",
        "h₂, мм;h₁, м;τ;z₂, см;z₁\n8;0,9;90,5;25;50\n\n6;0,88;70;30;60",
        "z1 50 60\nz2 250 300\nτ 90,5 70\nh1 900 880\nh2 8 6",
    ],
)
def test_measurements_are_read_with_or_without_headings(text):
    upload = read_readings(VENTURI, text, "en")
    assert (upload.answers, upload.warnings) == (MEASURED, [])


def test_kelvins_become_degrees_celsius():
    upload = read_readings(get_lab("friction-head-loss"), "t, K\n293,15\n0", "en")
    assert [float(text) for text in upload.answers["t"]] == [20, -273.15]


def test_constants_come_alone_or_above_a_bare_block():
    assert read_readings(VENTURI, "D = 0,4 м\nd2 = 18,5", "uk").answers == {"D": "400", "d2": "18,5"}
    upload = read_readings(VENTURI, "D;400\n50;250;90,5;900;8\n60;300;70;880;6", "en")
    assert (upload.answers, upload.warnings) == (MEASURED | {"D": "400"}, [])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("a;b;c;f;e\n50;250;90,5;900;8", "readings-in-order"),
        ("1;250;90,5;900;8\n2;300;70;880;6", "readings-in-order"),
        ("50;250;90,5;900;8\n60;;70;880;6", "reading-blank"),
        ("z1;z2\n50;250", "headings-missing"),
    ],
)
def test_doubtful_measurements_get_a_warning(text, code):
    assert [warning.code for warning in read_readings(VENTURI, text, "en").warnings] == [code]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("50;250;90,5", "readings-width"),
        ("50 250 90,5 900 8\n60 70 880 6", "row-uneven"),
        ("нічого", "readings-not-found"),
        ("z1\n" + "50\n" * 1001, "readings-too-many"),
    ],
    ids=range(4),
)
def test_measurements_that_cannot_be_placed_are_refused(text, code):
    assert refusal(read_readings, VENTURI, text).code == code
