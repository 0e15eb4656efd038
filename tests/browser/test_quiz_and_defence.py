"""From the admission quiz, through the table and the defence, to a grade that the instructor confirms."""

from datetime import timedelta
from math import ceil

import numpy as np
from playwright.sync_api import expect

from app.defence.models import Sitting
from app.labwork.models import Work
from app.quizzes.models import Asked, Quiz
from problems.questions.quiz import ask
from tests.support.student import Student
from tests.support.waiting import until
from tests.support.world import answer_fields, as_fields

WATCH_REQUESTS = """() => {
    const [send, read] = [fetch, Response.prototype.json];
    Object.assign(window, { sent: [], replies: 0, fetch: (url, how) => (sent.push(how.method), send(url, how)) });
    Response.prototype.json = function () { return read.call(this).finally(() => (replies += 1)) };
}"""


def answer(page, questions):
    for name, value in answer_fields(questions).items():
        field = page.locator(f"[name='{name}']").first
        if field.get_attribute("type"):
            for each in value if isinstance(value, list) else [value]:
                page.check(f"[name='{name}'][value='{each}']")
        elif "." in name:
            field.select_option(value)
        else:
            field.fill(value)
    expect(page.locator("#save-state")).to_have_text("Answers saved")


def latest_questions(world):
    return world.all(Asked, quiz_id=world.all(Quiz)[-1].id)


def test_the_whole_way_with_a_pause_a_reload_and_a_lost_connection(world, browse):
    course = world.course()
    world.student(course, "olena", "ПБ-21", "Коваль Олена")
    world.assignment(course, needs_admission=True, quiz_weight=10, table_weight=50)
    student, teacher = browse("olena", width=360), browse("teacher")

    student.get_by_role("link", name="Quiz").click()
    student.get_by_role("button", name="Start the quiz").click()
    student.wait_for_selector("#paper")
    answer(student, latest_questions(world))
    student.reload()
    student.get_by_role("button", name="Finish").click()
    expect(student.locator(".result")).to_contain_text("Result: 100 %")

    student.get_by_role("link", name="Open the lab").click()
    student.wait_for_selector("#sheet")
    for name, text in as_fields(Student(world.variant(world.all(Work)[0].id)).work()).items():
        student.fill(f"[name='{name}']", text)
    student.get_by_role("button", name="Submit the table").click()
    student.get_by_role("link", name="Go to the defence").click()
    expect(student.locator("main")).to_contain_text("has not opened the defence yet")

    teacher.goto(f"/courses/{course}/defence")
    teacher.get_by_role("button", name="Open", exact=True).click()
    student.get_by_role("button", name="Start the defence").click()  # the page finds out by itself
    student.wait_for_selector("#paper")
    questions = latest_questions(world)
    answer(student, questions[:3])
    expect(teacher.locator("#live")).to_contain_text("3 of 8 answered")

    sitting = world.all(Sitting)[0]
    world.change(Sitting, sitting.id, deadline=sitting.deadline - timedelta(minutes=5))  # as if they had passed
    teacher.get_by_role("button", name="Pause the clocks").click()
    expect(student.locator("#paused")).to_be_visible()
    expect(student.locator("#paper")).to_be_hidden()
    sitting = world.get(Sitting, sitting.id)
    left = ceil((sitting.deadline - sitting.paused_at).total_seconds())
    expect(student.get_by_role("timer")).to_have_text(f"{left // 60}:{left % 60:02}")
    student.reload()
    expect(student.locator(".statement")).to_have_count(0)
    expect(student.get_by_role("timer")).to_have_text(f"{left // 60}:{left % 60:02}")
    assert left <= 15 * 60
    teacher.get_by_role("button", name="Resume the clocks").click()
    expect(student.locator("[name=q1]")).to_have_value(answer_fields(questions[:1])["q1"])

    student.context.set_offline(True)
    student.fill("[name=q4]", answer_fields([questions[3]])["q4"])
    expect(student.locator("#save-state")).to_contain_text("No connection")
    student.context.set_offline(False)
    answer(student, questions[4:])
    student.reload()
    student.get_by_role("button", name="Finish").click()
    expect(student.locator(".result")).to_contain_text("Score for the questions: 100 %")

    expect(teacher.locator("#live")).to_contain_text("Waiting for you")
    teacher.locator("#live").get_by_role("link", name="Коваль Олена").click()
    teacher.get_by_label("Oral mark").fill("80")
    teacher.get_by_role("button", name="Accept").click()
    expect(student.locator(".result")).to_contain_text("Defended")
    student.goto("/")
    expect(student.locator(".stats dd")).to_have_text(["9.6 / 10", "96", "A", "excellent", "earned"])


def test_typing_while_a_save_is_on_its_way_does_not_end_in_a_false_alarm(world, browse):
    course = world.course()
    world.student(course)
    world.assignment(course, needs_admission=True)
    page, held = browse("olena"), []
    page.get_by_role("link", name="Quiz").click()
    page.get_by_role("button", name="Start the quiz").click()
    page.wait_for_selector("#paper")
    content = ask("lab/venturi-meter/compute", np.random.default_rng(1)).to_dict()
    world.change(Asked, latest_questions(world)[0].id, content=content)
    page.clock.install(time=0)
    page.reload()
    page.clock.pause_at(3600)
    page.evaluate(WATCH_REQUESTS)

    page.route(page.url, lambda route: held.append(route), times=1)
    page.fill("[name=q1]", "1")
    page.clock.run_for(500)
    until(lambda: page.evaluate("sent") and held)
    page.fill("[name=q1]", "12")
    held[0].continue_()
    until(lambda: page.evaluate("replies") == 1)
    page.clock.run_for(300)
    until(lambda: page.evaluate("replies") == 2)
    page.clock.run_for(5000)
    expect(page.locator("#save-state")).to_have_text("Answers saved")
    assert (page.evaluate("sent"), latest_questions(world)[0].response) == (["POST", "POST"], "12")
