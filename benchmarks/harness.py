"""A filled installation, the production server on loopback, and a small HTTP client to load it with."""

import asyncio
import os
import re
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode

import problems
from app.accounts import passwords
from app.accounts.models import Role, User
from app.cli.server import USUAL_WORKERS
from app.courses import people
from app.courses.models import Assignment, Course, Enrolment
from app.labwork.models import Work
from tests.support import databases
from tests.support.student import Student
from tests.support.visitor import PASSWORD
from tests.support.world import World, as_fields

LAB = "small-pipe-friction"  # 61 cells


def workers():
    """As many as `hydrolab serve` starts, unless the command line names a number."""
    count = sys.argv[1] if len(sys.argv) > 1 else str(USUAL_WORKERS)
    print(f"Workers: {count}")
    return count


def _ticks():
    """Processor time used and stolen, on Linux. On a shared host the second can swamp a measurement."""
    if not (stat := Path("/proc/stat")).exists():
        return None
    user, nice, system, _idle, _disk, hard, soft, stolen = map(int, stat.read_text().split()[1:9])
    return user + nice + system + hard + soft, stolen


@contextmanager
def installation():
    """On PostgreSQL when HYDROLAB_TEST_POSTGRESQL names a server, and otherwise on SQLite."""
    with tempfile.TemporaryDirectory() as home, databases.database_url(databases.ENGINES[-1]) as url:
        print(f"On {databases.ENGINES[-1]}, {os.cpu_count()} cores")
        world = World(databases.make_app(Path(home), url))
        before = _ticks()
        yield world, Path(home), {"HYDROLAB_DATABASE_URL": url}
        if before:
            used, stolen = (now - then for now, then in zip(_ticks(), before, strict=True))
            print(f"The host withheld {stolen / (used + stolen):.0%} of the processor time that was asked for")
        world.app.extensions["engine"].dispose()


def enrol(session, course_id, count):
    course, password = session.get(Course, course_id), passwords.hashed(PASSWORD)
    groups = [people.group_named(course, f"ГМ-{number}") for number in range(1 + count // 30)]
    enrolments = [
        Enrolment(
            course=course,
            group=groups[number // 30],
            user=User(
                login=f"s{number}",
                name=f"Студент{number} Іван Петрович",
                role=Role.STUDENT,
                password_hash=password,
            ),
        )
        for number in range(count)
    ]
    session.add_all(enrolments)
    session.flush()
    return enrolments


def students_at_work(world, count):
    """Each student's login, the address of their lab, and their table, typed with one slip in it."""
    course = world.course()
    assignment_id, students = world.assignment(course, LAB), []
    with world.session() as session:
        assignment = session.get(Assignment, assignment_id)
        for number, enrolment in enumerate(enrol(session, course, count)):
            variant = problems.generate(LAB, number)
            work = Work(assignment=assignment, enrolment=enrolment, variant=variant.to_dict())
            session.add(work)
            session.flush()
            answers = Student(variant).work(slip=("Q", 2, lambda right: right * 10))
            students.append(
                (f"s{number}", f"/work/{work.id}", as_fields(answers, lambda x: f"{x:.4g}".replace(".", ",")))
            )
    return students


class Browser:
    """One kept-alive connection with its cookies. It is spare, since it shares the cores with the server."""

    def __init__(self, port):
        self.port, self.cookie, self.token, self.streams = port, "", "", None
        self._jar = {}

    def form(self, fields):
        return urlencode(fields | {"csrf_token": self.token}).encode()

    async def send(self, path, body=None, accept="text/html"):
        """The status, the content, and the seconds taken."""
        start = time.perf_counter()
        if self.streams is None or self.streams[0].at_eof():
            self.streams = await asyncio.open_connection("127.0.0.1", self.port)
        reader, writer = self.streams
        head = (
            f"{'GET' if body is None else 'POST'} {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nCookie: {self.cookie}\r\n"
            f"Accept: {accept}\r\nAccept-Language: uk\r\nContent-Length: {len(body or b'')}\r\n"
            "Content-Type: application/x-www-form-urlencoded\r\n\r\n"
        )
        writer.write(head.encode() + (body or b""))
        headers = (await asyncio.wait_for(reader.readuntil(b"\r\n\r\n"), 120)).decode()
        content = await reader.readexactly(int(re.search(r"content-length: (\d+)", headers, re.I)[1]))
        if given := re.findall(r"set-cookie: ([^=]+)=([^;]*)", headers, re.I):
            self._jar.update(given)
            self.cookie = "; ".join(map("=".join, self._jar.items()))
        return int(headers[9:12]), content, time.perf_counter() - start

    async def open(self, path):
        status, content, _ = await self.send(path)
        assert status == 200, (path, status)
        self.token = re.search(rb'name="csrf_token" value="([^"]+)"', content)[1].decode()

    async def sign_in(self, login):
        await self.open("/sign-in")
        status, _, seconds = await self.send("/sign-in", self.form({"login": login, "password": PASSWORD}))
        assert status == 303, status
        return seconds

    def hang_up(self):
        self.streams[1].close()
        self.streams = None


async def in_turns(jobs, at_once):
    """Runs the coroutines, so many at a time, and returns their results."""
    slots = asyncio.Semaphore(at_once)

    async def one(job):
        async with slots:
            return await job

    return await asyncio.gather(*map(one, jobs))


async def signed_in(port, students):
    async def one(login, url):
        browser = Browser(port)
        await browser.sign_in(login)
        await browser.open(url)
        browser.hang_up()
        return browser

    return await in_turns([one(login, url) for login, url, _ in students], 4)


def percentile(values, share):
    return sorted(values)[int(share * (len(values) - 1))]
