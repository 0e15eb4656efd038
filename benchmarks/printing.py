"""How long a group of 30 takes to print, from the request to the last file.

Run `python -m benchmarks.printing [LAB ...]`. Each lab is printed twice: the first time draws and stores the
variants and tickets. CPU time is that of all threads; on a busy machine it says more than wall time.
"""

import sys
import tempfile
import time
from pathlib import Path

from app.accounts.models import Role, User
from app.core.db import db
from app.core.i18n import speaking
from app.courses import people, services
from app.courses.models import Assignment, Course
from app.factory import create_app
from app.printing import jobs

STUDENTS, TARGET_SECONDS = 30, 10
LABS = ("venturi-meter", "air-local-losses", "pipe-roughness", "gauge-calibration", "pressure-and-flow")


def make_course() -> Course:
    course = services.create_course(
        User(login="teacher", name="Викладач", role=Role.INSTRUCTOR), title="Гідравліка"
    )
    for number in range(STUDENTS):
        user = User(login=f"student{number}", name=f"Коваль Олена {number}", role=Role.STUDENT)
        people.enrol(course, user, people.group_named(course, "ПБ-21"))
    return course


def print_all(assignment: Assignment) -> tuple[float, float, int]:
    """Wall seconds, CPU seconds, and the bytes of the four files."""
    wall, cpu = time.perf_counter(), time.process_time()
    job = jobs.start(assignment, None, ["sheets", "quiz", "defence"], is_two_sided=True, redraws=False)
    while job.state == "running":
        time.sleep(0.05)
        db.session.refresh(job)
    if job.state != "done":
        sys.exit(f"{assignment.lab_id}: the job {job.state}")
    return time.perf_counter() - wall, time.process_time() - cpu, sum(len(file.content) for file in job.files)


def main() -> None:
    with tempfile.TemporaryDirectory() as home, create_app(Path(home), demo=True).app_context(), speaking("uk"):
        print(f"{STUDENTS} students: sheets, quiz and defence tickets, keys. The target is {TARGET_SECONDS} s.")
        for assignment in services.assign(make_course(), sys.argv[1:] or LABS):
            for run in ("first", "reprint"):
                wall, cpu, size = print_all(assignment)
                print(
                    f"{assignment.lab_id:24} {run:8} wall {wall:5.1f} s   CPU {cpu:5.1f} s   {size / 1e6:4.1f} MB"
                )
        db.session.close()
        db.engine.dispose()


if __name__ == "__main__":
    main()
