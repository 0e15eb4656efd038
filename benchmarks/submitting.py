"""A submit and its result page, against a bare Flask route. Run: python -m benchmarks.submitting [WORKERS]"""

import asyncio
import sys
import time

import sqlalchemy as sa
from flask import Flask, request
from sqlalchemy.orm import DeclarativeBase, Mapped, Session, mapped_column
from werkzeug.middleware.dispatcher import DispatcherMiddleware

from app.cli.server import run_server
from app.factory import create_server
from app.labwork.models import Attempt
from benchmarks import harness
from tests.support.server import Server

STUDENTS, ATTEMPTS, BATCH, AT_ONCE = 750, 3, 250, 16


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


async def send_all(port, requests):
    """Both routes get the same bodies, over the same few connections. Returns the seconds taken."""
    waiting = list(requests)

    async def drain(connection):
        while waiting:
            connection.cookie, path, body = waiting.pop()
            status, content, _ = await connection.send(path, body)
            assert status == 200 and content.count(b"<input") >= 60, status

    start = time.perf_counter()
    await asyncio.gather(*(drain(harness.Browser(port)) for _ in range(AT_ONCE)))
    return time.perf_counter() - start


async def measure(port, students):
    """The two routes take turns in short batches, so that a change in the machine's speed meets both."""
    browsers, seconds = await harness.signed_in(port, students), {"Hydrolab": [], "bare": []}
    for attempt in range(ATTEMPTS):
        extra = {"action": "submit", "revision": attempt, "c.lam_calc.9": f"0,0{attempt + 1}"}
        for start in range(0, STUDENTS, BATCH):
            batch = list(zip(browsers, students, strict=True))[start : start + BATCH]
            ours = [(browser.cookie, url, browser.form(fields | extra)) for browser, (_, url, fields) in batch]
            seconds["bare"].append(await send_all(port, [(cookie, "/bare/", body) for cookie, _, body in ours]))
            seconds["Hydrolab"].append(await send_all(port, ours))
    ours, bare = (STUDENTS * ATTEMPTS / sum(taken) for taken in seconds.values())
    shares = sorted(theirs / mine for mine, theirs in zip(*seconds.values(), strict=True))
    print(f"Hydrolab {ours:.0f}/s, bare route {bare:.0f}/s: {ours / bare:.0%}")
    print(f"Its {len(shares)} batches: {shares[0]:.0%} to {shares[-1]:.0%}")


def main():
    with harness.installation() as (world, home, environment):
        students = harness.students_at_work(world, STUDENTS)
        command = [sys.executable, "-m", "benchmarks.submitting"]
        with Server(home, "serve", harness.workers(), command=command, **environment) as server:
            asyncio.run(measure(server.port, students))
        assert len(world.all(Attempt)) == STUDENTS * ATTEMPTS


if __name__ == "__main__":
    if sys.argv[1:2] == ["serve"]:
        run_server("benchmarks.submitting:both_apps", "127.0.0.1", int(sys.argv[-1]), int(sys.argv[2]))
    else:
        main()
