"""A student with a calculator. It evaluates each formula's text with NumPy, apart from the engine's compiler."""

import ast
import math

import numpy as np

from problems.engine.registry import get_lab
from problems.reading.units import declared


class _Elementwise(ast.NodeTransformer):
    """Python's `a < x < b` and `and` do not work on arrays."""

    def visit_Compare(self, node):
        self.generic_visit(node)
        sides = [node.left, *node.comparators]
        return self._join(
            "every", [ast.Compare(a, [op], [b]) for a, op, b in zip(sides, node.ops, sides[1:], strict=False)]
        )

    def visit_BoolOp(self, node):
        self.generic_visit(node)
        return self._join("every" if isinstance(node.op, ast.And) else "some", node.values)

    def _join(self, name, parts):
        return ast.Call(ast.Name(name, ast.Load()), parts, [])


CALCULATOR = {
    "every": lambda *parts: np.logical_and.reduce(np.broadcast_arrays(*parts)) * 1,
    "some": lambda *parts: np.logical_or.reduce(np.broadcast_arrays(*parts)) * 1,
    "where": np.where,
    "sqrt": np.sqrt,
    "abs": np.abs,
    "log10": np.log10,
    "ln": np.log,
    "maximum": np.maximum,
    "minimum": np.minimum,
    "sum": np.sum,
    "mean": np.mean,
    "min": np.min,
    "max": np.max,
    "len": len,
    "argmax": np.argmax,
    "diff": lambda column: np.round(np.diff(column), 12),
    "at": lambda column, row: column[row],
    "sd": lambda column: np.std(column, ddof=1),
    "sd_n": np.std,
    "row_sd": lambda *row: np.std(row, axis=0, ddof=1),
    "row_max": lambda *row: np.max(row, axis=0),
    "row_min": lambda *row: np.min(row, axis=0),
    "rho_w": 1000,
    "R_air": 287,
}


def three_digits(value):
    return float(f"{value:.3g}")


class Student:
    def __init__(self, variant, g=9.81, pi=math.pi):
        self.lab = get_lab(variant.lab)
        self.rows = variant.rows
        own = {
            name: function.compute if function.columns else np.vectorize(function.compute)
            for name, function in next(iter(self.lab.cells.values())).formula.functions.items()
        }
        self.scope = own | CALCULATOR | {"g": g, "pi": pi, "area": lambda d: pi * d**2 / 4}
        for key, value in {**variant.given, **variant.readings}.items():
            self.scope[key] = value if isinstance(value, str) else np.array(value) * self.factor(key)

    def factor(self, key):
        return declared(self.lab.units[key]).factor

    def compute(self, formula):
        tree = ast.fix_missing_locations(_Elementwise().visit(ast.parse(formula, mode="eval")))
        with np.errstate(all="ignore"):
            return eval(compile(tree, formula, "eval"), self.scope)

    def work(self, carry=float, write=float, slip=None, formulas=None):
        """Fill in the table. `carry` rounds what is used further, `write` what goes in the cell.

        `slip` is (key, row, change), and `formulas` replace the right ones. Where the student's own
        numbers give no result, the cell is left empty and the table ends there.
        """
        answers = {}
        for answer in self.lab.answers:
            key = answer.key
            try:
                result = self.compute((formulas or {}).get(key, answer.formula))
            except (ArithmeticError, ValueError, IndexError):
                break
            column = np.broadcast_to(result, self.rows if answer.per_row else 1).tolist()
            if not answer.words:
                if not np.all(np.isfinite(column)):
                    break
                column = [carry(0.0 if abs(x) < 1e-15 else x / self.factor(key)) for x in column]
            if slip and slip[0] == key:
                column[slip[1] or 0] = slip[2](column[slip[1] or 0])
            values = np.array(column) if answer.words else np.array(column) * self.factor(key)
            self.scope[key] = values if answer.per_row else values[0]
            written = column if answer.words else [write(x) for x in column]
            answers[key] = written if answer.per_row else written[0]
        return answers
