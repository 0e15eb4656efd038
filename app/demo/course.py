"""Fills the sample course: a term in its sixth week, with every state that a student can be in."""

from datetime import datetime, timedelta
from random import Random

from faker import Faker

from app.accounts import passwords
from app.accounts.models import Role, User
from app.core import clock
from app.core.db import db
from app.core.i18n import speaking
from app.courses import people
from app.courses import services as courses
from app.courses.models import Assignment, Course, Enrolment
from app.defence import clocks
from app.defence import services as defence
from app.defence.models import Window
from app.demo import PASSWORD, students
from app.gradebook import changes
from app.labwork import services as labwork
from app.labwork import teams
from app.labwork.models import Work
from app.quizzes import self_check
from app.quizzes import services as quizzes
from app.quizzes.models import Flag, OwnQuestion, Quiz
from problems import Variant, grade
from problems.drawing.numbers import format_column
from problems.questions.kinds import Question, Wording

_GROUPS = ("ГМ-21", "ГМ-22")
_DAYS_TO_DEADLINE = {"venturi-meter": -16, "reproducibility": -4, "friction-head-loss": 5, "centrifugal-pump": 19}
_CONCLUSIONS = (
    "Результати загалом узгоджуються з теорією. Розбіжність пояснюю похибкою відліку за шкалами приладів.",
    "Найбільше відхилення в першому досліді: там покази найменші, тож відносна похибка найбільша.",
    "Мету роботи досягнуто, одержані значення близькі до довідкових.",
)


class _Term:
    def __init__(self) -> None:
        self.rng, self.faker, self.now = Random(7), Faker("uk_UA"), clock.now()
        self.morning = (self.now - timedelta(days=1)).replace(hour=8)
        self.faker.seed_instance(7)
        self.password_hash = passwords.hashed(PASSWORD)
        self.instructor = self.person("instructor", Role.INSTRUCTOR)

    def person(self, login: str, role: Role) -> User:
        name = self.faker.full_name(gender="F" if self.rng.random() < 0.5 else "M")
        user = User(login=login, name=name, role=role, password_hash=self.password_hash, is_sample=True)
        db.session.add(user)
        return user

    def assign(self, course: Course) -> list[Assignment]:
        assignments = courses.assign(course, _DAYS_TO_DEADLINE)
        for assignment in assignments:
            days = timedelta(days=_DAYS_TO_DEADLINE[assignment.lab_id])
            assignment.due_at = self.now.replace(hour=16, minute=0, second=0, microsecond=0) + days
            db.session.add(
                Window(assignment=assignment, opens_at=self.now, closes_at=self.now + timedelta(days=365))
            )
        for assignment in (assignments[0], assignments[3]):
            assignment.needs_admission, assignment.quiz_weight, assignment.table_weight = True, 10, 50
        return assignments

    def answer(self, quiz: Quiz, ability: float) -> None:
        for asked in quiz.questions:
            asked.response, asked.locale = students.response(asked.question, self.rng, ability), "uk"

    def take_quiz(self, assignment: Assignment, enrolment: Enrolment, ability: float, at: datetime) -> None:
        while not quizzes.is_admitted(assignment, enrolment.user_id):
            quiz = quizzes.start_admission(assignment, enrolment)
            self.answer(quiz, ability)
            quizzes.finish(quiz)
            quiz.started_at = quiz.finished_at = at
            ability += 0.2

    def submit(self, work: Work, slips: int, at: datetime, copied: Work | None = None) -> float:
        work.draft = students.table(Variant.from_dict((copied or work).variant or {}), self.rng, slips)
        work.conclusions = self.rng.choice(_CONCLUSIONS)
        attempt = labwork.new_attempt(work, work.draft)
        attempt.take(grade(Variant.from_dict(attempt.variant), work.draft, "uk", **work.assignment.marking))
        attempt.submitted_at = at
        return attempt.score

    def defend(self, work: Work, ability: float, at: datetime, is_decided: bool) -> None:
        sitting = defence.start(work)
        assert sitting.quiz
        self.answer(sitting.quiz, ability)
        clocks.finish(sitting, at + timedelta(minutes=14))
        sitting.started_at, sitting.deadline = at, at + timedelta(minutes=20)
        if is_decided and (sitting.score or 0) < 0.5:
            defence.decide(
                work, "returned", None, "Повторіть теорію і приходьте на перескладання.", self.instructor
            )
        elif is_decided:
            defence.decide(work, "accepted", 5 * round(ability * 20), "", self.instructor)

    def study(self, assignment: Assignment, enrolment: Enrolment, ability: float) -> None:
        assert assignment.due_at
        is_past = assignment.due_at < self.now
        day = assignment.due_at + timedelta(days=round(self.rng.uniform(-6, 5 - 6 * ability)))
        at = min(day, self.morning).replace(hour=self.rng.randrange(7, 14), minute=self.rng.randrange(60))
        self.take_quiz(assignment, enrolment, ability, at)
        work, score = labwork.start(assignment, enrolment), 0.0
        for tries in range(3):
            slips = max(round(self.rng.uniform(0, 7) * (1 - ability)) - tries, 0)
            score = self.submit(work, slips, at + timedelta(minutes=40 * (tries + 1)))
            if score > 0.9 or self.rng.random() > ability + 0.25:
                break
        if score >= 0.8 and self.rng.random() < (0.9 if is_past else 0.4):
            self.defend(work, ability, at + timedelta(hours=4), is_decided=is_past and self.rng.random() < 0.9)


