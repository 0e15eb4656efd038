import pytest

from app.courses.models import Enrolment
from app.defence.models import Sitting, Window
from app.quizzes.models import Asked
from problems.drawing.markup import plain_text
from tests.support.world import answer_fields, table


@pytest.fixture
def lab(lab):
    lab.defence, lab.queue = f"{lab.url}/defence", f"/courses/{lab.course}/defence"
    lab.student.get(lab.url).press("Submit the table", table(formulas={"F2": "pi*d2**2"}))
    lab.student.get(lab.url).press("Submit the table", table(), conclusions="μ is near 0.96")
    return lab


def start(lab):
    lab.teacher.get(lab.queue).press("Open", within="#window")
    return lab.student.get(lab.defence).press("Start the defence")


def asked(world):
    return world.all(Asked, quiz_id=world.all(Sitting)[-1].quiz_id)


def seconds(visitor, url):
    return visitor.get(url, headers={"Accept": "application/json"}).response.json["seconds"]


def test_it_needs_an_accepted_table_and_a_window_for_this_student(world, lab, time):
    ivan = world.student(lab.course, "ivan", "ПБ-22")
    url = f"/work/{world.work(lab.assignment, ivan)}/defence"
    page = lab.teacher.get(lab.queue)
    page.press("Open", within="#window", who=f"student:{ivan}")
    assert "after your table is accepted" in world.visitor("ivan").post(url, {"start": "yes"}).text
    assert "not opened the defence" in lab.student.post(lab.defence, {"start": "yes"}).text

    group = world.get(Enrolment, lab.enrolment).group_id
    page.press("Open", within="#window", who=f"group:{group}", opens_at="2027-03-01T12:00", minutes="30")
    assert "opens on 1 Mar 2027, 12:00" in lab.student.get(lab.defence).text
    time.passes(minutes=61)
    assert "Start the defence" in lab.student.get(lab.defence).text
    time.passes(minutes=30)
    assert "Start the defence" not in lab.student.get(lab.defence).text and world.all(Sitting) == []


def test_it_is_built_from_the_students_own_table_and_a_reload_resumes_it(world, lab, time):
    page = start(lab)
    questions = asked(world)
    assert [each.question_id.split("/")[-1] for each in questions[:4]] == [
        "recompute",
        "own-slip",
        "predict",
        "redo",
    ]
    assert len(questions) == 8 and "you had d2 = 17.5 mm" in page.text
    page.press("Save the answers", q1="0,5")
    time.passes(minutes=3)
    again = lab.student.post(lab.defence, {"start": "yes"})
    assert again.text_of(".statement") == page.text_of(".statement")
    assert again.value("q1") == "0,5" and "17:00" in again.text_of("#clock")
    assert len(world.all(Sitting)) == 1


def test_no_key_shows_before_the_instructors_decision(world, lab):
    def shown(page):
        return [
            each
            for each in asked(world)
            if plain_text(each.question.wording("en").explanation) in plain_text(page.response.text)
        ]

    page = start(lab)
    assert shown(page) == []
    assert lab.student.get(f"/quizzes/{asked(world)[0].quiz_id}").status == 404
    assert shown(page.press("Finish")) == []
    lab.teacher.get(lab.card).press("Send back")
    assert len(shown(lab.student.get(lab.defence))) == 8


def test_at_time_out_what_was_saved_is_marked_though_the_browser_never_returns(world, lab, time):
    page = start(lab)
    page.press("Save the answers", answer_fields(asked(world)[:6]))
    time.passes(minutes=21)
    assert lab.teacher.get(f"/courses/{lab.course}/gradebook").text_of(".mark") == "● 9"  # 6 + 4 · 6/8
    assert "75 %, timed out" in lab.teacher.get(lab.queue).text
    assert "Score for the questions: 75 %" in page.press("Finish", answer_fields(asked(world))).text


def test_extra_time(world, lab):
    lab.teacher.get(f"/students/{lab.enrolment}/record").press("Save", extra_time="50")
    start(lab)
    assert seconds(lab.student, lab.defence) == 30 * 60
    lab.teacher.get(lab.queue).press("+5 min")
    assert seconds(lab.student, lab.defence) == 35 * 60


