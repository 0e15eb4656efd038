import json
from pathlib import Path

import pytest

from problems import ProblemError
from problems.reading.rosters import read_roster
from tests.support.books import delimited, xlsx

SAMPLES = Path(__file__).parents[2] / "data" / "inputs" / "rosters"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))
TWO = ["Іщенко Євген", "Коваль Олена"]
FULL = ["Іщенко Євген Олегович", "Коваль Олена Юріївна"]


def listed(roster, field="name"):
    return [getattr(person, field) for person in roster.people]


def doubts(roster):
    return [column.index for column in roster.columns if column.is_doubtful]


def codes(roster):
    return [(line, problem.code) for line, _, problem in roster.skipped]


@pytest.mark.parametrize("name", EXPECTED)
def test_the_samples_read_as_expected_without_fuss(name):
    roster = read_roster((SAMPLES / name).read_bytes())
    assert [{"name": p.name, "email": p.email, "group": p.group} for p in roster.people] == EXPECTED[name]
    assert (doubts(roster), roster.skipped) == ([], [])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Фамилия;Имя;Отчество\nІщенко;Євген;Олегович\nКоваль;Олена;Юріївна", FULL),
        ("Прізвище;Ім’я та по батькові\nІщенко;Євген Олегович\nКоваль;Олена Юріївна", FULL),
        ("№ з/п;Прізвище, ім'я, по батькові\n1;2\n1;Іщенко Євген Олегович\n2;Коваль Олена Юріївна", FULL),
        ("П.І.Б. студента\nІЩЕНКО ЄВГЕН ОЛЕГОВИЧ\nКОВАЛЬ Олена Юріївна", FULL),
        ("Ф.И.О.;Ф.И.О. куратора\nіщенко євген;Бойко Іван\nКоваль Олена;Бойко Іван", TWO),
        ("№;Студент;\n;Прізвище;Ім’я\n1;Іщенко;Євген\n2;Коваль;Олена", TWO),
        ("ПІБ;;\nІщенко;Євген;Олегович\nКоваль;Олена;Юріївна", FULL),
        ("Name,Surname\nЄвген,Іщенко\nОлена,Коваль", TWO),
        ("username,firstname,lastname\nye,Євген,Іщенко\nok,Олена,Коваль", TWO),
        ("Ім'я / Прізвище\tРолі\nЄвген Іщенко\tСтудент\nОлена Коваль\tСтудент", TWO),
        ("Full name\nЄвген Іщенко\nОлена Коваль", TWO),
        ("Name\nJohn SMITH\nMARY O'BRIEN\nYevhen Ishchenko", ["Smith John", "O'Brien Mary", "Ishchenko Yevhen"]),
        ("Євген Олегович Іщенко\nОлена Юріївна Коваль", FULL),
        ("Іщенко, Євген\nКоваль, Олена", TWO),
        ("Іщенко Євген, Коваль Олена", TWO),
        ("1\tЄвген\tОлегович\tІщенко\n2\tОлена\tЮріївна\tКоваль", FULL),
        ("1) Іщенко Євген (староста)\n\n2)Коваль Олена.", TWO),
        ("Іщенко Євген - староста\nКоваль Олена 🌸", TWO),
        ("ПІБ;Група\nКурс Ігор;ПБ-21\nДекан Ярина;ПБ-21\nМ.П.", ["Курс Ігор", "Декан Ярина"]),
        ("Surname,Name\nList,Frank\nDean,James", ["List Frank", "Dean James"]),
        ("1 Іщенко Євген\n2 Коваль Олена", TWO),
        ("• Іщенко Євген;\n• Коваль Олена;", TWO),
        ("Іщенко Євген;бюджет\nКоваль Олена;контракт", TWO),
        ("Староста Іван Петрович\nПопович Ілля Ілліч", ["Староста Іван Петрович", "Попович Ілля Ілліч"]),
    ],
)
def test_names_come_out_surname_first(text, names):
    roster = read_roster(text)
    assert (listed(roster), doubts(roster), roster.skipped) == (names, [], [])


