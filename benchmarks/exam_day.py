"""300 sign-ins at once, then 1,000 students at work. On Linux, run: python -m benchmarks.exam_day [WORKERS]"""

import asyncio
import json
import random
import re
import resource
import time
from pathlib import Path

from app.labwork.models import Attempt
from benchmarks import harness
from tests.support.server import Server

STUDENTS, SIGN_INS, SAVE_EVERY, MINUTE = 1000, 300, 10, 60


async def rush(port, students):
    start = time.perf_counter()
    waits = await asyncio.gather(*(harness.Browser(port).sign_in(login) for login, _, _ in students[:SIGN_INS]))
    print(f"{len(waits)} sign-ins at once from one address: all succeeded in {time.perf_counter() - start:.1f} s")


async def work(browser, url, fields, times):
    """Saves a draft every ten seconds until the moment, in the second minute, when they submit."""
    start, revision = time.perf_counter(), 0
    submits_at = MINUTE + random.uniform(0, MINUTE)
    moments = [
        at for n in range(2 * MINUTE // SAVE_EVERY) if (at := hash(url) % 1000 / 100 + n * SAVE_EVERY) < submits_at
    ]
    for at in [*moments, submits_at]:
        is_last = at == submits_at
        body = browser.form(fields | {"conclusions": f"{at}", "revision": revision, "action": "submit"})
        await asyncio.sleep(start + at - time.perf_counter())
        status, content, _ = await browser.send(url if is_last else f"{url}/draft", body)
        # From when it was due, so that a server that falls behind cannot hide it.
        times["submit" if is_last else "draft"].append(time.perf_counter() - start - at)
        assert status == 200, status
        revision = revision if is_last else json.loads(content)["revision"]


async def measure(port, students):
    await rush(port, students)
    browsers, times = await harness.signed_in(port, students), {"draft": [], "submit": []}
    await asyncio.gather(
        *(work(browser, url, fields, times) for browser, (_, url, fields) in zip(browsers, students, strict=True))
    )
    for kind, taken in times.items():
        figures = ", ".join(
            f"p{share:.0%} {1000 * harness.percentile(taken, share):.0f} ms".replace("%", "")
            for share in (0.5, 0.95, 1)
        )
        print(f"{len(taken)} {kind} requests, no error: {figures}")


def peak_megabytes(parent):
    children = Path(f"/proc/{parent}/task/{parent}/children").read_text().split()
    return (
        max(int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) for pid in children)
        / 1024
    )


def main():
    random.seed(1)
    resource.setrlimit(resource.RLIMIT_NOFILE, (resource.getrlimit(resource.RLIMIT_NOFILE)[1],) * 2)
    with harness.installation() as (world, home, environment):
        students = harness.students_at_work(world, STUDENTS)
        with Server(home, "serve", "--workers", harness.workers(), **environment) as server:
            asyncio.run(measure(server.port, students))
            print(f"Peak memory of a worker: {peak_megabytes(server.process.pid):.0f} MB")
        stored = {f"/work/{attempt.work_id}": attempt.answers["Q"][2] for attempt in world.all(Attempt)}
        assert stored == {url: fields["c.Q.2"] for _, url, fields in students}
        print(f"All {len(stored)} tables are stored")


if __name__ == "__main__":
    main()
