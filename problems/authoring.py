"""Everything that a lab's own module needs. See docs/adding-a-lab.md."""

from problems.drawing.plot import Axis, Plot, Series
from problems.drawing.reference import Reference
from problems.drawing.sketch import Sketch
from problems.engine.bench import Bench
from problems.engine.functions import Function
from problems.engine.lab import Lab, Shown
from problems.engine.spec import Given, Mistake, Once, Reading, Rows, Step
from problems.references import WATER_VISCOSITY

__all__ = [
    "WATER_VISCOSITY",
    "Axis",
    "Bench",
    "Function",
    "Given",
    "Lab",
    "Mistake",
    "Once",
    "Plot",
    "Reading",
    "Reference",
    "Rows",
    "Series",
    "Shown",
    "Sketch",
    "Step",
]
