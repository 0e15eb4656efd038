from datetime import UTC, datetime

import pytest

from app.accounts.models import Role, User
from app.courses.models import Assignment, Course, Enrolment
from app.courses.terms import Terms
from app.labwork.models import Attempt
from app.quizzes.models import HiddenQuestion, OwnQuestion
from tests.support.visitor import PASSWORD
from tests.support.world import table


def save(lab, **fields):
    return lab.teacher.get(f"/assignments/{lab.assignment}/settings").press("Save", **fields)


def test_a_source_course_is_assigned_in_one_click_and_only_once(world, lab):
    page = lab.teacher.get(f"/courses/{lab.course}/assignments/new")
    for _ in range(2):
        page.press("Assign this whole course", within="section:nth-of-type(3)")
    labs = [each.lab_id for each in world.all(Assignment)]
    assert labs[:3] == ["venturi-meter", "mariotte-vessel", "rotating-vessel"] and len(labs) == len(set(labs)) == 9


def test_saving_the_form_as_it_stands_changes_nothing(world, lab):
    world.change(
        Assignment,
        lab.assignment,
        due_at=datetime(2027, 10, 31, 1, 30, tzinfo=UTC),
        pinned={"d2": 17.5},
        tolerance=1.5,
    )
    before = vars(world.get(Assignment, lab.assignment)) | {"_sa_instance_state": None}
    assert save(lab).url == f"/courses/{lab.course}"
    assert vars(world.get(Assignment, lab.assignment)) | {"_sa_instance_state": None} == before


@pytest.mark.parametrize(
    ("wall", "hour"), [("2027-03-27T18:00", 16), ("2027-03-28T18:00", 15), ("2027-10-31T03:30", 1)]
)
def test_times_are_on_the_courses_wall_clock_across_a_change(world, lab, wall, hour):
    save(lab, due_at=wall)
    assert world.get(Assignment, lab.assignment).due_at.hour == hour
    assert lab.teacher.get(f"/assignments/{lab.assignment}/settings").value("due_at") == wall


def test_the_day_of_a_clock_change_is_one_day_late():
    terms = Terms(None, datetime(2027, 10, 30, 15, tzinfo=UTC), None, None, False)  # 18:00 in Kyiv
    times = [
        datetime(2027, 10, day, hour, minute, tzinfo=UTC)
        for day, hour, minute in ((30, 15, 0), (30, 15, 1), (31, 15, 59), (31, 16, 1))
    ]
    assert [terms.days_late(at, "Europe/Kyiv") for at in times] == [0, 1, 1, 2]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"due_at": "2027-03-28T03:30"}, "skip this time"),
        ({"opens_at": "2027-04-02T10:00", "due_at": "2027-04-01T10:00"}, "“Due” cannot come before “Opens”"),
        ({"quiz_weight": "10"}, "add up to 110"),
        ({"attempts": "2,5"}, "whole number from 1 to 100"),
        ({"rows": "40"}, "takes 3 to 12 rows"),
        ({"pin_d1": "5000"}, "must be within"),
        ({"pin_d1": "20", "pin_d2": "19"}, "No plausible variant exists"),
        ({"pin_D": "wide"}, "not a number"),
    ],
)
def test_bad_settings_are_explained_and_what_was_typed_stays(world, lab, fields, message):
    page = save(lab, points="7,5", **fields)
    assert message in page.text
    assert {name: page.value(name) for name in fields} == fields and page.value("points") == "7,5"
    assert world.get(Assignment, lab.assignment).points == 10


def test_rows_and_pinned_constants_reach_new_variants_and_the_preview(world, lab):
    save(lab, rows="7", pin_d1="3,2 см", pin_d2="18,5")
    variant = world.variant(world.work(lab.assignment, world.student(lab.course, "ivan"), is_worked=False))
    assert (variant.rows, variant.given["d1"], variant.given["d2"]) == (7, 32, 18.5)
    assert "d2 = 18.5 mm" in lab.teacher.get(f"/assignments/{lab.assignment}/preview").text


