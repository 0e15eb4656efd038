"""A lab author's formula: parsed once, then evaluated, checked and typeset from the same tree."""

import ast
import math
from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeAlias

from problems.engine.functions import CONSTANTS, Function, subtract

Value: TypeAlias = float | str
# SI values by key: one for a constant or a `once` cell, a list for a column. None is "has no value".
Values: TypeAlias = dict[str, Any]

ROWS = "#rows"
LEAN = "#lean"  # every threshold is multiplied by this, to ask "what if it fell on the other side?"

_SIGNS: dict[type, str] = {ast.Add: "+", ast.Mult: "*", ast.Div: "/", ast.And: " and ", ast.Or: " or "}
_ORDERINGS: dict[type, str] = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_EQUALITIES: dict[type, str] = {ast.Eq: "==", ast.NotEq: "!="}


def start_values(rows: int, lean: float = 1.0) -> Values:
    return {ROWS: range(rows), LEAN: lean} | {name: constant.value for name, constant in CONSTANTS.items()}


class _ExpandArea(ast.NodeTransformer):
    """`area(d)` becomes πd²/4, so that it is shown in full and π = 3.14 is forgiven in it."""

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        if ast.unparse(node.func) != "area":
            return node
        return ast.parse(f"pi*({ast.unparse(node.args[0])})**2/4", mode="eval").body


class Formula:
    """An arithmetic expression over a lab's keys, in Python's syntax and SI units.

    A column's key means this row's value, except inside a function that takes whole columns.
    """

    def __init__(
        self,
        source: str,
        singles: Collection[str],
        columns: Collection[str],
        functions: Mapping[str, Function],
    ) -> None:
        self.source = source
        self.functions = functions
        self._singles, self._columns = singles, columns
        self.uses: set[tuple[str, bool]] = set()  # (key, whether every row of it is used)
        self.decides = False  # whether a threshold or a choice of row steers the result
        self.tree: ast.expr = _ExpandArea().visit(ast.parse(source.strip(), mode="eval").body)
        self._run = self.compile(self.tree)
        self.per_row = any(key in columns and not whole for key, whole in self.uses)

    def __call__(self, values: Values, row: int | None, deciding: Values | None = None) -> Value | None:
        """The result, or None where there is none (a zero divisor, a negative root, an overflow).

        Thresholds are judged on `deciding`, so that nudging `values` never jumps to another branch.
        """
        try:
            result = self._run(values, deciding or values, row)
            if isinstance(result, str):
                return result
            return float(result) if math.isfinite(result) else None
        except (ArithmeticError, ValueError, TypeError, IndexError):
            return None

    def compile(self, node: ast.expr, as_column: bool = False) -> Callable[[Values, Values, int | None], Any]:
        """Any part of the tree as a function. Only the syntax that `_code` knows reaches `eval`."""
        code = self._column(node, "v") if as_column else self._code(node, "v", False)
        scope = {f"_{name}": function.compute for name, function in self.functions.items()}
        run: Callable[..., Any] = eval(f"lambda v, d, i: {code}", scope | {"pow": math.pow, "sub": subtract})
        return run

    def _code(self, node: ast.expr, env: str, whole: bool) -> str:
        def code(child: ast.expr, env: str = env) -> str:
            return self._code(child, env, whole)

        match node:
            case ast.Constant(value=int() | float() | str() as value):
                return repr(value)
            case ast.Name(id=key) if key in self._columns:
                self.uses.add((key, whole))
                return f"{env}[{key!r}][i]"
            case ast.Name(id=key) if key in self._singles or key in CONSTANTS:
                self.uses.add((key, False))
                return f"{env}[{key!r}]"
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return f"(-{code(operand)})"
            case ast.BinOp(left=left, op=ast.Pow() | ast.Sub() as op, right=right):
                return f"{'pow' if isinstance(op, ast.Pow) else 'sub'}({code(left)}, {code(right)})"
            case ast.BinOp(left=left, op=op, right=right) if type(op) in _SIGNS:
                return f"({code(left)}{_SIGNS[type(op)]}{code(right)})"
            case ast.BoolOp(op=join, values=parts):
                return "(" + _SIGNS[type(join)].join(map(code, parts)) + ")"
            case ast.Compare(left=left, ops=ops, comparators=sides):
                text = code(left, "d")
                for test, side in zip(ops, sides, strict=True):
                    if type(test) in _ORDERINGS:
                        self.decides = True
                        text += f"{_ORDERINGS[type(test)]}{code(side, 'd')}*d[{LEAN!r}]"
                    else:
                        text += _EQUALITIES[type(test)] + code(side, "d")
                return f"({text})"
            case ast.Call(func=ast.Name(id="where"), args=[test_node, then, otherwise]):
                return f"({code(then)} if {code(test_node)} else {code(otherwise)})"
            case ast.Call(func=ast.Name(id="argmax"), args=[column]):
                self.decides = True
                return f"_argmax({self._column(column, 'd')}, d[{LEAN!r}])"
            case ast.Call(func=ast.Name(id=name), args=arguments) if name in self.functions:
                columns = self.functions[name].columns
                codes = [self._column(a, env) if n in columns else code(a) for n, a in enumerate(arguments)]
                return f"_{name}({', '.join(codes)})"
        raise ValueError(f"{ast.unparse(node)!r} is unknown, or not defined yet, in {self.source!r}")

    def _column(self, node: ast.expr, env: str) -> str:
        code = self._code(node, env, True)
        return code if code.startswith("_diff(") else f"[{code} for i in {env}[{ROWS!r}]]"
