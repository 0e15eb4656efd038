"""The numbers in these tests are worked by hand from docs/instructor-guide.md."""

import csv
import io

import openpyxl
import pytest

from app.accounts.models import User
from app.courses.models import Assignment
from app.gradebook.models import Change
from app.labwork.models import Attempt
from tests.support.databases import counting_queries
from tests.support.student import Student
from tests.support.world import as_fields, table

ONE_SLIP = {"formulas": {"F2": "pi*d2**2"}}  # 28 of 29 cells
HALF_DONE = {name: text if index < 15 else "" for index, (name, text) in enumerate(table().items())}  # 15 of 29


@pytest.fixture
def lab(lab, world):
    world.change(Assignment, lab.assignment, table_weight=100, defence_weight=0)
    return lab


def submit(lab, fields):
    return lab.student.get(lab.url).press("Submit the table", fields)


def mark(lab):
    return (
        lab.teacher.get(f"/courses/{lab.course}/gradebook")
        .text_of("tbody .mark, tr .mark")
        .replace(" ⏱\ufe0e", " late")
    )


@pytest.mark.parametrize(("counted", "shown"), [("best", "✓ 9.66"), ("first", "✓ 5.17"), ("last", "✓ 0.34")])
def test_which_attempt_counts(world, lab, counted, shown):
    world.change(Assignment, lab.assignment, counted=counted)
    for fields in (HALF_DONE, table(**ONE_SLIP), dict.fromkeys(table(), "") | {"c.m": "0.340"}):
        submit(lab, fields)
    assert mark(lab) == shown


@pytest.mark.parametrize(
    ("hours", "shown"), [(0, "✓ 10"), (1, "✓ 9.5 late"), (49, "✓ 8.5 late"), (2000, "✓ 7 late")]
)
def test_the_late_penalty_grows_by_the_day_up_to_its_cap(world, lab, time, hours, shown):
    world.change(Assignment, lab.assignment, due_at=time.now)
    time.passes(hours=hours)
    submit(lab, table())
    assert mark(lab) == shown


def test_a_table_on_time_is_never_said_to_have_a_penalty(world, lab):
    submit(lab, table(**ONE_SLIP))
    (attempt,) = world.all(Attempt)
    for cells in range(20, 30):  # some of these shares change when multiplied and divided by 100
        world.change(Attempt, attempt.id, score=cells / 29)
        assert "penalty" not in lab.student.get("/").text, cells


def test_a_late_improvement_never_lowers_the_best_mark(world, lab, time):
    world.change(Assignment, lab.assignment, due_at=time.after(hours=1))
    submit(lab, table(**ONE_SLIP))
    time.passes(days=3)
    assert "Attempt 1 counts, with 96 %" in submit(lab, table()).text
    assert mark(lab) == "✓ 9.66"


def test_an_exception_moves_the_deadline_and_the_closing_and_adds_attempts(world, lab, time):
    world.change(Assignment, lab.assignment, due_at=time.now, closes_at=time.now, attempts=1)
    submit(lab, HALF_DONE)
    time.passes(days=2)
    assert mark(lab) == "! 5.17 late"
    lab.teacher.get(lab.card).press("Save", within="#allowance", due_at="2027-03-10T18:00", extra_attempts="1")
    submit(lab, table())
    assert mark(lab) == "✓ 10"


def test_totals_scales_and_credit(world, lab):
    second = world.assignment(lab.course, "fire-jet", points=2.5)
    bonus = world.assignment(lab.course, "fire-hose", is_required=False)

    def total():
        return lab.student.get("/").text_of(".stats dd")

    def card(assignment):
        return lab.teacher.get(f"/assignments/{assignment}/students/{lab.enrolment}")

    submit(lab, table(**ONE_SLIP))
    assert total() == "9.66 / 12.5 77 C good not yet"
    card(bonus).press("Save", within="#override", points="1,53", reason="Bonus")
    assert total() == "11.19 / 12.5 90 A excellent not yet"  # 89.52 rounds up
    lab.teacher.get(f"/courses/{lab.course}/settings").press("Save", within="form:has(#A)", A="91", excellent="95")
    assert total() == "11.19 / 12.5 90 B good not yet"
    card(second).press("Save", within="#allowance", is_excused="y")
    assert total() == "11.19 / 10 100 A excellent earned"


