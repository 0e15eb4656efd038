"""The report, the grade sheet and the slips."""

import csv
import re

import pytest

from app.courses.models import Assignment, Course
from app.labwork import services as labwork
from app.labwork.models import Work
from tests.support.pdfs import fetched, text_of
from tests.support.world import table

pytestmark = pytest.mark.one_engine

HOSTILE = "#panic() $x$ <b>bold</b>"


def test_a_report_has_the_students_work_and_marks_but_no_key(world, lab):
    world.change(Course, lab.course, institution=f"Кафедра {HOSTILE}")
    cells = table(formulas={"F2": "pi*d2**2"}) | {"c.mu_mean": "", "conclusions": f"Згодна.\n{HOSTILE}"}
    text = text_of(lab.student.get(lab.url).press("Submit the table", cells).click("Report, PDF"))
    assert text.startswith(f"Кафедра {HOSTILE} LAB REPORT")
    for part in ("Коваль Олена", "ПБ-21", "1 March 2027", f"Згодна. {HOSTILE}", "Radius and diameter mixed up"):
        assert part in text
    assert "962.1 ✗" in text  # four times the throat's area
    assert "240.5" not in text
    assert "✗ wrong: 1" in text
    assert "93 % — 5.59 / 10" in text  # 27 of 29 cells, and the table is 60 % of the points
    assert "962,1 ✗" in text_of(world.visitor("teacher", language="uk").get(lab.card).click("Звіт, PDF"))


def test_a_report_of_a_table_marked_on_paper_says_so(world, lab):
    assert "No table has been submitted" in text_of(lab.student.get(f"{lab.url}/report.pdf"))
    with world.session() as session:
        labwork.new_attempt(session.get(Work, lab.work), {}).score = 0.85
    text = text_of(lab.student.get(f"{lab.url}/report.pdf"))
    assert "marked on paper" in text
    assert "85 % — 5.1 / 10" in text


def test_a_report_shows_no_variant_before_the_lab_page_would(world, lab, time):
    url = f"{lab.url}/report.pdf"
    world.change(Assignment, lab.assignment, opens_at=time.after(days=1))
    assert "This lab opens on" in lab.student.get(url).text
    world.change(Assignment, lab.assignment, opens_at=None, needs_admission=True)
    assert "after you pass the quiz" in lab.student.get(url).text
    assert "Коваль Олена" in text_of(lab.teacher.get(url))
    world.change(Work, lab.work, variant=None)
    assert "no readings yet" in lab.teacher.get(url).text


def test_each_document_is_only_for_its_readers(world, lab):
    world.student(lab.course, "ivan")
    world.course("stranger")
    urls = [f"{lab.url}/report.pdf", *(f"/courses/{lab.course}/{name}.pdf" for name in ("grade-sheet", "slips"))]
    for login in ("ivan", "stranger"):
        visitor = world.visitor(login)
        assert [visitor.get(url).status for url in urls] == [404] * 3
    assert all(world.visitor().get(url).url.startswith("/sign-in") for url in urls)


def test_the_grade_sheet_agrees_with_the_export_over_32_labs(world, lab):
    lab.student.get(lab.url).press("Submit the table", table(formulas={"F2": "pi*d2**2"}))
    world.student(lab.course, "ivan", "ПБ-22", HOSTILE)
    for number in range(31):
        assignment = world.assignment(lab.course, "fire-hose")
        if number in (14, 30):
            fields = {"part": "override", "points": f"{number / 4}", "reason": "oral"}
            lab.teacher.post(f"/assignments/{assignment}/students/{lab.enrolment}", fields)
    gradebook = world.visitor("teacher", language="uk").get(f"/courses/{lab.course}/gradebook")
    row = list(csv.reader(gradebook.click("CSV").response.text.splitlines(), delimiter=";"))[1]
    totals, first, second, *others = fetched(gradebook.click("Відомість"))

    points = " ".join(each or "—" for each in row[4:36])
    assert points.replace("— ", "") == "5,79 3,5 7,5"
    shown = [re.search("Олена (.*?) (1|17)\\. ", page)[1] for page in (first, second)]
    assert " ".join(shown).replace("*", "") == f"{points} 16,79 / 320"
    assert f"1 Коваль Олена {' '.join(row[-4:])}" in totals
    assert HOSTILE in others[1]  # the next group, after a blank back


def test_a_printed_slip_signs_the_student_in(world, lab):
    assert "Nobody here is waiting" in lab.teacher.get(f"/courses/{lab.course}/slips.pdf").text
    lab.teacher.get(f"/courses/{lab.course}/people").press("Add", name="Ґалаґан Євген")
    text = text_of(lab.teacher.get(f"/courses/{lab.course}/slips").click("Print, PDF"))
    assert "Ґалаґан Євген" in text
    assert "Коваль" not in text
    found = re.search(r"Address: http://localhost/ Login: (\S+) One-time password: (\S+)", text)
    assert "Choose a password" in world.visitor().sign_in(*found.groups()).text
