import pytest
from flask import get_template_attribute

from app.courses.models import Assignment
from app.quizzes.models import Asked, HiddenQuestion, Quiz
from problems.drawing.markup import plain_text
from problems.questions import quiz as drawing
from tests.support.world import answer_fields


def asked(world):
    return world.all(Asked, quiz_id=world.all(Quiz)[-1].id)


def explains(page, question):
    explanation = plain_text(question.question.wording("en").explanation)
    return explanation in plain_text(page.response.text)


def take(page, questions, wrong=()):
    for each in questions:
        page = page.press("Check", answer_fields([each], right=each.position not in wrong))
        page = page.click("Next question" if each is not questions[-1] else "See the result")
    return page


def test_self_check_explains_each_answer_only_after_it_is_given_and_takes_no_second_one(world, lab):
    page = lab.student.get("/quizzes").press("Start")
    first, second, *_ = asked(world)
    assert not explains(page, first)
    assert "Give an answer first" in page.press("Check").text
    answered = page.press("Check", answer_fields([first], right=False))
    assert explains(answered, first) and not explains(answered, second)
    assert page.press("Check", answer_fields([first])).text_of("#verdict .badge") == "Wrong"


def test_mastery_and_practising_what_went_wrong(world, lab):
    page = lab.student.post("/quizzes", {"subject": "topic:fluid-properties"})
    questions = asked(world)
    assert "Result: 70 %" in take(page, questions, wrong=(2, 5, 9)).text
    page = lab.student.get("/quizzes")
    assert page.text_of(".mastery:has(progress)").startswith("Properties of fluids 70 %")
    page = page.press("Practise what I got wrong")
    assert {each.question_id for each in asked(world)} == {questions[n - 1].question_id for n in (2, 5, 9)}
    take(page, asked(world))
    assert "Practise what I got wrong" not in lab.student.get("/quizzes").text


def test_an_admission_quiz_gates_the_lab_and_shows_no_key_while_it_runs(world, lab):
    world.change(Assignment, lab.assignment, needs_admission=True, quiz_weight=10, table_weight=50)
    intro = lab.student.get(lab.url)
    assert "Admission quiz" in intro.text and "460" not in intro.text
    assert lab.student.get(f"{lab.url}/table.csv").status == 404

    page = intro.press("Start the quiz")
    questions = asked(world)
    assert intro.press("Start the quiz").url == page.url
    saved = page.press("Save the answers", answer_fields(questions[:5]))
    assert not any(explains(saved, each) for each in questions)
    assert lab.student.get(f"{page.url}/1").status == 404
    assert "progress" not in lab.student.get("/quizzes").response.text
    result = page.press("Finish")  # from the stale page, which has no answers
    assert "Result: 50 %" in result.text and all(explains(result, each) for each in questions)
    assert "Admission quiz" in lab.student.get(lab.url).text

    page = result.press("Take the quiz again")
    assert len({each.question_id for each in questions} & {each.question_id for each in asked(world)}) <= 2
    assert "460" in page.press("Finish", answer_fields(asked(world)[:8])).click("Open the lab").text
    assert "Points: 0.8 / 10" in lab.student.get("/").text


OWN = {
    "single": {"right": "a < b", "wrong": "<b>c</b>\nd"},
    "multiple": {"right": "a\nb", "wrong": "c"},
    "matching": {"pairs": "one -> a\ntwo -> b\nthree -> a\n-> spare"},
    "ordering": {"order": "a\nb\nc"},
    "numeric": {"answer": "0,25", "unit": "l/s", "allowance": "0,01"},
}


@pytest.fixture
def only_own(world, lab):
    with world.session() as session:
        session.add_all(
            HiddenQuestion(course_id=lab.course, question_id=each) for each in drawing.topic_pool("pumps").ids
        )

    def write(kind, **fields):
        page = lab.teacher.get(f"/courses/{lab.course}/questions/new?kind={kind}&topic=pumps")
        return page.press("Save", text="Is <script>x</script> $1?", explanation="Because.", **OWN[kind] | fields)

    return write


@pytest.mark.parametrize("kind", OWN)
def test_an_own_question_is_asked_and_editing_it_changes_no_past_result(world, lab, only_own, kind):
    bank = only_own(kind)
    page = lab.student.post("/quizzes", {"subject": "topic:pumps"})
    assert "Is <script>x</script> $1?" in page.text and len(asked(world)) == 1
    result = take(page, asked(world))
    form = bank.click("Edit")
    assert {name: form.value(name).replace(".", ",") for name in OWN[kind]} == OWN[kind]
    form.press("Save", text="Changed").click("Edit").press("Delete the question")
    again = lab.student.get(result.url)
    assert "Result: 100 %" in again.text and "Is <script>" in again.text


@pytest.mark.parametrize(
    ("kind", "fields", "message"),
    [
        ("single", {"right": "a\nb"}, "exactly one right answer"),
        ("multiple", {"wrong": "a"}, "all different"),
        ("matching", {"pairs": "one - a"}, "needs one “->”"),
        ("numeric", {"answer": ""}, "Fill this in"),
    ],
)
def test_an_unsound_own_question_is_explained(only_own, kind, fields, message):
    assert message in only_own(kind, **fields).text


def test_a_flag_reaches_the_instructor_who_can_hide_the_question(world, lab):
    page = lab.student.get("/quizzes").press("Start").press("I do not know")
    assert page.press("Tell the instructor", comment="Two answers fit").url == page.url
    bank = lab.teacher.get(f"/courses/{lab.course}/questions")
    assert "Коваль Олена: Two answers fit" in bank.text
    bank = bank.press("Hide").press("Close the note")
    assert [each.question_id for each in world.all(HiddenQuestion)] == [asked(world)[0].question_id]
    assert "Two answers fit" not in bank.text


def test_difficulty_and_discrimination_come_from_first_answers(world, lab):
    # Four strong students know both questions; four weak ones know neither, and a third question is the reverse.
    ids = drawing.topic_pool("pumps").main[:4]
    for number in range(8):
        world.student(lab.course, f"s{number}")
        strong = number < 4
        with world.session() as session:
            user = session.execute(Quiz.metadata.tables["account"].select().filter_by(login=f"s{number}")).one().id
            answers = zip([*ids, ids[0]], [strong, strong, strong, not strong, True], strict=True)
            rows = [
                Asked(position=n, question_id=each, topic="pumps", content={}, credit=float(credit))
                for n, (each, credit) in enumerate(answers)
            ]
            session.add(
                Quiz(user_id=user, course_id=lab.course, purpose="practice", subject="topic:pumps", questions=rows)
            )
    page = lab.teacher.get(f"/courses/{lab.course}/questions?topic=pumps")
    good, bad = (page.text_of(f"[id='{each}'] .chips li") for each in (ids[0], ids[3]))
    assert good.endswith("students: 8 right at first try: 50 % discrimination: 1")
    assert bad.endswith("discrimination: −1")


def test_an_option_that_is_only_a_formula_names_its_button(app):
    with app.test_request_context():
        spoken = get_template_attribute("quizzes/parts.html", "spoken")
        assert spoken("<math><mfrac><mi>Q</mi><mi>S</mi></mfrac></math>") == 'aria-label="Q/S"'
        assert spoken("It doubles") == ""