def test_a_pause_stops_one_groups_clocks_hides_the_questions_and_lengthens_the_window(world, lab, time):
    work = world.work(lab.assignment, world.student(lab.course, "ivan", "ПБ-22"))
    ivan = world.visitor("ivan")
    ivan.get(f"/work/{work}").press("Submit the table", table())
    page = start(lab)
    ivan.get(f"/work/{work}/defence").press("Start the defence")
    closes = world.all(Window)[0].closes_at

    time.passes(minutes=5)
    queue = lab.teacher.get(f"{lab.queue}?group={world.get(Enrolment, lab.enrolment).group_id}").press(
        "Pause the clocks"
    )
    time.passes(hours=2)
    paused = page.press("Save the answers", q1="1")
    assert not paused.html.select(".statement") and "15:00" in paused.text_of("#clock")
    assert "The time ran out" in ivan.get(f"/work/{work}/defence").text

    queue.press("Resume the clocks")
    time.passes(minutes=1)
    assert seconds(lab.student, lab.defence) == 14 * 60
    assert lab.student.get(lab.defence).value("q1") == ""
    assert (world.all(Window)[0].closes_at - closes).total_seconds() == 2 * 3600


def test_nobody_starts_during_a_pause(lab):
    lab.teacher.get(lab.queue).press("Open", within="#window").press("Pause the clocks")
    assert "has paused all defences" in lab.student.post(lab.defence, {"start": "yes"}).text


def test_a_pause_dated_back_to_a_power_cut_returns_the_lost_time(world, lab, time):
    start(lab).press("Save the answers", q1="7")
    time.passes(minutes=48)
    page = lab.teacher.get(lab.queue)
    assert "timed out" in page.text
    page.press("Pause the clocks", minutes_ago="40").press("Resume the clocks")
    assert seconds(lab.student, lab.defence) == 12 * 60
    assert lab.student.get(lab.defence).value("q1") == "7"


def test_a_retake_has_new_questions_and_the_oral_mark_joins_the_grade(world, lab):
    start(lab).press("Finish")
    first = {each.question_id for each in asked(world)[4:]}
    card = lab.teacher.get(lab.queue).click("Коваль Олена")
    assert all(
        part in card.text
        for part in ("μ is near 0.96", "Radius and diameter mixed up", "Model answer", "Calibration curve")
    )
    card.press("Send back", comment="Read about μ")
    page = lab.student.get(lab.defence)
    assert "Read about μ" in page.text
    page = page.press("Start the defence")
    assert not first & {each.question_id for each in asked(world)}
    page.press("Finish", answer_fields(asked(world)))
    lab.teacher.get(lab.card).press("Accept", oral_mark="80")
    assert "Defence: 90 % Points: 9.6 / 10" in lab.student.get("/").text_of(".chips li")
    assert "Nobody is in the queue" in lab.teacher.get(lab.queue).text
    assert lab.student.post(lab.defence, {"start": "yes"}).status == 409


def test_a_defence_can_be_wholly_oral(lab):
    page = lab.teacher.get(lab.card).press("Accept", comment="Well argued")
    assert "an oral mark is needed" in page.text and page.value("comment") == "Well argued"
    page.press("Accept", oral_mark="75")
    assert "Points: 9 / 10" in lab.student.get("/").text


def test_a_defence_on_paper_leaves_the_one_on_the_site_as_it_was(world, lab):
    start(lab).press("Finish", answer_fields(asked(world), right=False))
    lab.teacher.get(f"/assignments/{lab.assignment}/marks").press("Save", {f"defence-{lab.enrolment}": "100"})
    assert [(each.score, each.oral_mark) for each in world.all(Sitting)] == [(0, None), (None, 100)]
    assert lab.teacher.get(f"/courses/{lab.course}/gradebook").text_of(".mark") == "✓ 10"


def test_a_defence_alone_does_not_complete_a_lab(world, lab):
    ivan = world.student(lab.course, "ivan", name="Аа Іван")
    lab.teacher.get(f"/assignments/{lab.assignment}/marks").press("Save", {f"defence-{ivan}": "100"})
    page = lab.teacher.get(f"/courses/{lab.course}/gradebook")
    assert not page.html.select_one(f".mark[href$='/students/{ivan}']")["title"].startswith("Done")


def test_self_check_does_not_give_away_a_running_defence(world, lab):
    start(lab)
    running = {each.question_id for each in asked(world)}
    for _ in range(8):
        lab.student.post("/quizzes", {"subject": "venturi-meter", "course": lab.course})
    practised = {each.question_id for each in world.all(Asked) if each.quiz_id != asked(world)[0].quiz_id}
    assert len(practised) > 20 and not practised & running