def test_names_are_spelled_tidily():
    roster = read_roster("ПІБ\nIщенко Є.О.\nЛук`янова МАР'ЯНА\nКОВАЛЬ - ЇЖАК О.")
    assert listed(roster) == ["Іщенко Є. О.", "Лук’янова Мар’яна", "Коваль-Їжак О."]


def test_a_deans_sheet_loses_its_titles_and_signatures_quietly():
    rows = [
        ["МІНІСТЕРСТВО ОСВІТИ І НАУКИ УКРАЇНИ"],
        ["Гідравліка"],
        ["Викладач:", "Бойко Іван Петрович"],
        ["Список студентів 2 курсу групи ПБ-21 на 2026/27 н.р."],
        ["№", "Прізвище, ім’я та по батькові", "№ залікової книжки", "Підпис"],
        [1, 2, 3, 4],
        [1, FULL[0], 210345],
        [2, FULL[1], 210346],
        [3],
        [None, "Усього: 2"],
        [None, "Декан факультету ________ І. П. Бойко"],
        ["Староста", "Іщенко Є. О."],
    ]
    roster = read_roster(xlsx(Аркуш1=rows))
    assert roster.people == [(FULL[0], None, "ПБ-21", 7), (FULL[1], None, "ПБ-21", 8)]
    assert (doubts(roster), roster.skipped) == ([], [])


@pytest.mark.parametrize(
    "content",
    [
        "Група ПБ-21\n1. Іщенко Євген\nГрупа ПБ-22\n1. Коваль Олена",
        "ПБ-21\nІщенко Євген\n\nПБ–22\nКоваль Олена",
        "№;ПІБ\nГрупа:;ПБ-21\n1;Іщенко Євген\n;ПБ-22\n1;Коваль Олена",
        "Група ПБ-21\n№;ПІБ\n1;Іщенко Євген\nГрупа ПБ-22\n№;ПІБ\n1;Коваль Олена",
        "Іщенко Євген ПБ-21\nКоваль Олена ПБ-22",
        "ПІБ;Назва групи\nІщенко Євген;ПБ-21\nКоваль Олена;ПБ-22",
        "Іщенко Євген\tПБ-21\nКоваль Олена\tПБ-22",
        'Ім\'я,Прізвище,Групи\nЄвген,Іщенко,"Підгрупа 1, ПБ-21"\nОлена,Коваль,ПБ-22',
        xlsx(**{"ПБ-21": [["ПІБ"], [TWO[0]]], "ПБ-22": [["ПІБ"], [TWO[1]]]}),
        xlsx(**{"ПБ-21": [["ПІБ"], [TWO[0]]], "ПБ-22": [["Ім’я", "Прізвище"], ["Олена", "Коваль"]]}),
    ],
    ids=range(10),
)
def test_the_group_is_found_wherever_it_is_written(content):
    roster = read_roster(content)
    assert (listed(roster), listed(roster, "group"), roster.skipped) == (TWO, ["ПБ-21", "ПБ-22"], [])


def test_a_group_merged_down_its_rows_holds_for_them_all_except_in_moodle():
    rows = [["101", TWO[0]], ["", TWO[1]], ["102", "Бойко Іван"], ["", "Мельник Анна"]]
    assert listed(read_roster(delimited([["Група", "ПІБ"], *rows])), "group") == ["101", "101", "102", "102"]
    assert listed(read_roster(delimited([["Групи", "ПІБ"], *rows])), "group") == ["101", None, "102", None]


def test_a_form_with_both_orders_is_asked_about_and_a_second_answer_is_dropped():
    roster = read_roster(
        "Позначка часу,Ім’я користувача,Введіть ваше прізвище та ім'я,Ваша група\n"
        "01.09.2026 10:00,YE@example.edu,Іщенко Євген,ПБ-21\n"
        "01.09.2026 10:01,ob@example.edu,Олена Бойко,ПБ-21\n"
        "01.09.2026 10:02,ye@example.edu,Іщенко Євген Олегович,ПБ-21\n"
    )
    assert (listed(roster), listed(roster, "email")) == (
        ["Іщенко Євген", "Бойко Олена"],
        ["ye@example.edu", "ob@example.edu"],
    )
    assert (doubts(roster), codes(roster)) == ([2], [(4, "roster-repeated")])


