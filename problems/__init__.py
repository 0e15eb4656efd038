"""Hydraulics labs: individual variants, their answers, and marking. See docs/command-line.md."""

# Loaded first, or the subpackage would later take the place of the function `labs`.
from problems import labs as _subpackage  # noqa: F401
from problems.engine.generation import generate
from problems.engine.marking import Mark, Report, Verdict, grade
from problems.engine.registry import labs
from problems.engine.solving import solve
from problems.engine.variant import Variant
from problems.errors import ProblemError

__all__ = ["Mark", "ProblemError", "Report", "Variant", "Verdict", "generate", "grade", "labs", "solve"]
