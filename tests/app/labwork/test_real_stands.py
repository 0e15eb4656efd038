"""Teams' own measurements, and tables in spreadsheet files."""

import io
from datetime import timedelta

import pytest

from app.courses.models import Allowance, Assignment
from app.labwork.models import Attempt, Team, Work
from tests.support.world import as_fields, table, worked

VENTURI = worked("venturi-meter")
READINGS = as_fields(VENTURI["readings"], lambda value: f"{value:g}".replace(".", ","))


@pytest.fixture
def day(world, lab):
    """Olena has started a team on a stand whose tank she must measure herself, and Ivan has joined it."""
    lab.assignment = world.assignment(lab.course, source="measured", pinned={"d1": 30, "d2": 17.5})
    world.student(lab.course, "ivan", "ПБ-21")
    lab.ivan, lab.begin = world.visitor("ivan"), f"/assignments/{lab.assignment}/work"
    lab.teams = f"/assignments/{lab.assignment}/teams"
    lab.team = lab.student.get(lab.begin).press("Start a new team").url
    lab.ivan.get(lab.begin).press("Join this team")
    return lab


def enter(day, fields=None):
    return day.student.get(day.team).press("Save the readings", {"c.D": "460"} | READINGS | (fields or {}))


def test_each_member_is_marked_against_the_signed_readings_and_nobody_is_flagged(world, day):
    page = enter(day)
    assert "Waiting for the instructor’s sign-off" in page.text and not page.html.select(".notice.warn")
    assert day.ivan.get(day.begin).url == day.team
    day.teacher.get(day.teams).press("Sign off")
    for student in (day.student, day.ivan):
        assert "Attempt 1: 100 %" in student.get(day.begin).press("Submit the table", table()).text
    assert "classmate" not in day.teacher.get(f"/assignments/{day.assignment}").text


def test_teammates_fill_in_different_cells_at_once(day):
    hers, his = day.student.get(day.team), day.ivan.get(day.team)
    hers.press("Save the readings", {"c.z1.0": "80", "c.tau.0": "75"})
    page = his.press("Save the readings", {"c.h1.0": "792", "c.tau.0": "76"})
    assert [page.value(name) for name in ("c.z1.0", "c.h1.0", "c.tau.0")] == ["80", "792", "76"]
    assert "replaced a teammate’s in 1 cell" in page.text


@pytest.mark.parametrize(
    ("fields", "warning"),
    [
        (
            {"c.D": "0,46"},
            "“Diameter of the measuring tank” is far smaller than on such a stand. Check the decimal mark, and that the unit is mm.",
        ),
        ({"c.z1.2": "322", "c.z2.2": "111"}, "Row 3. On this stand z₁ must be less than z₂"),
        ({"c.tau.1": "53"}, "Row 2. The tank and the meter disagree"),
    ],
)
def test_implausible_readings_get_a_warning_and_can_still_be_signed_off(world, day, fields, warning):
    assert warning in enter(day, fields).text
    page = day.teacher.get(day.teams)
    assert warning in page.text
    page.press("Sign off")
    assert world.all(Team)[0].signed


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"c.tau.3": "0"}, "cannot be computed from the readings in row 4"),
        ({"c.h1.0": "694", "c.h2.0": "792"}, "h₂ must be less than h₁"),
        ({"c.z2.1": ""}, "Tank level at the end, row 2: Fill this in."),
        ({"c.D": "46 кг"}, "measures a different quantity"),
    ],
)
def test_only_what_cannot_be_computed_is_refused_and_it_is_kept(world, day, fields, reason):
    page = enter(day, fields)
    assert reason in page.text and {name: page.value(name) for name in fields} == fields
    team = world.all(Team)[0]
    assert day.teacher.post(f"{day.team}/decide", {"action": "sign", "revision": team.revision}).status == 409


def test_changed_readings_need_a_new_sign_off_and_keep_earlier_attempts(world, day):
    enter(day)
    day.teacher.get(day.teams).press("Sign off")
    day.ivan.get(day.begin).press("Submit the table", table(formulas={"m": "d2/d1"}))
    enter(day, {"c.D": "470"})
    assert "D = 460" in day.ivan.get(day.begin).text
    seen = day.teacher.get(day.teams)
    enter(day, {"c.D": "465"})
    assert "just changed its readings" in seen.press("Sign off").text
    day.teacher.get(day.teams).press("Sign off")
    page = day.ivan.get(day.begin)
    assert "D = 465" in page.text and "readings have changed" in page.text
    assert "D = 460" in page.click("Attempt 1").text and len(world.all(Attempt)) == 1