def test_a_lab_for_one_group_is_unknown_to_the_other_and_a_moved_student_keeps_their_work(world, lab):
    world.student(lab.course, "ivan", "ПБ-22")
    save(lab, groups=[str(world.get(Enrolment, lab.enrolment).group_id)])
    ivan = world.visitor("ivan")
    assert "Venturi" not in ivan.get("/").text
    assert ivan.get(f"/assignments/{lab.assignment}/work").status == 404
    lab.student.get(lab.url).press("Submit the table", table())
    lab.teacher.get(f"/students/{lab.enrolment}/record").press("Save", group_name="пб 22")
    assert "Attempt 1" in lab.student.get("/").click("Open the lab").text
    assert (
        lab.teacher.get(f"/courses/{lab.course}/people").text.count("ПБ-22") == 3
    )  # both students, and the filter


def test_withdrawing_shuts_a_student_out_and_keeps_their_work(world, lab):
    lab.student.get(lab.url).press("Submit the table", table())
    page = lab.teacher.get(f"/students/{lab.enrolment}/record").press("Withdraw")
    assert lab.student.get(lab.url).status == 404
    assert "Коваль" not in lab.teacher.get(f"/courses/{lab.course}/gradebook").text
    page.press("Bring back")
    assert "Attempt 1: 100 %" in lab.student.get(lab.url).text


def test_a_reset_password_is_on_the_slip_until_the_student_chooses_their_own(world, lab):
    lab.teacher.get(f"/students/{lab.enrolment}/record").press("Reset password")
    assert lab.student.get(lab.url).url.startswith("/sign-in")
    slips = f"/courses/{lab.course}/slips"
    one_time = lab.teacher.get(slips).html.select(".slips code")[-1].get_text()
    assert one_time in lab.teacher.get(slips).text
    assert "Venturi" in lab.student.sign_in("olena", one_time).press("Save", password="a new long password").text
    assert one_time not in lab.teacher.get(slips).text


def test_a_join_code_makes_an_account_until_it_is_closed(world, lab):
    page = lab.teacher.get(f"/courses/{lab.course}/people").press("Make a join code")
    code = page.text_of("#join .big")
    form = world.visitor().get("/join").press("Continue", code=code.upper().replace("-", ""))
    assert "taken" in form.press("Join the course", name="Іщенко Євген", login="Olena", password=PASSWORD).text
    assert "Venturi" in form.press("Join the course", name="Іщенко Євген", login="yevhen", password=PASSWORD).text
    assert "Іщенко Євген ПБ-21" in lab.teacher.get(f"/courses/{lab.course}/gradebook").text
    page.press("Close the code")
    assert world.visitor().get(f"/join/{code}").status == 404


def test_a_listed_student_cannot_join_a_second_time_by_code(world, lab):
    world.student(lab.course, "yevhen", "ПБ-21", name="Іщенко Євген Петрович")
    code = lab.teacher.get(f"/courses/{lab.course}/people").press("Make a join code").text_of("#join .big")
    form = world.visitor().get(f"/join/{code}")
    page = form.press("Join the course", name="іщенко євген", login="another", password=PASSWORD)
    assert "on the course’s list already" in page.text and world.all(User, login="another") == []


def test_a_group_has_its_own_dates(world, lab, time):
    ivan = world.student(lab.course, "ivan", "ПБ-22")
    later = world.get(Enrolment, ivan).group_id
    url = f"/work/{world.work(lab.assignment, ivan)}"
    early = {f"opens_at_{later}": "2027-03-09T09:00", f"due_at_{later}": "2027-03-08T09:00"}
    assert save(lab, **early).html.select(".error") and not world.get(Assignment, lab.assignment).group_dates
    save(lab, due_at="2027-03-02T09:00", closes_at="2027-03-03T09:00", **{f"due_at_{later}": "2027-03-09T09:00"})
    time.passes(days=5)
    assert "Submit the table" not in world.visitor("olena").get(lab.url).text
    assert "Attempt 1: 100 %" in world.visitor("ivan").get(url).press("Submit the table", table()).text
    book = world.visitor("teacher").get(f"/courses/{lab.course}/gradebook")
    assert ["⏱" in book.text_of(f".mark[href$='/{each}']") for each in (lab.enrolment, ivan)] == [True, False]


def test_a_co_instructor_gets_in_and_the_last_instructor_cannot_leave(world, lab):
    world.user("colleague", Role.INSTRUCTOR)
    colleague, url = world.visitor("colleague"), f"/courses/{lab.course}/settings"
    assert "No instructor has this login" in lab.teacher.get(url).press("Add a co-instructor", login="olena").text
    lab.teacher.get(url).press("Add a co-instructor", login="colleague")
    colleague.get(url).press("Remove")
    assert lab.teacher.get(url).status == 404
    last = {"part": "leave", "user": world.all(User, login="colleague")[0].id}
    assert "at least one instructor" in colleague.post(url, last).text