def fill(size: int = 18) -> None:
    """In one transaction, so that an interrupted run leaves nothing behind."""
    with speaking("uk"):
        term = _Term()
        term.person("admin", Role.ADMINISTRATOR)
        course = courses.create_course(
            term.instructor, title="Гідравліка · Hydraulics (demo)", institution="Кафедра гідравліки"
        )
        assignments = term.assign(course)
        enrolments = []
        for number in range(size):
            user = term.person(f"student{number + 1}" if number else "student", Role.STUDENT)
            db.session.flush()
            enrolments.append(
                people.enrol(course, user, people.group_named(course, _GROUPS[number % len(_GROUPS)]))
            )
        _visitors_student(term, assignments, enrolments[0])
        for enrolment in enrolments[1:-1]:
            ability = term.rng.uniform(0.45, 0.98)
            for assignment, share in zip(assignments, (1.6, 1.3, 0.8, 0.2), strict=True):
                if term.rng.random() < share * ability:
                    term.study(assignment, enrolment, ability)
        _special_cases(term, assignments[0], enrolments[-1], enrolments[0])
        _lab_day(term, course, enrolments[1:])
    db.session.commit()


def _visitors_student(term: _Term, assignments: list[Assignment], enrolment: Enrolment) -> None:
    """One lab defended, one ready for its defence, one untouched, and one behind its admission quiz."""
    for assignment, days in zip(assignments[:2], (19, 6), strict=True):
        at = term.morning - timedelta(days=days)
        term.take_quiz(assignment, enrolment, 0.85, at)
        work = labwork.start(assignment, enrolment)
        term.submit(work, 1, at)
        term.submit(work, 0, at + timedelta(minutes=25))
        if assignment is assignments[0]:
            term.defend(work, 0.95, at + timedelta(days=2), is_decided=True)
    for topic in ("friction", "flow-measurement"):
        quiz = self_check.start(enrolment.user, f"topic:{topic}", enrolment.course)
        assert quiz
        term.answer(quiz, 0.7)
        quizzes.finish(quiz)
        asked = quiz.questions[0]
    db.session.add(
        Flag(
            asked=asked,
            user=enrolment.user,
            course_id=enrolment.course_id,
            comment="Мені здається, тут може бути й інша відповідь.",
        )
    )


def _special_cases(term: _Term, assignment: Assignment, copier: Enrolment, author: Enrolment) -> None:
    at = term.morning - timedelta(days=17)
    term.take_quiz(assignment, copier, 0.6, at)
    term.submit(labwork.start(assignment, copier), 0, at, copied=labwork.work_of(assignment, author))
    wording = Wording(
        "Чому перед дослідом випускають повітря з п’єзометрів?",
        "Бульбашка розриває стовп води, і рівень уже не показує тиску.",
        ["Бульбашки спотворюють покази", "Повітря охолоджує воду", "Повітря зменшує витрату"],
    )
    own = Question("", "", "single", {"uk": wording}, 0)
    db.session.add(OwnQuestion(course_id=assignment.course_id, topic="flow-measurement", content=own.to_dict()))
    changes.override(assignment, author, term.instructor, 10, True, "Додатковий дослід і доповідь на семінарі.")


def _lab_day(term: _Term, course: Course, enrolments: list[Enrolment]) -> None:
    """A lab on a real stand: one team is signed off, and one has misplaced a decimal comma."""
    (assignment,) = courses.assign(course, ["valve-and-elbow"])
    assignment.source, assignment.pinned, assignment.is_required = "measured", {"d": 25}, False
    for number in range(len(_GROUPS)):
        team, readings = teams.create(assignment), labwork.fresh_variant(assignment).readings
        for enrolment in enrolments[number :: len(_GROUPS)][:3]:
            teams.join(labwork.start(assignment, enrolment), team)
        typed = {key: format_column(column, "uk") for key, column in readings.items()}
        typed["tau"][1] = format_column([readings["tau"][1] * 10**number], "uk")[0]
        teams.save(team, teams.entries_of(assignment, typed), {})
        if number == 0:
            teams.sign_off(team, str(team.revision), term.instructor)
