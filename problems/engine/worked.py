"""A cell's formula as it is shown, and the same formula worked with a variant's numbers."""

import ast
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from problems.drawing.mathml import Typesetter, math, operator, parse_notation, text
from problems.engine.cell import Cell
from problems.engine.formula import ROWS, Values
from problems.engine.solving import value_at
from problems.reading.units import declared
from problems.texts import Texts, shared


class Case(NamedTuple):
    """One line of a formula: "`lead` `condition`: `formula`". A plain formula has no lead or condition."""

    formula: Markup
    lead: str
    condition: Markup

    @property
    def opening(self) -> Markup:
        return (
            Markup("<span>{}:</span>").format((self.lead + " " + self.condition).strip())
            if self.lead
            else Markup("")
        )


class Working(NamedTuple):
    """One cell worked out: conversions and the conditions that chose its formula, then a chain of equalities."""

    reasons: list[Markup]
    chain: list[Markup]


def _branches(tree: ast.expr) -> Iterator[tuple[ast.expr | None, ast.expr]]:
    """The (condition, formula) pairs of a chain of `where`; the last one has no condition."""
    while isinstance(tree, ast.Call) and ast.unparse(tree.func) == "where":
        condition, then, tree = tree.args
        yield condition, then
    yield None, tree


@lru_cache(maxsize=4096)
def cases(cell: Cell, texts: Texts, rows: int) -> list[Case]:
    typeset = Typesetter(texts, rows)
    start = "" if cell.words else typeset.symbol(cell.key) + operator("=")
    branches = list(_branches(cell.formula.tree))
    lines = []
    for index, (condition, then) in enumerate(branches):
        if condition is None:
            lead, test = texts.get("maths", "otherwise") if index else "", Markup("")
        else:
            is_choice = _names_a_word(condition)  # such cases exclude each other, so their order is nothing
            lead = texts.get("maths", "else-if" if index and not is_choice else "if")
            test = math(typeset(condition))
        lines.append(Case(math(start + _in_own_unit(then, cell, typeset)), lead, test))
    return lines


def _in_own_unit(formula: ast.expr, cell: Cell, typeset: Typesetter) -> str:
    """Two units hide a factor that belongs in the formula: rpm, and per cent unless its inputs have it too."""
    if cell.unit == "rpm":
        return typeset(parse_notation(f"30*({ast.unparse(formula)})/pi"))
    if cell.unit != "%" or any(typeset.texts.units.get(key) == "%" for key, _ in cell.formula.uses):
        return typeset(formula)
    return typeset(ast.BinOp(formula, ast.Mult(), ast.Constant(100))) + text(" %")


def _names_a_word(condition: ast.expr) -> bool:
    return any(isinstance(node, ast.Constant) and isinstance(node.value, str) for node in ast.walk(condition))


def working(cell: Cell, row: int | None, values: Values, texts: Texts) -> Working:
    """Numbers go in as SI, and the result is then turned into the cell's unit."""
    typeset = Typesetter(texts, len(values[ROWS]))
    numbers = _Substitute(cell, row, values, texts)
    reasons = list(_conversions(cell, numbers, typeset))
    for condition, then in _branches(cell.formula.tree):  # noqa: B007 - `then` is used after the loop
        if condition is None:
            break
        is_met = bool(numbers.value(condition))
        if not _names_a_word(condition):
            reasons.append(_reason(condition, is_met, numbers, typeset))
        elif is_met:
            reasons.append(math(typeset(condition)))
        if is_met:
            break

    result = value_at(values, cell.key, row)
    if isinstance(result, str):
        return Working(reasons, [math(text(texts.word(result)))])
    links = [typeset(then)]
    with_numbers = numbers(then)
    if not isinstance(with_numbers, ast.Constant):
        links.append(typeset(with_numbers))
    si_unit = _si_unit(cell.unit)
    if si_unit is not None:
        links.append(typeset.number(result) + text(f" {texts.unit(si_unit)}".rstrip()))
    unit = text(f" {texts.unit(cell.unit)}".rstrip())
    if not _is_decimal(cell.unit):
        by = (ast.Div(), cell.factor) if cell.factor > 1 else (ast.Mult(), 1 / cell.factor)
        links.append(typeset(ast.BinOp(ast.Constant(result), by[0], ast.Constant(by[1]))) + unit)
    links.append(typeset.number(result / cell.factor) + unit)
    first = math(typeset.symbol(cell.key) + operator("=") + links[0])
    return Working(reasons, [first, *(math(operator("=") + link) for link in links[1:])])


