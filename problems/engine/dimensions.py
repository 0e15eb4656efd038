"""Dimensional analysis of formulas, so that a slip in a lab's definition fails as the lab loads."""

import ast
from collections.abc import Mapping

from problems.engine.formula import Formula
from problems.engine.functions import CONSTANTS
from problems.reading.units import ONE, Unit, declared


def check_dimensions(formula: Formula, unit: str, units: Mapping[str, str]) -> None:
    """Raise ValueError unless like is added to like throughout and the result fits `unit`."""

    def common(nodes: list[ast.expr]) -> Unit:
        # A bare number fits anything it is added to or compared with: t + 273, h > 0.02.
        found = [of(node) for node in nodes if not isinstance(node, ast.Constant)] or [ONE]
        if len({other.dimension for other in found}) > 1:
            raise ValueError(f"unlike dimensions meet in {formula.source!r}")
        return found[0]

    def of(node: ast.expr) -> Unit:
        match node:
            case ast.Name(id=key):
                return declared(units[key] if key in units else CONSTANTS[key].unit)
            case ast.UnaryOp(operand=operand):
                return of(operand)
            case ast.BinOp(left=left, op=ast.Mult() | ast.Div() as op, right=right):
                return of(left) * of(right) ** (1 if isinstance(op, ast.Mult) else -1)
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                if of(right).dimension != ONE.dimension:
                    raise ValueError(f"an exponent has a dimension in {formula.source!r}")
                base = of(left)
                return ONE if base.dimension == ONE.dimension else base ** formula.compile(right)({}, {}, None)
            case ast.BinOp(left=left, right=right):
                return common([left, right])
            case ast.Compare(left=left, comparators=sides):
                common([left, *sides])
            case ast.Call(func=ast.Name(id="where"), args=[test, *branches]):
                of(test)
                return common(branches)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                function, found = formula.functions[name], [of(argument) for argument in arguments]
                if name in ("log10", "ln") and found[0].dimension != ONE.dimension:
                    raise ValueError(f"a logarithm's argument has a dimension in {formula.source!r}")
                return found[function.like] ** function.power if function.unit is None else declared(function.unit)
        return ONE

    if of(formula.tree).dimension != declared(unit).dimension:
        raise ValueError(f"{formula.source!r} does not have the dimension of [{unit}]")
