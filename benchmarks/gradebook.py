"""The gradebook, its export and the copy check, for 300 and 3,000 students. Run: python -m benchmarks.gradebook"""

import asyncio
import random
from contextlib import ExitStack
from statistics import median

import sqlalchemy as sa

import problems
from app.core import clock
from app.defence.models import Sitting
from app.labwork.models import Attempt, Work
from benchmarks import harness
from tests.support.server import Server

COPIED, REPEATS = 0.03, 9


def fill(world, count):
    """Everyone has done all 32 labs, in two attempts and a defence. Only the first lab has tables to compare."""
    course, now, rng = world.course(), clock.now(), random.Random(1)
    labs = [harness.LAB, *(lab.id for lab in problems.labs() if lab.id != harness.LAB)]
    assignments = [world.assignment(course, lab, due_at=now) for lab in labs]
    variants = [problems.generate(harness.LAB, seed) for seed in range(count)]
    works, attempts, sittings = [], [], []
    with world.session() as session:
        for number, enrolment in enumerate(harness.enrol(session, course, count)):
            source = variants[number - 1 if rng.random() < COPIED else number]
            cells = [list(mark[:5]) for mark in problems.grade(variants[number], problems.solve(source)).cells]
            for assignment in assignments:
                is_first, work = assignment == assignments[0], len(works) + 1
                variant = variants[number].to_dict()
                works.append(
                    {"id": work, "assignment_id": assignment, "enrolment_id": enrolment.id, "variant": variant}
                )
                same = {
                    "work_id": work,
                    "round": 1,
                    "locale": "uk",
                    "variant": variant,
                    "answers": {},
                    "submitted_at": now,
                }
                attempts += [
                    same | {"number": n, "score": rng.uniform(0.8, 1), "cells": cells * is_first} for n in (1, 2)
                ]
                times = {"started_at": now, "deadline": now, "finished_at": now}
                sittings.append(
                    times
                    | {"work_id": work, "number": 1, "round": 1, "score": rng.random(), "decision": "accepted"}
                )
        for model, rows in ((Work, works), (Attempt, attempts), (Sitting, sittings)):
            session.execute(sa.insert(model), rows)
    return {
        "gradebook": f"/courses/{course}/gradebook",
        "export .xlsx": f"/courses/{course}/gradebook.xlsx",
        "export .csv": f"/courses/{course}/gradebook.csv",
        "lab page with the copy check": f"/assignments/{assignments[0]}",
    }


async def measure(sites):
    """The two sizes take turns, so that a change in the machine's speed meets both."""
    browsers = [harness.Browser(port) for port, _ in sites]
    for browser in browsers:
        await browser.sign_in("teacher")
    for name in sites[0][1]:
        rounds = [
            [await browser.send(pages[name]) for browser, (_, pages) in zip(browsers, sites, strict=True)]
            for _ in range(1 + REPEATS)
        ][1:]
        assert {status for each in rounds for status, _, _ in each} == {200}
        small, large = (median(seconds for _, _, seconds in size) for size in zip(*rounds, strict=True))
        flagged = [content.count(b"/beside/") for _, content, _ in rounds[0]]
        print(
            f"{name}: {small:.2f} s, then {large:.2f} s (×{large / small:.1f})"
            + f", flagged {flagged}" * any(flagged)
        )


def main():
    with ExitStack() as stack:
        sites = []
        for count in (300, 3000):
            world, home, environment = stack.enter_context(harness.installation())
            pages = fill(world, count)
            sites.append((stack.enter_context(Server(home, **environment)).port, pages))
        asyncio.run(measure(sites))


if __name__ == "__main__":
    main()