def test_bounds_must_fall(lab):
    page = lab.teacher.get(f"/courses/{lab.course}/settings").press("Save", within="form:has(#A)", C="85")
    assert "“C” must start below “B”" in page.text


def test_an_override_needs_a_reason_and_its_history_only_grows(world, lab):
    submit(lab, HALF_DONE)
    card = lab.teacher.get(lab.card)
    assert "Fill this in" in card.press("Save", within="#override", points="8").text
    assert "from 0 to 10" in card.press("Save", within="#override", points="11", reason="x").text
    card = card.press("Save", within="#override", points="8", reason="Showed the rest on paper", is_done="y")
    assert mark(lab) == "✓ 8*"
    card = card.press("Save", within="#override", points="", reason="Wrong student")
    assert mark(lab) == "… 5.17"
    assert "5.17 → 8. Showed the rest on paper" in card.text and "Wrong student" in card.text
    with pytest.raises(RuntimeError, match="append-only"):
        world.change(Change, world.all(Change)[0].id, reason="Rewritten")


def test_a_regrade_is_previewed_and_keeps_overrides(world, lab):
    ivan = world.student(lab.course, "ivan")
    rough = table(slip=("mu_mean", None, lambda right: right * 1.03))
    submit(lab, rough)
    world.visitor("ivan").get(f"/work/{world.work(lab.assignment, ivan)}").press("Submit the table", rough)
    lab.teacher.get(f"/assignments/{lab.assignment}/students/{ivan}").press(
        "Save", within="#override", points="5", reason="Copied"
    )

    preview = lab.teacher.get(f"/assignments/{lab.assignment}/settings").press("Save", tolerance="5")
    assert "Коваль Олена 96 % → 100 % 9.66 → 10" in " ".join(preview.html.get_text(" ").split())
    assert mark(lab) == "✓ 5* ✓ 9.66"
    preview.press("Regrade now")
    assert mark(lab) == "✓ 5* ✓ 10"
    assert "Regrade: 9.66 → 10" in lab.teacher.get(lab.card).text
    assert "nothing to regrade" in lab.teacher.get(preview.url).text


def test_a_regrade_reads_each_table_in_the_language_it_was_typed_in(world, lab):
    olena = world.visitor("olena", language="uk")
    olena.get(lab.url).press("Здати таблицю", table() | {"c.C": "1,133"})
    assert [attempt.score for attempt in world.all(Attempt)] == [1]
    assert "nothing to regrade" in lab.teacher.get(f"/assignments/{lab.assignment}/regrade").text


def test_every_view_and_export_agrees_and_text_stays_text(world, lab):
    world.change(User, world.all(User, login="olena")[0].id, name='=HYPERLINK("x"); Олена')
    world.change(Assignment, lab.assignment, points=7.5)
    submit(lab, table(**ONE_SLIP))  # 7.5 · 28/29 = 7.241…, and 7.24 / 7.5 = 96.53 %
    assert mark(lab) == "✓ 7.24" and "7.24 / 7.5 97 A" in lab.student.get("/").text_of(".stats dd")

    teacher = world.visitor("teacher", language="uk")
    sheet = openpyxl.load_workbook(
        io.BytesIO(teacher.get(f"/courses/{lab.course}/gradebook.xlsx").response.data)
    ).active
    assert [cell.value for cell in sheet[2]] == [
        '=HYPERLINK("x"); Олена',
        "ПБ-21",
        None,
        "olena",
        7.24,
        7.24,
        7.5,
        97,
        "A",
        "відмінно",
        "зараховано",
    ]
    assert sheet["A2"].data_type == "s"
    data = teacher.get(f"/courses/{lab.course}/gradebook.csv").response.data
    assert data.startswith(b"\xef\xbb\xbf")
    row = list(csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=";"))[1]
    assert row == [
        '\'=HYPERLINK("x"); Олена',
        "ПБ-21",
        "",
        "olena",
        "7,24",
        "7,24",
        "7,5",
        "97",
        "A",
        "відмінно",
        "зараховано",
    ]


