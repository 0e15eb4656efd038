"""The Paper page of an assignment, a job's progress, and its files."""

from flask import Blueprint, abort, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from app.core.forms import refusing
from app.core.web import download, find
from app.courses.access import chosen_group, taught_assignment
from app.printing import jobs
from app.printing.classwork import FILES
from app.printing.forms import PaperForm
from app.printing.models import Job

blueprint = Blueprint("paper", __name__)


@blueprint.route("/assignments/<id:assignment_id>/paper", methods=["GET", "POST"])
def index(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    group = chosen_group(assignment.course)
    usual = {"sheets": True, "quiz": assignment.has_quiz, "defence": assignment.defence_weight > 0}
    form = PaperForm(kinds=[kind for kind, is_usual in usual.items() if is_usual], is_two_sided=True)
    jobs.delete_old()
    if form.is_valid():
        kinds = [kind for kind in FILES if kind in (form.kinds.data or ())]
        with refusing(form.kinds):
            job = jobs.start(
                assignment, group, kinds, is_two_sided=form.is_two_sided.data, redraws=form.redraws.data
            )
            return redirect(url_for("paper.job", job_id=job.id), 303)
    return render_template(
        "printing/index.html",
        course=assignment.course,
        assignment=assignment,
        group=group,
        form=form,
        jobs=jobs.recent(assignment),
        names=FILES,
    )


@blueprint.get("/print-jobs/<id:job_id>")
def job(job_id: int) -> ResponseReturnValue:
    found = _taught_job(job_id)
    return render_template("printing/job.html", course=found.assignment.course, job=found, names=FILES)


@blueprint.get("/print-jobs/<id:job_id>/<kind>.pdf")
def file(job_id: int, kind: str) -> ResponseReturnValue:
    found = _taught_job(job_id)
    content = (next((each for each in found.files if each.kind == kind), None) or abort(404)).content
    return download(
        content, "pdf", str(FILES[kind]), found.group.name if found.group else "", found.assignment.title
    )


def _taught_job(job_id: int) -> Job:
    jobs.delete_old()
    found = find(Job, job_id)
    taught_assignment(found.assignment_id)
    return found
