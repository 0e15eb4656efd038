import io
import json

import pytest

from app.accounts.models import User
from app.courses import people
from app.courses.models import Course
from tests.support.world import DATA

ROSTERS = DATA / "inputs" / "rosters"
EXPECTED = json.loads((ROSTERS / "expected.json").read_text(encoding="utf-8"))


@pytest.fixture
def course(world):
    return world.course()


@pytest.fixture
def preview(world, course):
    teacher = world.visitor("teacher")

    def show(source, into=course):
        fields = (
            {"pasted": source}
            if isinstance(source, str)
            else {"file": (io.BytesIO(source.read_bytes()), source.name)}
        )
        return teacher.get(f"/courses/{into}/people/import").press("Preview", fields)

    return show


def students(world, course):
    with world.session() as session:
        found = people.students(session.get(Course, course))
        return [{"name": each.user.name, "email": each.user.email, "group": each.group_name} for each in found]


@pytest.mark.parametrize("name", EXPECTED)
def test_a_list_is_previewed_and_imported_once_however_often(world, course, preview, name):
    page = preview(ROSTERS / name)
    assert "Іщенко Євген" in page.text and students(world, course) == []
    assert "3 students are added" in page.press("Import these").text
    assert "0 students are added" in preview(ROSTERS / name).press("Import these").text
    assert students(world, course) == [
        {key: value or "" for key, value in each.items()} for each in EXPECTED[name]
    ]


def test_lists_of_the_same_people_from_different_offices_add_up(world, course, preview):
    for name in ("pasted.txt", "moodle-uk.csv", "canvas.csv", "excel-cp1251.csv"):
        preview(ROSTERS / name).press("Import these")
    assert students(world, course) == EXPECTED["excel-cp1251.csv"]


def test_namesakes_stay_apart(world, course, preview):
    for _ in range(2):
        preview("ПІБ;Група\nШевченко Іван;ПБ-21\nШевченко Іван;ПБ-21").press("Import these")
    page = preview("ПІБ;Група\nШевченко Іван;ПБ-22")
    assert "beside a namesake" in page.text
    page.press("Import these")
    assert [each["group"] for each in students(world, course)] == ["ПБ-21", "ПБ-21", "ПБ-22"]
    assert [user.login for user in world.all(User)][1:] == ["shevchenko.i", "shevchenko.i2", "shevchenko.i3"]


def test_a_changed_choice_is_previewed_again_before_it_is_imported(world, course, preview):
    page = preview("Олена Коваль\nЄвген Іщенко").press(
        "Import these", {"role-0": "name-given-first", "group": "ПБ-21"}
    )
    assert students(world, course) == []
    page.press("Import these")
    assert [(each["name"], each["group"]) for each in students(world, course)] == [
        ("Іщенко Євген", "ПБ-21"),
        ("Коваль Олена", "ПБ-21"),
    ]


def test_an_account_is_shared_between_ones_own_courses_but_never_taken_from_anothers(world, course, preview):
    line = "Коваль Олена\to.koval@example.edu"
    world.change(User, world.user("o.koval@example.edu"), email="o.koval@example.edu")
    for each in (course, world.course(title="Second")):
        preview(line, each).press("Import these")
    assert [user.login for user in world.all(User, email="o.koval@example.edu")] == [
        "o.koval@example.edu",
        "koval.o",
    ]


def test_what_cannot_be_read_is_explained(preview, tmp_path):
    (tmp_path / "list.pdf").write_bytes(b"%PDF-1.7 ...")
    assert "PDF" in preview(tmp_path / "list.pdf").text_of(".notice.bad")
    assert "Choose a file, or paste" in preview("  ").text


@pytest.mark.parametrize("is_same_course", [True, False])
def test_a_student_who_typed_a_classmates_email_does_not_take_her_place(world, course, preview, is_same_course):
    world.change(Course, course, join_code="abcd-efgh")
    joining = world.visitor().get("/join/abcd-efgh")
    joining.press("Join", name="Петренко Іван", login="olha@uni.edu", password="три слова поспіль")
    into = course if is_same_course else world.course(title="Next term")
    page = preview("ПІБ;Email\nШевченко Ольга Іванівна;olha@uni.edu", into)
    assert "though Петренко Іван has this e-mail too" in page.text
    page.press("Import these")
    assert [user.name for user in world.all(User, role="student")] == ["Петренко Іван", "Шевченко Ольга Іванівна"]


@pytest.mark.parametrize(
    "name", ["Коваль О. І.", "Коваль О.І.", "Olena Koval", "Олена Коваль", "Шевчук Коваль Олена"]
)
def test_the_same_email_with_the_name_written_otherwise_is_the_same_student(world, course, preview, name):
    for listed in ("Коваль Олена", name):
        preview(f"ПІБ;Email\n{listed};olena@uni.edu").press("Import these")
    assert [each["name"] for each in students(world, course)] == ["Коваль Олена"]


@pytest.mark.parametrize(
    ("is_shared", "details"), [(False, ("Коваль Олена Петрівна", "new@example.org")), (True, ("Коваль Олена", ""))]
)
def test_a_list_fills_in_details_unless_a_colleague_teaches_the_student_too(world, lab, is_shared, details):
    (olena,), other = world.all(User, login="olena"), world.course("colleague")
    if is_shared:
        with world.session() as session:
            people.enrol(session.get(Course, other), session.get(User, olena.id), None)
    page = lab.teacher.get(f"/courses/{lab.course}/people/import")
    page.press("Preview", pasted="Коваль Олена Петрівна\tnew@example.org").press("Import these")
    olena = world.get(User, olena.id)
    assert (olena.name, olena.email) == details