def test_a_copy_has_the_labs_and_questions_at_the_same_wall_time_and_no_students(world, lab):
    save(lab, due_at="2027-03-01T18:00", attempts="5")
    page = lab.teacher.get(f"/courses/{lab.course}/questions/new").press(
        "Save", text="Own?", right="yes", wrong="no"
    )
    page.press("Hide")
    page = lab.teacher.get(f"/courses/{lab.course}/settings").press("Copy the course", title="Autumn", weeks="26")
    copy = world.all(Course, title="Autumn")[0].id
    assert "Due: 30 Aug 2027, 18:00" in page.text
    assert [each.attempts for each in world.all(Assignment, course_id=copy)] == [5]
    assert world.all(Enrolment, course_id=copy) == []
    (question,) = world.all(OwnQuestion, course_id=copy)
    assert [each.question_id for each in world.all(HiddenQuestion, course_id=copy)] == [f"own/{question.id}"]


def test_an_archived_course_can_be_read_but_not_changed(world, lab):
    left_open = lab.student.get(lab.url)
    page = lab.teacher.get(f"/courses/{lab.course}/settings").press("Archive the course")
    assert left_open.press("Submit the table", table()).text.count("archived") == 1
    shown = lab.student.get(lab.url).text
    assert "archived" in shown and "The lab is closed" in shown and "Submit the table" not in shown
    assert "archived" in save(lab, points="5").text
    assert lab.teacher.get(f"/courses/{lab.course}/gradebook.csv").status == 200
    assert world.all(Attempt) == []
    page.press("Bring the course back")
    assert "Attempt 1" in lab.student.get(lab.url).press("Submit the table", table()).text


def test_a_lab_with_marks_cannot_be_removed(world, lab):
    spare = world.assignment(lab.course, "fire-jet")
    world.work(spare, lab.enrolment)
    lab.student.get(lab.url).press("Submit the table", table())
    for assignment in (lab.assignment, spare):
        lab.teacher.get(f"/assignments/{assignment}/settings").press("Remove this lab")
    assert [each.id for each in world.all(Assignment)] == [lab.assignment]


def test_a_students_data_is_exported_without_secrets_and_erased_whole(world, lab):
    world.work(lab.assignment, world.student(lab.course, "ivan"))
    lab.student.get(lab.url).press("Submit the table", table(), conclusions="Мої висновки")
    lab.student.get("/quizzes").press("Start")
    lab.teacher.get(lab.card).press("Save", within="#override", points="9", reason="Oral")
    page = lab.teacher.get(f"/students/{lab.enrolment}/record")
    data = page.click("Export all").response
    assert data.json.keys() >= {"account", "enrolment", "work", "attempt", "quiz", "asked", "grade_change"}
    assert [work["conclusions"] for work in data.json["work"]] == ["Мої висновки"]
    assert "argon2" not in data.text and "ivan" not in data.text
    assert "nothing was erased" in page.press("Erase the student", login="ivan").text
    page.press("Erase the student", login="olena")
    assert [user.login for user in world.all(User)] == ["teacher", "ivan"] and world.all(Attempt) == []


def test_a_student_of_two_instructors_is_erased_by_neither(world, lab):
    with world.session() as session:
        session.add(
            Enrolment(course_id=world.course("other"), user_id=session.get(Enrolment, lab.enrolment).user_id)
        )
    url = f"/students/{lab.enrolment}/data"
    assert lab.teacher.get(url).status == lab.teacher.post(url, {"login": "olena"}).status == 409


def test_a_name_that_stands_in_a_colleagues_course_too_is_not_one_instructors_to_change(world, lab):
    other, (olena,) = world.course("colleague"), world.all(User, login="olena")
    world.change(Course, other, join_code="abcd-efgh")
    lab.student.get("/join/abcd-efgh").press("Join")
    record = lab.teacher.get(f"/students/{lab.enrolment}/record")
    refused = record.press("Save", name="Інша Особа")
    assert "only the administrator" in refused.text and refused.value("name") == "Інша Особа"
    assert record.press("Save", extra_time="25").value("extra_time") == "25"
    assert world.get(User, olena.id).name == "Коваль Олена"
