"""Builds courses and people for a test. It hands out ids, since each request has a session of its own."""

import json
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import sqlalchemy as sa
from argon2 import PasswordHasher

import problems
from app.accounts.models import Role, User
from app.core import backups, clock
from app.core.db import Model, Moment, db
from app.courses import people, services
from app.courses.models import Assignment, Course, Enrolment
from app.defence.models import Pause
from app.labwork import services as labwork
from app.labwork.models import Work
from app.printing.models import File, Job
from tests.support.student import Student
from tests.support.visitor import PASSWORD, Visitor

DATA = Path(__file__).parent.parent / "data"


def worked(lab_id):
    """A variant with answers that were computed apart from the product."""
    return json.loads((DATA / "worked" / f"{lab_id}.json").read_text(encoding="utf-8"))


def as_fields(answers, write="{:.4g}".format):
    """Answers as the lab page posts them."""
    cells = {}
    for key, value in answers.items():
        places = (
            {f"c.{key}.{row}": each for row, each in enumerate(value)}
            if isinstance(value, list)
            else {f"c.{key}": value}
        )
        cells |= {name: each if isinstance(each, str) else write(each) for name, each in places.items()}
    return cells


def table(lab_id="venturi-meter", **options):
    """The fields of the worked variant's table; `options` go to `Student.work`."""
    data = worked(lab_id)
    return as_fields(Student(problems.Variant.from_dict(data)).work(**options) if options else data["answers"])


def restore_newest_release(session):
    """A database with something in every table; backups hold no print jobs, so one is added."""
    backups.restore(max((DATA / "releases").glob("*.backup")))
    _make_current(session)
    times = {"started_at": clock.now(), "heard_at": clock.now()}
    options = {"kinds": ["sheets"], "locale": "en", "is_two_sided": False, "redraws": False, "outcome": "done"}
    session.add(Job(id=1, assignment_id=1, files=[File(kind="sheets", content=b"%PDF")], **times, **options))


def _make_current(session):
    """Moves every date on by the backup's age, or its deadlines and windows would pass as the years do."""
    age = clock.now() - session.scalar(sa.select(sa.func.max(Pause.started_at)))
    for table in Model.metadata.sorted_tables:
        if dates := [column for column in table.columns if isinstance(column.type, Moment)]:
            for row in session.execute(sa.select(table.c.id, *dates)).all():
                moved = {column: date and date + age for column, date in zip(dates, row[1:], strict=True)}
                session.execute(table.update().filter_by(id=row.id).values(moved))


@cache
def _password_hash():
    """A hash names its own cost, so this cheap one spares every sign-in of the tests."""
    return PasswordHasher(time_cost=1, memory_cost=8, parallelism=1).hash(PASSWORD)


class World:
    def __init__(self, app):
        self.app = app

    @contextmanager
    def session(self):
        with self.app.app_context():
            yield db.session
            db.session.commit()

    def user(self, login, role=Role.STUDENT, name=None):
        with self.session() as session:
            user = User(login=login, name=name or login.title(), role=role, password_hash=_password_hash())
            session.add(user)
        return user.id

    def course(self, instructor="teacher", title="Hydraulics"):
        with self.session() as session:
            known = session.scalar(sa.select(User.id).filter_by(login=instructor))
        user_id = known or self.user(instructor, Role.INSTRUCTOR)
        with self.session() as session:
            return services.create_course(session.get(User, user_id), title=title).id

    def student(self, course_id, login="olena", group="", name=None):
        """Returns the enrolment's id."""
        user_id = self.user(login, name=name)
        with self.session() as session:
            course = session.get(Course, course_id)
            return people.enrol(course, session.get(User, user_id), people.group_named(course, group)).id

    def assignment(self, course_id, lab_id="venturi-meter", **settings):
        with self.session() as session:
            assignment_id = services.assign(session.get(Course, course_id), [lab_id])[0].id
        self.change(Assignment, assignment_id, **settings)
        return assignment_id

    def work(self, assignment_id, enrolment_id, *, is_worked=True):
        """Starts the lab, by default on the worked variant."""
        with self.session() as session:
            work = labwork.start(session.get(Assignment, assignment_id), session.get(Enrolment, enrolment_id))
            if is_worked:
                work.variant = problems.Variant.from_dict(worked(work.assignment.lab_id)).to_dict()
            return work.id

    def variant(self, work_id):
        return problems.Variant.from_dict(self.get(Work, work_id).variant)

    def change(self, model, record_id, **values):
        with self.session() as session:
            record = session.get(model, record_id)
            for name, value in values.items():
                setattr(record, name, value)

    def get(self, model, record_id):
        with self.session() as session:
            return session.get(model, record_id)

    def all(self, model, **where):
        with self.session() as session:
            return list(session.scalars(sa.select(model).filter_by(**where).order_by(model.id)))

    def visitor(self, login=None, **options):
        visitor = Visitor(self.app, **options)
        if login:
            visitor.sign_in(login)
        return visitor


def answer_fields(questions, *, right=True):
    """Stored questions, answered as the quiz page posts them."""
    fields = {}
    for asked in questions:
        question, name = asked.question, f"q{asked.position}"
        count = len(question.wording("en").options)
        if question.kind == "numeric":
            fields[name] = f"{question.answer * (1 if right else 7):.5g}"
        elif question.kind == "single":
            fields[name] = str((question.answer + (not right)) % count)
        elif question.kind == "multiple":
            fields[name] = [str(index) for index in range(count) if (index in question.answer) == right]
        else:
            fields |= {
                f"{name}.{place}": str((index + (not right)) % count)
                for place, index in enumerate(question.answer)
            }
    return fields
