"""Deep linking, an instructor's account, and a Moodle course copied to a new term."""

import pytest

from app.accounts.models import Role, User
from app.courses.models import Assignment, Course, Enrolment
from app.lms.models import Context
from tests.support.platform import DEEP_LINKING, OLENA, TEACHER
from tests.support.visitor import PASSWORD

pytestmark = pytest.mark.one_engine


def test_picked_labs_become_assignments_and_activities_with_their_points(moodle, world, platform):
    platform.skew = -20  # Moodle refuses a token from its future
    moodle.select("venturi-meter", "fire-hose")

    (course,) = world.all(Course)
    assert course.title == "Гідравліка 7"
    assert {each.lab_id for each in world.all(Assignment, course_id=course.id)} == {"venturi-meter", "fire-hose"}
    assert {item["custom"]["lab"] for item in platform.activities.values()} == {"venturi-meter", "fire-hose"}
    for item in platform.activities.values():
        assert (item["type"], item["lineItem"]["scoreMaximum"]) == ("ltiResourceLink", 10)
        assert "window" in item and "url" not in item
    assert moodle.launch(OLENA, activity="2").url.startswith("/work/")


def test_only_the_platform_may_frame_the_picker_or_receive_its_form(moodle, platform):
    page = moodle.launch(TEACHER).press("Make my account")
    assert "Tick at least one" in page.press("Add to Moodle").text
    for each in (page, page.press("Add to Moodle", lab="fire-hose")):
        policy = each.response.headers["Content-Security-Policy"].split("; ")
        assert {f"frame-ancestors {platform.url}", f"form-action 'self' {platform.url}"} <= set(policy)
    assert page.visitor.get("/courses/new").url.startswith("/sign-in")


def test_the_picker_is_closed_to_learners_other_browsers_and_latecomers(moodle, world, time):
    page = moodle.launch(OLENA)
    assert "Only a teacher" in page.text
    assert "Only a teacher" in page.visitor.get(page.url.replace("choose", "account")).text
    page = moodle.launch(TEACHER)
    assert "blocks cookies" in world.visitor().get(page.url).text
    time.passes(minutes=31)
    assert "has expired" in page.press("Make my account").text
    assert world.all(User) == []


def test_a_platform_that_takes_one_item_gets_one(moodle, platform):
    settings = platform.claims("", TEACHER)[DEEP_LINKING + "deep_linking_settings"] | {"accept_multiple": "false"}
    page = moodle.launch(TEACHER, changes={DEEP_LINKING + "deep_linking_settings": settings}).press(
        "Make my account"
    )
    assert page.html.select_one("[name=lab]")["type"] == "radio"
    moodle.select("venturi-meter", "fire-hose", page=page)
    assert len(platform.activities) == 1


def test_an_instructor_links_their_account_by_its_password_and_reuses_their_course(moodle, world, platform):
    course, strangers = world.course(), world.course("colleague", "Not mine")
    world.assignment(course, points=7.5)
    world.user("olena")
    page = moodle.launch(TEACHER)
    assert "is wrong" in page.press("Link my account", login="teacher", password="a guess").text
    assert "Only an instructor’s" in page.press("Link my account", login="olena", password=PASSWORD).text

    page = page.press("Link my account", login="teacher", password=PASSWORD)
    assert page.press("Add to Moodle", lab="venturi-meter", course=f"use-{strangers}").html.select(".error")
    moodle.select("venturi-meter", page=page, course=f"use-{course}")

    assert [each.course_id for each in world.all(Context)] == [course]
    assert (len(world.all(Assignment)), platform.activities["1"]["lineItem"]["scoreMaximum"]) == (1, 7.5)
    assert moodle.launch(TEACHER, activity="1").text_of(".menu summary") == "Teacher"


def test_a_launch_never_signs_in_an_administrator(moodle, world):
    world.user("boss", Role.ADMINISTRATOR)
    moodle.select(
        "fire-hose", page=moodle.launch(TEACHER).press("Link my account", login="boss", password=PASSWORD)
    )
    page = moodle.launch(TEACHER, activity="1")
    assert "always asks for its password" in page.text
    assert page.visitor.get("/admin").url.startswith("/sign-in")
    assert page.press("Sign in", login="boss", password=PASSWORD).url.startswith("/assignments/")
    assert moodle.launch(TEACHER, page.visitor, activity="1").url.startswith("/assignments/")


def test_a_copied_moodle_course_never_writes_into_the_old_course(moodle, linked, world):
    world.change(Assignment, linked.assignment, points=15)
    assert "not set up yet" in moodle.launch(OLENA, activity="1", context="8").text

    page = moodle.launch(TEACHER, activity="1", context="8")
    assert [each["value"] for each in page.html.select("option")] == ["new", f"copy-{linked.course}"]
    assert page.press("Save", course=f"use-{linked.course}").html.select(".error")
    page.press("Save", course=f"copy-{linked.course}")
    moodle.launch(OLENA, activity="1", context="8")

    (enrolment,) = world.all(Enrolment)
    assert world.get(Course, enrolment.course_id).title == "Гідравліка 8"
    assert [each.points for each in world.all(Assignment, course_id=enrolment.course_id)] == [15]


def test_an_activity_made_without_content_gets_its_lab_when_the_teacher_opens_it(moodle, linked, platform):
    platform.activities["2"] = {"title": "Лабораторна 2"}
    assert "not set up yet" in moodle.launch(OLENA, activity="2").text
    title = moodle.launch(TEACHER, activity="2").press("Save", lab="fire-hose").text_of("h1")
    assert "hose" in title
    assert moodle.launch(OLENA, activity="2").text_of("h1") == title


def test_the_tab_is_only_for_a_linked_courses_instructors(moodle, linked, world):
    other = world.course()
    stranger = world.visitor("teacher")
    assert "Moodle" not in stranger.get(f"/courses/{other}").text_of(".tabs")
    assert [stranger.get(url).status for url in (linked.tab, f"/courses/{other}/moodle")] == [404, 404]
    assert stranger.post(linked.tab + "/unlink").status == 404

    page = linked.teacher.get(f"/courses/{linked.course}").click("Moodle").press("Unlink")
    assert "Moodle" not in page.text_of(".tabs")
    assert "not set up yet" in moodle.launch(OLENA, activity="1").text
