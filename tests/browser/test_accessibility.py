"""axe finds no WCAG 2.1 AA violation on any page, in the light or the dark, and nothing spills off a phone."""

from itertools import cycle
from urllib.parse import urlsplit

import numpy as np
import pytest
import sqlalchemy as sa

from app.courses.models import Course
from app.labwork.models import Attempt
from app.quizzes.models import Quiz
from problems.questions import bank, from_bank
from problems.questions.defence import own_questions
from tests.support.browsing import audit
from tests.support.world import restore_newest_release

# Routes that answer GET with a file, a redirect or data.
NOT_PAGES = {
    *("static", "core.health", "core.switch_language", "practice.fresh", "practice.download", "labwork.begin"),
    *("lti.key_set", "lti.enter", "printing.report", "printing.grade_sheet", "printing.slips", "paper.file"),
    *("labwork.download", "gradebook.export_book", "people.data"),
}
VISITS = {
    None: [
        "/sign-in",
        "/sign-in/code",
        "/join",
        "/join/abcd-efgh",
        "/labs",
        "/labs/pressure-and-flow/1",
        "/labs/pipe-roughness/1",
        "/nowhere",
    ],
    "student": [
        *(
            "/students/1",
            "/work/1",
            "/work/1/attempts/1",
            "/work/1/solution",
            "/work/1/defence",
            "/work/2/defence",
            "/assignments/1/quiz",
        ),
        *("/assignments/5/work", "/quizzes", "/quizzes/1", "/password", "/security"),
    ],
    "instructor": [
        *(
            "/",
            "/courses/new",
            "/courses/1",
            "/courses/1/settings",
            "/courses/1/assignments/new",
            "/courses/1/people",
        ),
        *(
            "/courses/1/people/import",
            "/courses/1/slips",
            "/courses/1/gradebook",
            "/courses/1/defence",
            "/students/1/record",
        ),
        *(
            "/courses/1/questions?topic=flow-measurement",
            "/courses/1/questions/new",
            "/courses/1/questions/exchange",
            "/questions/1",
            "/assignments/1",
        ),
        *("/assignments/1/settings", "/assignments/1/preview", "/assignments/1/regrade", "/assignments/1/marks"),
        *(
            "/assignments/1/students/1",
            "/attempts/1/beside/1",
            "/assignments/5/teams",
            "/teams/2",
            "/assignments/1/paper",
            "/print-jobs/1",
        ),
    ],
    "admin": ["/name", "/admin", "/admin/moodle", "/admin/moodle/1", "/courses/1/moodle", "/lti/launch"],
}


@pytest.fixture
def filled(world):
    with world.session() as session:
        restore_newest_release(session)
    world.change(Course, 1, join_code="abcd-efgh")


@pytest.mark.parametrize("login", VISITS)
def test_every_page(filled, browse, login):
    page = browse(login, width=360, locale="uk-UA")
    for url in VISITS[login]:
        assert page.goto(url).ok != (url in ("/nowhere", "/lti/launch")), url
        audit(page)


def ask_instead(world, questions):
    """Gives the newest quiz these questions, so that every kind is seen."""
    with world.session() as session:
        quiz = session.scalar(sa.select(Quiz).order_by(Quiz.id.desc()))
        for asked, question in zip(quiz.questions, cycle(questions)):
            asked.content = question.to_dict()


def one_of_each_kind():
    rng, items = np.random.default_rng(1), [item for topic in bank.topics() for item in bank.items(topic)]
    kinds = {item.kind: item for item in items if item.kind != "oral"}
    only_formulas = next(item for item in items if item.id == "friction/just-above-critical")
    return [from_bank.ask(item, rng) for item in (only_formulas, *kinds.values())]


def test_pages_in_the_middle_of_something(filled, browse, world):
    page = browse("student", width=360)
    attempt = world.all(Attempt, work_id=2)[-1]
    own = own_questions(world.variant(2), attempt.marks, attempt.marks, np.random.default_rng(1))
    steps = [
        ("/quizzes", ["Start", "Check", "I do not know"], one_of_each_kind()),
        ("/assignments/4/quiz", ["Start the quiz"], one_of_each_kind()),
        ("/work/2/defence", ["Start the defence"], own),
        ("/labs/friction-head-loss/1", ["Show the worked solution"], None),
    ]
    for url, buttons, questions in steps:
        page.goto(url)
        for button in buttons:
            with page.expect_navigation():
                page.get_by_role("button", name=button).first.click()
            if button.startswith("Start"):
                ask_instead(world, questions)
                page.reload()
            audit(page)
    page.goto("/assignments/3/work")
    page.fill("[name='c.S']", "1,2,3")
    page.get_by_role("button", name="Submit the table").click()
    page.locator(".notice.bad a[href='#c.S']").click()
    audit(page)

    page = browse("instructor", width=360)
    page.goto("/courses/1/people/import")
    page.fill("#pasted", "Коваль Олена\tb@\tX")
    page.get_by_role("button", name="Preview").click()
    page.wait_for_selector("[name=confirm]")
    audit(page)


def test_the_first_page_of_a_new_installation(browse, server):
    page = browse(width=360)
    for url in ("/setup", "/setup" + server.log.partition("/setup")[2].split()[0]):
        page.goto(url)
        audit(page)


def test_no_page_is_left_out_of_the_audit(world):
    routes = world.app.url_map.bind("")
    urls = [url for listed in VISITS.values() for url in listed if url != "/nowhere"]
    audited = {routes.match(urlsplit(url).path)[0] for url in urls} | {
        "accounts.setup",
        "quizzes.question",
        "teams.choose",
        *("security.set_up", "security.change"),  # in test_security.py
    }
    audited |= {
        "lti.register",
        "lti.login",
        "lti.select",
        "lti_picker.account",
        "lti_picker.choose",
    }  # in test_moodle.py
    assert {
        rule.endpoint for rule in world.app.url_map.iter_rules() if "GET" in rule.methods
    } - NOT_PAGES <= audited
