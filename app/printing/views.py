"""PDFs that are made while the reader waits: a report, a grade sheet, sign-in slips."""

from itertools import groupby

from flask import Blueprint
from flask.typing import ResponseReturnValue

from app.accounts.turns import slow_work
from app.core import clock
from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused, download
from app.courses import people
from app.courses.access import chosen_group, taught_course, teaches
from app.courses.terms import open_terms
from app.defence.clocks import end_overdue
from app.defence.services import current_sitting
from app.gradebook import book
from app.labwork.access import visible_work
from app.labwork.sheet import Sheet
from app.printing import layout
from app.printing.typesetting import pdf
from app.quizzes.services import is_admitted
from problems import Variant

blueprint = Blueprint("printing", __name__, template_folder="templates")
blueprint.add_app_template_global(layout.in_bands)
blueprint.add_app_template_filter(layout.day)


@blueprint.get("/work/<id:work_id>/report.pdf")
@slow_work()
def report(work_id: int) -> ResponseReturnValue:
    work = visible_work(work_id)
    assignment, enrolment = work.assignment, work.enrolment
    if not teaches(assignment.course):  # printing sheets gives out variants before the lab page would
        open_terms(assignment, enrolment)
        if not is_admitted(assignment, enrolment.user_id):
            raise Refused(_("The report comes after you pass the quiz."))
    end_overdue()
    standing = book.standing_of(assignment, enrolment)
    counted = standing.table.counted if standing else None
    attempt = next((each for each in work.attempts if each.number == counted), None)
    variant = attempt.variant if attempt else work.variant
    if not variant:
        raise Refused(_("There are no readings yet, so there is no report."))
    content = pdf(
        "report",
        f"{_('Lab report')}: {assignment.title}",
        work=work,
        standing=standing,
        attempt=attempt,
        marks={(mark.key, mark.row): mark for mark in attempt.marks} if attempt else {},
        sitting=current_sitting(work),
        sheet=Sheet(Variant.from_dict(variant), {}, attempt.marks if attempt else ()),
        now=clock.now(),
    )
    return download(content, "pdf", enrolment.user.name, assignment.title)


@blueprint.get("/courses/<id:course_id>/grade-sheet.pdf")
def grade_sheet(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    group = chosen_group(course)
    assignments, lines = book.current(course, people.students(course, group))
    if not lines:
        raise Refused(_("There are no students here, so there is nothing to print."))
    groups = [list(found) for _id, found in groupby(lines, lambda line: line.enrolment.group_id)]
    books = [
        book.Book([each for each in assignments if any(each in line.standings for line in found)], found)
        for found in groups
    ]
    content = pdf("grades", _("Grade sheet"), course=course, books=books, now=clock.now())
    return download(content, "pdf", _("Grade sheet"), course.title, group.name if group else "")


@blueprint.get("/courses/<id:course_id>/slips.pdf")
def slips(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    group = chosen_group(course)
    waiting = people.invited(course, group)
    db.session.commit()
    if not waiting:
        raise Refused(_("Nobody here is waiting for a password."))
    content = pdf("slips", _("Sign-in slips"), course=course, students=waiting)
    return download(content, "pdf", _("Sign-in slips"), course.title, group.name if group else "")
