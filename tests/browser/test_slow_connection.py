"""What is typed before a page's script has arrived is kept like everything else."""

from contextlib import contextmanager

import numpy as np
from playwright.sync_api import expect

from app.labwork.models import Work
from app.quizzes.models import Asked
from problems.questions import bank, from_bank
from problems.questions.quiz import ask
from tests.support.waiting import until


@contextmanager
def before_the_script(page, url, script):
    held = []
    page.route(f"**/{script}", lambda route: held.append(route), times=1)
    page.goto(url, wait_until="commit")
    until(lambda: page.evaluate("document.readyState") == "interactive" and held)
    yield
    held[0].continue_()
    page.wait_for_load_state()


def test_a_table(world, browse, server):
    course = world.course()
    work = world.work(world.assignment(course, "friction-head-loss"), world.student(course))
    page = browse("olena")
    page.goto(f"/work/{work}")
    server.kill()
    page.fill("[name='c.S']", "older")
    page.fill("[name='c.Q.0']", "kept on the device")
    page.goto("about:blank")
    server.start()

    with before_the_script(page, f"/work/{work}", "sheet.js"):
        page.fill("[name='c.S']", "3,14")
        page.select_option("[name='c.regime.0']", "laminar")
        page.fill("#conclusions", "Two\nlines")
    expect(page.locator("#save-state")).to_have_text("Draft saved")
    saved = world.get(Work, work)
    assert (saved.draft["S"], saved.draft["Q"][0], saved.draft["regime"][0], saved.conclusions) == (
        "3,14",
        "kept on the device",
        "laminar",
        "Two\nlines",
    )

    page.reload()
    assert page.inner_text("#save-state") == ""  # what the server wrote is not taken for typing


def test_a_quiz(world, browse):
    course = world.course()
    world.student(course)
    assignment = world.assignment(course, needs_admission=True)
    url = world.visitor("olena").get(f"/assignments/{assignment}/quiz").press("Start the quiz").url
    rng = np.random.default_rng(1)
    choice = next(item for item in bank.items("friction") if item.id == "friction/just-above-critical")
    first, second = world.all(Asked)[:2]
    world.change(Asked, first.id, content=ask("lab/venturi-meter/compute", rng).to_dict())
    world.change(Asked, second.id, content=from_bank.ask(choice, rng).to_dict())

    page = browse("olena")
    with before_the_script(page, url, "paper.js"):
        page.fill("[name=q1]", "12")
        page.locator("[name=q2]").last.check()
    expect(page.locator("#save-state")).to_have_text("Answers saved")
    page.reload()
    expect(page.locator("[name=q1]")).to_have_value("12")
    expect(page.locator("[name=q2]").last).to_be_checked()


def test_a_teams_readings(world, browse):
    course = world.course()
    world.student(course)
    assignment = world.assignment(course, source="measured")
    page = browse("olena")
    page.goto(f"/assignments/{assignment}/work")
    page.get_by_role("button", name="Start a new team").click()
    page.wait_for_selector("#readings")
    page.wait_for_load_state()
    page.fill("[name='c.z1.0']", "older")
    page.fill("[name='c.z2.0']", "234")
    url = page.url
    page.goto("/")

    with before_the_script(page, url, "team.js"):
        page.fill("[name='c.z1.0']", "80")
    page.reload()
    assert [page.input_value(f"[name='c.{key}.0']") for key in ("z1", "z2")] == ["80", "234"]
