"""Submit, mark, commit and result page, against a bare Flask route. Run: python -m benchmarks.submitting"""

import asyncio
import sys
import time
from statistics import median

import sqlalchemy as sa
from flask import Flask, request
from sqlalchemy.orm import DeclarativeBase, Mapped, Session, mapped_column
from werkzeug.middleware.dispatcher import DispatcherMiddleware

from app.factory import create_server
from app.labwork.models import Attempt
from benchmarks import harness
from tests.support.server import Server

STUDENTS, AT_ONCE, ROUNDS = 400, 8, 3


class Base(DeclarativeBase):
    pass


class Row(Base):
    __tablename__ = "bare_row"
    id: Mapped[int] = mapped_column(primary_key=True)
    answers = mapped_column(sa.JSON)


def both_apps():
    """Hydrolab, and beside it on the same server and database a route that commits a row and renders 60 inputs."""
    app, bare = create_server(), Flask("bare")
    engine = app.extensions["engine"]
    Base.metadata.create_all(engine)
    page = bare.jinja_env.from_string(
        '{% for name, text in cells %}<input name="{{ name }}" value="{{ text }}">{% endfor %}'
    )

    @bare.post("/")
    def save():
        with Session(engine) as session, session.begin():
            session.add(Row(answers=request.form.to_dict()))
        return page.render(cells=list(request.form.items())[:60])

    return DispatcherMiddleware(app, {"/bare": bare})


async def per_second(browsers, requests):
    """Both routes get the same bodies, over the same few connections."""
    waiting = list(zip(browsers, requests, strict=True))

    async def drain(connection):
        while waiting:
            student, (path, body) = waiting.pop()
            connection.cookie = student.cookie
            status, content, _ = await connection.send(path, body)
            assert status == 200 and content.count(b"<input") >= 60, status

    start = time.perf_counter()
    await asyncio.gather(*(drain(harness.Browser(browsers[0].port)) for _ in range(AT_ONCE)))
    return len(browsers) / (time.perf_counter() - start)


async def measure(port, students):
    browsers, shares = await harness.signed_in(port, students), []
    for attempt in range(ROUNDS):
        extra = {"action": "submit", "revision": attempt, "c.lam_calc.9": f"0,0{attempt + 1}"}
        ours = [
            (url, browser.form(fields | extra))
            for browser, (_, url, fields) in zip(browsers, students, strict=True)
        ]
        bare = await per_second(browsers, [("/bare/", body) for _, body in ours])
        hydrolab = await per_second(browsers, ours)
        shares.append(hydrolab / bare)
        print(f"attempt {attempt + 1}: Hydrolab {hydrolab:.0f}/s, bare route {bare:.0f}/s")
    print(f"Median: {median(shares):.0%} of the bare route")


def main():
    with harness.installation() as (world, home, environment):
        students = harness.students_at_work(world, STUDENTS)
        with Server(
            home, "serve", command=[sys.executable, "-m", "benchmarks.submitting"], **environment
        ) as server:
            asyncio.run(measure(server.port, students))
        assert len(world.all(Attempt)) == STUDENTS * ROUNDS


if __name__ == "__main__":
    if "serve" in sys.argv:
        from app.cli.server import run_server

        run_server("benchmarks.submitting:both_apps", "127.0.0.1", int(sys.argv[-1]))
    else:
        main()
