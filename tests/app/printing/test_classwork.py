"""Sheets, tickets and keys for a class."""

import re

import pytest

import problems
from app.courses.models import Allowance, Assignment, Enrolment
from app.labwork.models import Work
from app.printing.keys import table_key
from app.printing.models import Ticket
from app.quizzes.models import HiddenQuestion
from problems.engine.registry import get_lab
from problems.questions.quiz import lab_pool
from tests.support.pdfs import print_class
from tests.support.world import table, worked

pytestmark = pytest.mark.one_engine


def test_each_student_gets_their_stored_variant_on_a_sheet_of_their_own(world, lab):
    ivan, excused = (world.student(lab.course, login, "ПБ-21") for login in ("ivan", "excused"))
    world.student(lab.course, "other", "ПБ-22")
    with world.session() as session:
        session.add(Allowance(assignment_id=lab.assignment, enrolment_id=excused, is_excused=True))
    group = world.get(Enrolment, ivan).group_id
    sheets = print_class(lab.teacher, lab.assignment, "sheets", group=group)["sheets"]

    assert [work.enrolment_id for work in world.all(Work)] == [lab.enrolment, ivan]
    on_screen = world.visitor("ivan").get(f"/assignments/{lab.assignment}/work").html.select(".data tr:has(td)")
    his = " ".join(page for page in sheets if "Ivan" in page)
    assert " ".join(cell.get_text() for row in on_screen for cell in row.select("th, td")) in his
    assert "Коваль" not in his


def test_on_two_sides_each_student_starts_on_the_front(world, lab):
    world.student(lab.course, "ivan")
    with world.session() as session:  # so that a ticket takes one page
        pool = lab_pool(get_lab("venturi-meter")).ids
        session.add_all(HiddenQuestion(course_id=lab.course, question_id=each) for each in pool)
    assert len(print_class(lab.teacher, lab.assignment, "defence")["defence"]) == 2
    first, back, second = print_class(lab.teacher, lab.assignment, "defence", is_two_sided="y")["defence"]
    assert ("Ivan" in first, back, "Коваль" in second) == (True, "", True)


def test_only_the_keys_hold_the_answers(lab):
    files = print_class(lab.teacher, lab.assignment, "sheets", "quiz", "defence")
    texts = {kind: " ".join(pages) for kind, pages in files.items()}
    assert "240.5 238.2 ... 242.9" in texts["keys"]  # π·17.5²/4 mm², ± 1 %
    assert "Model answer" in texts["keys"]
    answers = worked("venturi-meter")["answers"]
    secrets = {f"{each:.4g}" for each in (answers["F2"], answers["C"], *answers["Q"], *answers["mu"])}
    for kind in ("sheets", "defence"):
        assert not {each for each in secrets if len(each) > 4} & set(re.findall(r"\d+\.\d+", texts[kind]))
    assert not any("Model answer" in texts[kind] for kind in ("sheets", "quiz", "defence"))


def test_a_defence_ticket_quotes_the_table_only_once_it_is_accepted(world, lab):
    def own_kinds():
        print_class(lab.teacher, lab.assignment, "defence", redraws="y")
        ids = [each.id for each in world.all(Ticket)[0].questions]
        assert len(ids) == 8
        return {each.rpartition("/")[2] for each in ids if each.startswith("lab/")}

    assert own_kinds() == {"recompute", "step"}
    lab.student.get(lab.url).press("Submit the table", table())
    assert "own-slip" in own_kinds()


@pytest.mark.parametrize("lab_id", [each.id for each in problems.labs()])
def test_both_printed_ends_of_a_range_are_marked_correct(lab_id):
    variant = problems.Variant.from_dict(worked(lab_id))
    keys = table_key(variant, 0.005)
    for end in ("least", "most"):
        answers = {}
        for (name, _row), key in keys.items():
            answers.setdefault(name, []).append(getattr(key, end) or key.value)
        report = problems.grade(variant, answers, tolerance=0.005)
        assert {mark.verdict for mark in report.cells} == {"correct"}


def test_a_reprint_has_the_same_tickets_until_new_ones_are_drawn(world, lab):
    first, again = (print_class(lab.teacher, lab.assignment, "quiz", "defence") for _ in range(2))
    assert again == first
    redrawn = print_class(lab.teacher, lab.assignment, "quiz", redraws="y")
    assert redrawn["quiz"][0].replace("version 2", "version 1") != first["quiz"][0]
    assert all("Quiz ticket, version 2" in " ".join(pages) for pages in redrawn.values())

    lab.teacher.get(lab.card).press("Give a new variant")
    assert "Defence ticket, version 2" in print_class(lab.teacher, lab.assignment, "defence")["defence"][0]


def test_tickets_keep_to_the_courses_questions_and_the_key_names_the_printed_letter(world, lab):
    with world.session() as session:
        pool = lab_pool(get_lab("venturi-meter")).ids
        session.add_all(HiddenQuestion(course_id=lab.course, question_id=each) for each in pool)
    fields = {"topic": "bernoulli", "lab_id": "venturi-meter", "text": "#panic() $ <b>?", "right": "yes"}
    lab.teacher.post(f"/courses/{lab.course}/questions/new?kind=single", fields | {"wrong": "no\nnever\nhardly"})
    files = print_class(world.visitor("teacher", language="uk"), lab.assignment, "quiz")
    (ticket,), (key,) = files["quiz"], files["keys"]
    assert "1. #panic() $ <b>?" in ticket
    assert "2." not in ticket
    letter = re.search("([АБВГ]) yes", ticket)[1]
    assert f"Білет до тесту, версія 1 1 {letter} " in key


def test_without_readings_the_sheet_is_a_blank_form_for_the_stand(world, lab):
    world.change(Assignment, lab.assignment, source="measured", rows=7, pinned={"d1": 51.5})
    world.change(Work, lab.work, variant=None)
    files = print_class(lab.teacher, lab.assignment, "sheets", "defence")
    sheet = " ".join(files["sheets"])
    assert sheet.count("1 2 3 4 5 6 7 ") == 2  # the readings, and the table
    assert "= 51.5 mm" in sheet
    assert "Theory" in sheet
    assert "How the readings are taken" in sheet
    assert "the table has no key" in files["keys"][-1]
    assert world.get(Work, lab.work).variant is None