def test_the_filters_find_who_is_stuck_late_or_in_a_group(world, lab, time):
    world.change(Assignment, lab.assignment, due_at=time.after(days=1))
    world.student(lab.course, "ivan", "ПБ-22")
    submit(lab, HALF_DONE)
    submit(lab, HALF_DONE | {"c.m": "1"})
    page = lab.teacher.get(f"/courses/{lab.course}/gradebook")
    assert page.click("Need help (1)").text_of("th[scope=row] a") == "Коваль Олена"
    assert "Overdue (0)" in page.text
    time.passes(days=2)
    assert (
        page.press("Show", group=page.html.select("select option")[-1]["value"])
        .click("Overdue (1)")
        .text_of("th[scope=row] a")
        == "Ivan"
    )


def join_and_submit(world, lab, login, **options):
    work = world.work(lab.assignment, world.student(lab.course, login, f"group {login}"), is_worked=False)
    answers = Student(options.pop("variant", None) or world.variant(work)).work(**options)
    world.visitor(login).get(f"/work/{work}").press("Submit the table", as_fields(answers))
    return work


@pytest.mark.parametrize(
    "page",
    [
        "/courses/{course}/gradebook",
        "/courses/{course}/gradebook.xlsx",
        "/assignments/{assignment}",
        "/courses/{course}/defence",
    ],
)
def test_the_number_of_queries_does_not_grow_with_the_class(world, lab, app, page):
    world.change(Assignment, lab.assignment, table_weight=60, defence_weight=40)
    counts = []
    for logins in (["a1"], ["b1", "b2", "b3", "b4"]):
        for login in logins:
            join_and_submit(world, lab, login)
        with counting_queries(app) as statements:
            assert lab.teacher.get(page.format(**vars(lab))).status == 200
        counts.append(len(statements))
    assert counts[0] == counts[1] < 25


def test_insight_counts_students_and_flags_only_the_copied_table(world, lab):
    submit(lab, table(**ONE_SLIP))
    join_and_submit(world, lab, "ivan", formulas={"F2": "pi*d2**2", "V": "area(D)*z2"})
    join_and_submit(world, lab, "petro", slip=("V", 0, lambda right: right * 3.3))
    join_and_submit(world, lab, "copier", variant=world.variant(lab.work))
    page = lab.teacher.get(f"/assignments/{lab.assignment}")
    assert "First attempts: 4" in page.text and "Radius and diameter mixed up2" in page.text
    (flag,) = page.html.select("a[href*=beside]")
    assert flag.get_text() == "Copier" and "100 % a classmate’s (Коваль Олена)" in page.text
    assert len(page.click("Copier").html.select("td:last-child.same")) == 29
    assert "Copier" not in lab.student.get("/").text


def test_marks_from_paper_count_and_can_be_corrected_and_taken_back(world, lab, time):
    world.change(Assignment, lab.assignment, quiz_weight=10, table_weight=50, defence_weight=40, due_at=time.now)
    time.passes(days=9)
    url, student = f"/assignments/{lab.assignment}/marks", lab.enrolment
    marks = {f"quiz-{student}": "80", f"table-{student}": "92,5", f"defence-{student}": "150"}
    page = lab.teacher.get(url).press("Save", marks)
    assert "from 0 to 100" in page.text and world.all(Attempt) == []
    page.press("Save", {f"defence-{student}": "75"})
    assert mark(lab) == "✓ 8.43"  # 0.8 + 4.625 + 3, and not late
    assert "marked on paper" in lab.student.get(lab.url).text
    lab.teacher.get(url).press("Save", {f"table-{student}": "82", f"defence-{student}": ""})
    assert mark(lab) == "○ 4.9"
    assert "Marks from paper: 8.43 → 4.9" in lab.teacher.get(lab.card).text
