"""The example of docs/adding-a-lab.md, as a department would install it."""

import os
import re
import subprocess
import sys

import pytest

from tests.support.server import ROOT


@pytest.fixture
def folder(tmp_path):
    guide = (ROOT / "docs" / "adding-a-lab.md").read_text(encoding="utf-8")
    (tmp_path / "mercury-manometer").mkdir()
    for name, content in re.findall(r"^`(mercury-manometer/\S+)`\n\n```\w+\n(.*?)```", guide, re.S | re.M):
        (tmp_path / name).write_text(content, encoding="utf-8-sig")  # as Notepad saves it
    return tmp_path


def run(*arguments, status=0, **environment):
    done = subprocess.run(
        [sys.executable, "-m", *arguments],
        cwd=ROOT,
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    assert done.returncode == status, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stderr if status else done.stdout


def test_from_a_folder_it_passes_the_generic_tests(folder):
    suites = [str(path) for path in (ROOT / "tests" / "problems" / "labs").glob("test_every_lab_*.py")]
    output = run(
        "pytest",
        "-q",
        "-p",
        "no:cacheprovider",
        *suites,
        "-k",
        "mercury-manometer",
        HYDROLAB_TEST_LABS=str(folder),
    )
    assert int(re.search(r"(\d+) passed", output)[1]) > 20


def test_from_a_package_it_is_listed_and_gets_a_quiz(folder):
    (folder / "mercury-manometer").rename(folder / "our_lab")
    (folder / "our_labs-1.0.dist-info").mkdir()
    (folder / "our_labs-1.0.dist-info" / "METADATA").write_text(
        "Metadata-Version: 2.1\nName: our-labs\nVersion: 1.0\n"
    )
    (folder / "our_labs-1.0.dist-info" / "entry_points.txt").write_text(
        "[hydrolab.labs]\nmercury-manometer = our_lab\n"
    )
    assert "Повірка пружинного манометра" in run("app", "labs", "--lang", "uk", PYTHONPATH=str(folder))
    assert "lab/mercury-manometer/" in run("app", "quiz", "mercury-manometer", "--json", PYTHONPATH=str(folder))


def test_an_authors_slip_is_told_in_one_line(folder):
    lab = folder / "mercury-manometer"
    (lab / "uk.toml").unlink()
    message = run("app", "generate", "mercury-manometer", status=1, HYDROLAB_LABS=str(lab))
    assert message == "Error: The lab “mercury-manometer” cannot be loaded: it has no uk.toml\n"