def _is_decimal(unit: str) -> bool:
    """Whether going to SI only moves the decimal point."""
    return f"{declared(unit).factor:e}".startswith("1.000000")


def _conversions(cell: Cell, numbers: "_Substitute", typeset: Typesetter) -> Iterator[Markup]:
    """`B = 753 mmHg = 100391 Pa`, for each input whose SI value would not be recognised."""
    texts = typeset.texts
    for key, unit in texts.units.items():
        if (key, False) in cell.formula.uses and not _is_decimal(unit):
            value = numbers.value(ast.Name(key))
            own = typeset.number(value / declared(unit).factor) + text(f" {texts.unit(unit)}")
            si = typeset.number(value) + text(f" {texts.unit(_si_unit(unit) or '')}")
            yield math(operator("=").join([typeset.symbol(key), own, si]))


def _si_unit(unit: str) -> str | None:
    """The SI unit that a result comes out in, when it is not the cell's own."""
    own = declared(unit)
    if own.factor == 1:
        return None
    names = ["", *shared("en")["units"]]
    if unit == "rpm":
        return "rad/s"
    return next((n for n in names if declared(n).dimension == own.dimension and declared(n).factor == 1), None)


def _reason(condition: ast.expr, is_met: bool, numbers: "_Substitute", typeset: Typesetter) -> Markup:
    """`Re = 5523 ≥ 2320`: a comparison with its numbers, turned the way that is true."""
    if not isinstance(condition, ast.Compare) or len(condition.ops) > 1:
        verdict = typeset.texts.get("maths", "true" if is_met else "false")
        return math(typeset(condition) + text(f": {verdict}"))
    signs = {ast.Lt: "<≥", ast.LtE: "≤>", ast.Gt: ">≤", ast.GtE: "≥<", ast.Eq: "=≠", ast.NotEq: "≠="}
    left, right = condition.left, condition.comparators[0]
    shown = typeset(left) + operator("=") + typeset.number(numbers.value(left))
    shown += operator(signs[type(condition.ops[0])][not is_met])
    if not isinstance(right, ast.Constant):
        shown += typeset(right) + operator("=")
    return math(shown + typeset.number(numbers.value(right)))


class _Substitute:
    """Copies a tree with numbers in place of its keys."""

    def __init__(self, cell: Cell, row: int | None, values: Values, texts: Texts) -> None:
        self._formula, self._row, self._values, self._texts = cell.formula, row, values, texts

    def value(self, node: ast.expr, as_column: bool = False) -> float:
        value: float = self._formula.compile(node, as_column)(self._values, self._values, self._row)
        return value

    def __call__(self, node: ast.expr) -> ast.expr:
        match node:
            case ast.Constant() | ast.Name(id="pi"):
                return node
            case ast.UnaryOp(op=sign, operand=operand):
                return ast.UnaryOp(sign, self(operand))
            case ast.BinOp(left=left, op=op, right=right):
                return ast.BinOp(self(left), op, self(right))
            case ast.Call(func=ast.Name(id=name), args=arguments):
                function = self._formula.functions[name]
                if function.spell:
                    given = [self.value(a, n in function.columns) for n, a in enumerate(arguments)]
                    return parse_notation(function.spell(*given))
                notation = self._texts.find("functions", name)
                if not function.columns and (notation is None or "_0" in notation):
                    return ast.Call(node.func, [self(argument) for argument in arguments], [])
        return ast.Constant(float(self.value(node)))
