"""Which changes reach the platform's gradebook. A lab is worth 10 points: 6 for the table, 4 for the defence."""

import pytest
import sqlalchemy as sa

from app.accounts.models import User
from app.courses.models import Allowance, Assignment, Course, Enrolment
from app.defence import services as defence
from app.defence.models import Sitting, Window
from app.gradebook import changes
from app.labwork import services as labwork
from app.labwork.models import Attempt, Work
from app.lms.models import Delivery, Recount
from app.quizzes.models import Quiz
from tests.support.databases import counting_queries
from tests.support.platform import GRADES, OLENA, TARAS, TEACHER
from tests.support.world import table

HERS = ("7", "1", OLENA)


def submit(student):
    return student.visitor.get(student.url).press("Submit", table())


def override(world, assignment, enrolment, points):
    with world.session() as session:
        pair = session.get(Assignment, assignment), session.get(Enrolment, enrolment)
        changes.override(*pair, User(name="Teacher"), points, True, "On paper")


def test_a_submit_asks_nothing_of_the_platform_and_its_grade_follows(olena, moodle, platform, app):
    assert platform.scores == []
    page, before = olena.visitor.get(olena.url), list(platform.requests)
    with counting_queries(app) as statements:
        page.press("Submit", table())
    assert (sum("lti_" in each for each in statements), platform.requests) == (1, before)

    assert moodle.deliver() == {HERS: 6}
    wanted = {"scoreMaximum": 10, "activityProgress": "Submitted", "timestamp": "2027-03-01T09:00:00.000+00:00"}
    assert wanted.items() <= platform.scores[0].items()


def test_a_course_that_is_not_linked_writes_nothing(lab, world, app):
    page = lab.student.get(lab.url)
    with counting_queries(app) as statements:
        page.press("Submit", table())
    assert (sum("lti_" in each for each in statements), len(world.all(Attempt)), world.all(Recount)) == (1, 1, [])


def test_the_note_shares_the_changes_transaction(olena, linked, world):
    with world.session() as session:
        session.get(Assignment, linked.assignment).points = 20
        assert session.scalar(sa.select(sa.func.count(Recount.id))) == 1
        session.rollback()
    assert world.all(Recount) == []


def test_overrides_within_one_second_arrive_in_order_and_lifting_clears_the_grade(olena, linked, moodle, world):
    for points in (9.5, 0, None):
        override(world, linked.assignment, olena.enrolment, points)
        assert moodle.deliver() == {HERS: points}
    assert moodle.platform.requests.count("token") == 1


def test_a_regrade_is_sent(olena, linked, moodle, world):
    submit(olena)
    world.change(Attempt, world.all(Attempt)[0].id, score=0.5)  # as an older, faulty key marked it
    assert moodle.deliver() == {HERS: 3}
    with world.session() as session:
        changes.regrade(session.get(Assignment, linked.assignment), User(name="Teacher"))
    assert moodle.deliver() == {HERS: 6}


def test_settings_allowances_quizzes_and_a_new_variant_are_sent(olena, linked, moodle, world, time):
    def add(record):
        with world.session() as session:
            session.add(record)
        return record.id

    submit(olena)
    world.change(Assignment, linked.assignment, points=20, quiz_weight=10, defence_weight=30)
    assert (moodle.deliver(), moodle.platform.scores[-1]["scoreMaximum"]) == ({HERS: 12}, 20)
    world.change(Assignment, linked.assignment, due_at=time.after(hours=-1))
    assert moodle.deliver() == {HERS: 11.4}  # 5 % for a day begun

    allowance = add(
        Allowance(assignment_id=linked.assignment, enrolment_id=olena.enrolment, due_at=time.after(days=1))
    )
    assert moodle.deliver() == {HERS: 12}
    whose = {"user_id": world.get(Enrolment, olena.enrolment).user_id, "course_id": linked.course}
    add(Quiz(**whose, assignment_id=linked.assignment, purpose="admission", subject="venturi-meter", score=0.5))
    assert moodle.deliver() == {HERS: 13}
    with world.session() as session:
        labwork.give_new_variant(session.get(Work, olena.work))
    assert moodle.deliver() == {HERS: 1}
    world.change(Allowance, allowance, is_excused=True)
    assert moodle.deliver() == {HERS: None}


def test_a_change_that_leaves_the_grade_sends_nothing(olena, linked, moodle, world):
    submit(olena)
    moodle.deliver()
    world.change(Assignment, linked.assignment, defence_minutes=5)
    moodle.deliver()
    assert (len(moodle.platform.scores), world.all(Recount)) == (1, [])


def test_a_defence_that_times_out_is_sent_with_no_browser_present(olena, linked, moodle, world, time):
    submit(olena)
    with world.session() as session:
        session.add(Window(assignment_id=linked.assignment, opens_at=time.now, closes_at=time.after(hours=1)))
        sitting = defence.start(session.get(Work, olena.work))
        session.flush()
        asked = next(each for each in sitting.quiz.questions if each.question.kind == "single")
        asked.response, count = asked.question.answer, len(sitting.quiz.questions)
    assert moodle.deliver() == {HERS: 6}
    time.passes(minutes=21)
    assert moodle.deliver() == {HERS: pytest.approx(6 + 4 / count, abs=0.005)}
    assert world.all(Sitting)[0].timed_out


def test_grades_earned_before_an_activity_was_opened_go_when_it_is(linked, moodle, world, platform):
    linked.teacher.get(linked.tab).press("Update the list")
    platform.activities["2"] = {"custom": {"lab": "fire-hose"}}
    override(world, world.assignment(linked.course, "fire-hose"), world.all(Enrolment)[1].id, 8)
    assert moodle.deliver() == {}
    assert "Not opened from Moodle yet" in linked.teacher.get(linked.tab).text

    moodle.launch(TEACHER, activity="2", changes={GRADES: {"scope": [], "lineitem": platform.url}})
    assert moodle.deliver() == {}
    assert "Does not accept grades" in linked.teacher.get(linked.tab).text
    moodle.launch(TEACHER, activity="2")
    assert moodle.deliver() == {("7", "2", TARAS): 8}


def test_a_withdrawn_students_grade_waits_for_their_return(olena, moodle, world):
    submit(olena)
    world.change(Enrolment, olena.enrolment, is_withdrawn=True)
    assert moodle.deliver() == {}
    world.change(Enrolment, olena.enrolment, is_withdrawn=False)
    assert moodle.deliver() == {HERS: 6}


@pytest.mark.parametrize("model", [User, Enrolment, Assignment, Course])
def test_deleting_a_record_takes_its_deliveries_along(olena, linked, moodle, world, platform, model):
    submit(olena)
    platform.fail("score", 500)
    moodle.deliver()
    world.change(Assignment, linked.assignment, points=5)
    assert world.all(Delivery) and world.all(Recount)
    doomed = world.all(model)[-1].id
    with world.session() as session:
        session.delete(session.get(model, doomed))
    assert (moodle.deliver(), world.all(Delivery), world.all(Recount)) == ({}, [], [])
