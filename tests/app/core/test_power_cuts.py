"""The real server, killed in the middle of its work."""

import itertools
import re
import threading
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from http.cookiejar import CookieJar
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, HTTPRedirectHandler, ProxyHandler, build_opener

import pytest

from app.labwork.models import Attempt
from tests.support import databases
from tests.support.server import Server
from tests.support.visitor import PASSWORD
from tests.support.world import World, table


class _StayPut(HTTPRedirectHandler):
    def redirect_request(self, *_):
        return None


class Student:
    def __init__(self, server, login, work):
        self.opener, self.work, self.token = (
            build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()), _StayPut),
            work,
            "",
        )
        self.send(server, "/sign-in")
        assert self.send(server, "/sign-in", login=login, password=PASSWORD) == 303
        self.send(server, f"/work/{work}")

    def send(self, server, path, **fields):
        body = urlencode(fields | {"csrf_token": self.token}).encode() if fields else None
        try:
            response = self.opener.open(server.url + path, body, timeout=60)
        except HTTPError as error:
            response = error
        with response:
            if found := re.search(r'name="csrf_token" value="([^"]+)"', response.read().decode()):
                self.token = found[1]
            return response.status

    def submit(self, server, number):
        fields = table() | {"c.m": str(number), "action": "submit", "editor": "tab", "revision": 0}
        return self.send(server, f"/work/{self.work}", **fields)


@pytest.fixture(params=databases.ENGINES)
def installation(request, tmp_path):
    with databases.database_url(request.param) as url:
        world = World(databases.make_app(tmp_path, url))
        yield world, lambda: Server(tmp_path, "serve", HYDROLAB_DATABASE_URL=url)
        world.app.extensions["engine"].dispose()


def test_every_acknowledged_submission_outlives_sigkill_and_none_is_half_written(installation):
    world, new_server = installation
    course = world.course()
    assignment = world.assignment(course, attempts=None)
    works = {f"s{n}": world.work(assignment, world.student(course, f"s{n}")) for n in range(6)}
    acknowledged, enough = set(), threading.Event()

    def keep_submitting(student):
        for number in range(2, 400):
            try:
                assert student.submit(server, number) == 200
            except (OSError, HTTPException):
                return
            acknowledged.add((student.work, str(number)))
            if len(acknowledged) >= 60:
                enough.set()

    with new_server() as server, ThreadPoolExecutor(6) as pool:
        running = [pool.submit(keep_submitting, Student(server, login, work)) for login, work in works.items()]
        assert enough.wait(120)
        server.kill()
        for each in running:
            each.result()

    attempts = world.all(Attempt)
    assert acknowledged <= {(attempt.work_id, attempt.answers["m"]) for attempt in attempts}
    assert len(attempts) <= len(acknowledged) + 6
    assert all(len(attempt.cells) == 29 and attempt.score == 28 / 29 for attempt in attempts)


def test_two_instances_share_sessions_and_the_attempt_limit(installation):
    world, new_server = installation
    course = world.course()
    work = world.work(world.assignment(course), world.student(course))
    with new_server() as first, new_server() as second, ThreadPoolExecutor(20) as pool:
        student = Student(first, "olena", work)
        statuses = list(pool.map(student.submit, itertools.cycle([first, second]), range(2, 22)))
    assert sorted(statuses) == [200] * 3 + [422] * 17
    assert len(world.all(Attempt)) == 3
