"""Over every route: no student reaches another's work, and no instructor another's course."""

import pytest
import sqlalchemy as sa

from app.accounts.models import Role
from app.core.db import Model
from app.courses.models import Course
from app.lms.messages import Person
from tests.support.world import restore_newest_release

# Each route's arguments, filled with the records of the student `student` in the course of `instructor`.
RECORDS = {
    "course_id": "SELECT 1",
    "user_id": "SELECT id FROM account WHERE login = 'student'",
    "enrolment_id": "SELECT 1",
    "assignment_id": "SELECT 1",
    "work_id": "SELECT id FROM work WHERE enrolment_id = 1 AND assignment_id = 1",
    "attempt_id": "SELECT min(attempt.id) FROM attempt JOIN work ON work.id = work_id WHERE enrolment_id = 1",
    "quiz_id": "SELECT min(id) FROM quiz WHERE purpose = 'practice'",
    "asked_id": "SELECT asked_id FROM flag",
    "flag_id": "SELECT id FROM flag",
    "question_id": "SELECT id FROM own_question",
    "window_id": "SELECT min(id) FROM defence_window",
    "platform_id": "SELECT id FROM lti_platform",
    "activity_id": "SELECT id FROM lti_activity",
    "job_id": "SELECT id FROM print_job",
    "team_id": "SELECT min(id) FROM team",
}
WORDS = {"number": 1, "position": 1, "kind": "csv"}
OTHER_WORDS = {"paper.file": {"kind": "sheets"}}
# A classmate may use these: given a course or an assignment, they lead to the asker's own work.
OWN_BY_ASSIGNMENT = {"courses.show", "labwork.begin", "quizzes.admission"}
# What a visitor may reach. A new public route must be added here on purpose.
PUBLIC = {
    *("static", "core.health", "core.switch_language", "courses.home", "people.enter_code", "people.join"),
    *("accounts.sign_in", "accounts.code", "accounts.sign_out", "accounts.setup"),
    *("practice.catalogue", "practice.fresh", "practice.variant", "practice.download", "practice.read"),
    # These check a signed launch instead; see tests/app/lms.
    *("lti.key_set", "lti.register", "lti.login", "lti.launch", "lti.select", "lti.enter"),
    *("lti_picker.account", "lti_picker.choose"),
}


@pytest.fixture
def requests(app, world):
    """Every method of every route that is not public."""
    with world.session() as session:
        restore_newest_release(session)
        known = WORDS | {name: session.scalar(sa.text(query)) for name, query in RECORDS.items()}
    assert None not in known.values()
    return [
        (
            rule,
            method,
            rule.build({name: known[name] for name in rule.arguments} | OTHER_WORDS.get(rule.endpoint, {}))[1],
        )
        for rule in app.url_map.iter_rules()
        for method in sorted(rule.methods & {"GET", "POST"})
        if rule.endpoint not in PUBLIC
    ]


def status(visitor, token, method, url):
    fields = (
        {"csrf_token": token, "action": "reset", "question": "x", "subject": "venturi-meter"}
        if method == "POST"
        else None
    )
    return visitor.client.open(url, method=method, data=fields).status_code


def everything(world):
    with world.session() as session:
        return [session.execute(table.select()).all() for table in Model.metadata.sorted_tables]


def test_a_visitor_is_asked_to_sign_in(app, world, requests):
    assert {name for name, view in app.view_functions.items() if hasattr(view, "is_public")} == PUBLIC - {"static"}
    visitor = world.visitor()
    for _, method, url in requests:
        page = visitor.post(url) if method == "POST" else visitor.get(url)
        assert page.html.select_one("input[type=password][name=password]"), (method, url)


@pytest.mark.parametrize("who", ["classmate", "outsider", "other-instructor"])
def test_nobody_else_sees_or_changes_anything(world, requests, who):
    if who == "other-instructor":
        world.course(who)
    else:
        world.student(1 if who == "classmate" else world.course("another"), who)
    visitor = world.visitor(who)
    token, before, tried = visitor.token, everything(world), 0
    for rule, method, url in requests:
        is_guarded = rule.arguments or url.startswith("/admin")
        if is_guarded and not (who == "classmate" and rule.endpoint in OWN_BY_ASSIGNMENT):
            assert status(visitor, token, method, url) == 404, (method, url)
            tried += 1
    assert tried > 55
    assert everything(world) == before


def test_a_student_has_no_instructors_page_even_about_themselves(world, requests):
    student = world.visitor("student")
    reached = {
        rule.endpoint
        for rule, method, url in requests
        if method == "GET" and status(student, "", method, url) != 404
    }
    assert reached == {
        *OWN_BY_ASSIGNMENT,
        *(
            "accounts.password",
            "gradebook.student",
            "labwork.table",
            "labwork.attempt",
            "labwork.download",
            "labwork.solution",
            "printing.report",
        ),
        *("security.index", "security.set_up", "security.change"),
        *("teams.choose", "defence.sit", "quizzes.index", "quizzes.show", "quizzes.question"),
    }


def test_the_same_addresses_work_for_those_they_belong_to(world, requests, monkeypatch):
    """Or the 404s above would prove nothing."""
    listed = [Person("1", "Коваль Олена", "", is_learner=True, is_instructor=False)]
    monkeypatch.setattr("app.lms.client.roster", lambda _context: listed)  # the stored platform does not exist
    world.user("root", Role.ADMINISTRATOR)
    owners = [(visitor, visitor.token) for visitor in map(world.visitor, ("student", "instructor", "root"))]
    last = ("everyone", "/record", "unlink", "/admin", "/answers/")  # these remove what other addresses name
    for _, method, url in sorted(requests, key=lambda each: (each[1], *(part in each[2] for part in last))):
        statuses = [status(visitor, token, method, url) for visitor, token in owners]
        assert set(statuses) - {401, 404} and max(statuses) < 500, (method, url, statuses)


def test_looking_through_an_archived_course_changes_nothing(world, requests):
    world.student(1, "newcomer")
    world.change(Course, 1, is_archived=True)
    visitors = [world.visitor(who) for who in ("newcomer", "student", "instructor")]
    urls = [url for rule, method, url in requests if method == "GET" and rule.arguments]
    urls.remove("/courses/1/moodle")  # grades that are owed are still delivered
    urls += [f"/assignments/{number}/work" for number in range(2, 6)]
    before = everything(world)
    for url in urls:
        for visitor in visitors:
            visitor.get(url)
        assert everything(world) == before, url