def test_namesakes_stay_apart():
    roster = read_roster("Іщенко Євген a@example.edu\nІщенко Євген <b@example.edu>\nІщенко Євген\nІщенко Євген")
    assert listed(roster, "email") == ["a@example.edu", "b@example.edu", None, None]


def test_rows_with_trouble_are_reported():
    roster = read_roster(
        "ПІБ;Пошта\nІщенко Євген;ye@example\n;x@example.edu\n=SUM(A1);\n?щенко Анна;\n"
        "Коваль Олена;k@example.edu\nКоваль Іван;k@example.edu\n"
    )
    assert roster.people == [
        ("Іщенко Євген", None, None, 2),
        ("Коваль Олена", "k@example.edu", None, 6),
        ("Коваль Іван", None, None, 7),
    ]
    assert codes(roster) == [
        (2, "roster-bad-email"),
        (3, "roster-no-name"),
        (4, "roster-not-a-name"),
        (5, "roster-lost-letters"),
        (7, "roster-shared-email"),
    ]
    assert all(problem.message("uk") != problem.message("en") for _, _, problem in roster.skipped)


@pytest.mark.parametrize(
    ("text", "asked", "roles", "first"),
    [
        ("Name\nWei Zhang\nChidi Okafor", [0], {0: "name-given-first"}, ("Zhang Wei", None, None)),
        ("Wei;Zhang\nChidi;Okafor", [0, 1], {0: "given", 1: "surname"}, ("Zhang Wei", None, None)),
        ("Прізвище;Ім'я\nЄвген;Іщенко", [0, 1], {0: "given", 1: "surname"}, (TWO[0], None, None)),
        ("ПІБ;Пошта;E-mail\nІщенко Євген;a@x.ua;b@x.ua", [1, 2], {2: "email"}, (TWO[0], "b@x.ua", None)),
        ("ПІБ;Шифр\nІщенко Євген;ПБ-21", [1], {1: "ignore"}, (TWO[0], None, None)),
        ("Іщенко Євген;101\nКоваль Олена;101", [1], {1: "group"}, (TWO[0], None, "101")),
        ("Бойко Іван;Іщенко Євген\nДяк Анна;Коваль Олена", [0, 1], {1: "name"}, (TWO[0], None, None)),
    ],
)
def test_an_ambiguous_column_is_asked_about_and_the_answer_is_obeyed(text, asked, roles, first):
    assert doubts(read_roster(text)) == asked
    assert read_roster(text, roles).people[0][:3] == first


def test_two_lists_side_by_side_are_read_once_confirmed():
    text = "Група ПБ-21;;;Група ПБ-22;\n№;ПІБ;;№;ПІБ\n1;Іщенко Євген;;1;Коваль Олена\n2;Бойко Іван;;;"
    assert doubts(read_roster(text)) == [1, 4]
    roster = read_roster(text, {1: "name", 4: "name"})
    assert [(person.name, person.group) for person in roster.people] == [
        ("Іщенко Євген", "ПБ-21"),
        ("Бойко Іван", "ПБ-21"),
        ("Коваль Олена", "ПБ-22"),
    ]


def test_columns_show_their_heading_and_samples():
    columns = read_roster("№;ПІБ\n1;Іщенко Євген\n2;Коваль Олена").columns
    assert columns == [(0, "№", ["1", "2"], "ignore", False), (1, "ПІБ", TWO, "name", False)]


@pytest.mark.parametrize(
    ("text", "roles", "code"),
    [
        ("1;2\n3;4", None, "roster-no-people"),
        ("ПІБ;Група", None, "roster-no-people"),
        ("a@example.edu\nb@example.edu", None, "roster-no-people"),
        pytest.param("a;b;c\n" * 7000, None, "roster-too-large", id="too large"),
        ("Іщенко Євген", {0: "age"}, "roster-bad-role"),
        ("Іщенко Євген", {1: "name"}, "roster-bad-role"),
    ],
)
def test_a_list_without_people_and_a_wrong_role_are_refused(text, roles, code):
    with pytest.raises(ProblemError) as caught:
        read_roster(text, roles)
    assert caught.value.code == code