def test_one_who_missed_the_day_cannot_join_a_signed_team_but_gets_a_simulated_variant(world, day):
    enter(day)
    day.teacher.get(day.teams).press("Sign off")
    world.student(day.course, "petro", "ПБ-21")
    petro = world.visitor("petro")
    page = petro.get(day.begin)
    assert petro.post(page.url, {"team": world.all(Team)[0].id}).status == 409
    assert petro.get(day.team).status == 404
    day.teacher.get(day.teams).press("Give a simulated variant")
    assert "d2 = 17.5 mm" in petro.get(day.begin).text
    assert world.all(Work)[-1].variant["readings"] != VENTURI["readings"]


def test_readings_come_from_a_file_with_any_number_of_rows(day):
    lines = ["z1;z2;tau;h1;h2", *(f"80;234;75,{row};792;694" for row in range(14))]
    page = day.student.get(day.team).press(
        "Save the readings", {"c.D": "460", "file": (io.BytesIO("\r\n".join(lines).encode("cp1251")), "a.csv")}
    )
    assert "Waiting for the instructor’s sign-off" in page.text
    assert (page.value("c.tau.9"), page.value("c.h2.13"), page.value("c.h2.14")) == ("75,9", "694", "")


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_a_downloaded_table_comes_back_for_the_student_to_confirm(world, lab, kind):
    lab.student.get(lab.url).press("Save the draft", table() | {"c.mu_mean": ""})
    file = lab.student.get(lab.url).click(f"Download .{kind}").response.data
    lab.student.get(lab.url).press("Save the draft", dict.fromkeys(table(), ""))
    page = lab.student.get(lab.url).press(
        "Fill the table from the file", {"c.mu_mean": "0.9546", "file": (io.BytesIO(file), f"t.{kind}")}
    )
    assert "filled in from your file" in page.text and world.all(Attempt) == []
    assert "Attempt 1: 100 %" in page.press("Submit the table").text


def test_a_file_from_another_variant_is_named_and_nothing_typed_is_lost(world, lab):
    file = lab.student.get("/labs/venturi-meter/5").click("Download .xlsx").response.data
    page = lab.student.get(lab.url).press(
        "Fill the table from the file", {"c.m": "0,34", "file": (io.BytesIO(file), "t.xlsx")}
    )
    assert "variant" in page.text_of("#uploaded.bad") and page.value("c.m") == "0,34"


def test_a_member_who_has_finished_cannot_show_the_team_its_solution(world, day, time):
    world.change(Assignment, day.assignment, attempts=1, closes_at=time.now + timedelta(hours=1))
    enter(day)
    day.teacher.get(day.teams).press("Sign off")
    url = day.student.get(day.begin).press("Submit the table", table()).url
    assert "is not open" in day.student.get(f"{url}/solution").text
    with world.session() as session:
        ivan = world.all(Work)[-1].enrolment_id
        session.add(Allowance(assignment_id=day.assignment, enrolment_id=ivan, due_at=time.after(hours=3)))
    time.passes(hours=2)
    assert "is not open" in day.student.get(f"{url}/solution").text
    assert "Worked solution" not in day.student.get(url).text
    time.passes(hours=2)
    assert "is not open" not in day.student.get(f"{url}/solution").text


def test_a_member_who_has_finished_keeps_the_readings_that_they_used(world, day):
    enter(day)
    day.teacher.get(day.teams).press("Sign off")
    day.student.get(day.begin).press("Submit the table", table())
    day.ivan.get(day.team).press("Save the readings", {"c.tau.0": "77"})
    day.teacher.get(day.teams).press("Sign off")
    hers, his = (work.variant["readings"]["tau"][0] for work in world.all(Work, assignment_id=day.assignment))
    assert (hers, his) == (VENTURI["readings"]["tau"][0], 77)


@pytest.mark.parametrize("way", ["Submit the table", "Save the draft", "a reload", "past a second tab"])
@pytest.mark.parametrize("edit", [{}, {"conclusions": "Agrees."}], ids=["as saved", "edited"])
def test_corrected_readings_are_pointed_out_before_an_attempt_is_spent(world, day, way, edit):
    enter(day)
    day.teacher.get(day.teams).press("Sign off")
    page = day.ivan.get(day.begin).press("Save the draft", table())
    assert "earlier readings" not in page.text
    if way == "past a second tab":
        day.ivan.get(day.begin).press("Save the draft", conclusions="From the phone.")
    enter(day, {"c.D": "520"})
    day.teacher.get(day.teams).press("Sign off")

    button = way if way == "Save the draft" else "Submit the table"
    page = day.ivan.get(day.begin) if way == "a reload" else page.press(button, edit)
    assert "earlier readings" in page.text and "D = 520" in page.text and world.all(Attempt) == []
    assert page.value("c.F2") == table()["c.F2"]
    assert page.html.select_one("#conflict").has_attr("hidden") == (way != "past a second tab")
    if way != "past a second tab":
        after = page.press("Submit the table")
        assert "Attempt 1" in after.text and "earlier readings" not in after.text + day.ivan.get(day.begin).text
