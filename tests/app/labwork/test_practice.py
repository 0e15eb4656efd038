import pytest

import problems
from app.accounts.models import Role
from app.labwork.models import Attempt
from problems.engine.registry import lab_ids
from tests.support.student import Student
from tests.support.world import as_fields, worked

pytestmark = pytest.mark.one_engine


@pytest.mark.parametrize("lab_id", lab_ids())
def test_a_visitor_can_practise_any_lab_to_full_marks(world, lab_id):
    page = world.visitor(language="uk").get(f"/labs/{lab_id}/7")
    fields = as_fields(Student(problems.generate(lab_id, 7)).work())
    assert {each["name"] for each in page.html.select(".box [name]")} == fields.keys()
    checked = page.press("Показати розв’язання", fields)
    assert checked.text_of("#result h2") == "Результат: 100 %"
    assert checked.html.select("#solution math") and not page.html.select("#solution")
    assert world.all(Attempt) == []


def test_practice_is_fresh_each_time_and_takes_no_typed_readings(world):
    visitor = world.visitor()
    first, second = (visitor.get("/labs/venturi-meter") for _ in range(2))
    assert first.text_of(".data") != second.text_of(".data")
    graded = worked("venturi-meter")
    smuggled = as_fields(graded["given"] | graded["readings"]) | graded["given"]
    page = first.press("Show the worked solution", smuggled)
    assert page.text_of(".data") == first.text_of(".data")
    assert page.text_of("#solution") == first.press("Show the worked solution").text_of("#solution")


def test_the_catalogue_groups_and_searches_in_either_language(world):
    page = world.visitor().get("/labs")
    assert len(page.html.select(".cover")) == len(page.click("By course").html.select(".cover")) == 32
    assert len(page.click("By course").html.select(".shelf")) == 5
    for query in ("venturi tank", "ВИТРАТОМІРИ вентурі"):
        assert "Calibrating a Venturi meter" in page.press("Find", q=query).text_of(".cover")
    assert "Testing a centrifugal pump" not in page.press("Find", q="venturi").text
    assert "No lab matches" in page.press("Find", q="zzz").text


def test_the_administrator_can_close_practice_to_visitors(world):
    world.user("admin", Role.ADMINISTRATOR)
    admin = world.visitor("admin")
    admin.get("/admin").press("Save", open_practice=None)
    for url in ("/labs", "/labs/venturi-meter/1", "/labs/venturi-meter/1/table.csv"):
        assert world.visitor().get(url).url.startswith("/sign-in")
        assert admin.get(url).url == url
