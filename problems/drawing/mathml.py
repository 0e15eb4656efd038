"""Typesets a formula's tree as MathML."""

import ast
from html import escape

from markupsafe import Markup

from problems.drawing.numbers import localised, split_number
from problems.drawing.symbols import is_italic, split_symbol
from problems.texts import Texts

_RELATIONS: dict[type, str] = {
    ast.Lt: "<",
    ast.LtE: "≤",
    ast.Gt: ">",
    ast.GtE: "≥",
    ast.Eq: "=",
    ast.NotEq: "≠",
    ast.Is: "≈",
    ast.In: "∝",
}
_DIGITS = 5
_THIN = '<mspace width="0.17em"></mspace>'


def parse_notation(source: str) -> ast.expr:
    """Maths in a text: a formula's syntax, with `=`, `≈`, `∝`, `≤` and `≥` between its parts."""
    for sign, python in ((" = ", "=="), ("≈", " is "), ("∝", " in "), ("≤", "<="), ("≥", ">=")):
        source = source.replace(sign, python)
    return ast.parse(source.strip(), mode="eval").body


def math(content: str) -> Markup:
    """Fractions are set at full size, but the formula flows in its line."""
    return Markup(f'<math displaystyle="true">{content}</math>')


def operator(sign: str) -> str:
    return f"<mo>{escape(sign)}</mo>"


def text(words: str) -> str:
    return f"<mtext>{escape(words).replace(' ', '&#160;')}</mtext>"


def _row(*parts: str) -> str:
    return f"<mrow>{''.join(parts)}</mrow>"


def _fenced(content: str, left: str = "(", right: str = ")") -> str:
    # A bracket stretches only around something tall; else it would grow to cover a subscript.
    stretchy = "" if "<mfrac>" in content or "<msqrt>" in content else ' stretchy="false"'
    return _row(f"<mo{stretchy}>{left}</mo>", content, f"<mo{stretchy}>{right}</mo>")


def _is_sum(node: ast.expr) -> bool:
    is_negative = isinstance(node, ast.Constant) and isinstance(node.value, int | float) and node.value < 0
    is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
    return is_sum or is_negative or isinstance(node, ast.UnaryOp)


class Typesetter:
    """`rows` is what a function's notation shows for `_n`. `in_line` writes fractions with a slash."""

    def __init__(self, texts: Texts, rows: int = 0, *, in_line: bool = False) -> None:
        self.in_line = in_line
        self.texts = texts
        self.rows = rows

    def __call__(self, node: ast.expr) -> str:
        match node:
            case ast.Constant(value=str() as word):
                return text(self.texts.word(word))
            case ast.Constant(value=int() | float() as value):
                return self.number(value)
            case ast.Name(id=name):
                return self.symbol(name)
            case ast.UnaryOp(operand=operand):
                return _row(operator("−"), self._term(operand))
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as op, right=right):
                sign = operator("+" if isinstance(op, ast.Add) else "−")
                return _row(self._operand(left), sign, self._term(right))
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                base, power = self._base(left), Typesetter(self.texts, self.rows, in_line=True)(right)
                if base.startswith("<msub>"):  # d₂², with the power over the index
                    return f"<msubsup>{base.removeprefix('<msub>').removesuffix('</msub>')}{power}</msubsup>"
                return f"<msup>{base}{power}</msup>"
            case ast.BinOp():
                return self._product(node)
            case ast.BoolOp(op=join, values=parts):
                word = self.texts.get("maths", "and" if isinstance(join, ast.And) else "or")
                return _row(text(f" {word} ").join(map(self, parts)))
            case ast.Compare(left=left, ops=ops, comparators=sides):
                rest = (operator(_RELATIONS[type(op)]) + self(side) for op, side in zip(ops, sides, strict=True))
                return _row(self(left), *rest)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._call(name, arguments)
        raise ValueError(f"cannot typeset {ast.unparse(node)!r}")

    def number(self, value: float, digits: int = _DIGITS) -> str:
        mantissa, exponent = split_number(value, digits)
        shown = f"<mn>{localised(mantissa, self.texts.locale)}</mn>"
        if not exponent:
            return shown
        power = f"<msup><mn>10</mn><mn>{localised(str(exponent), 'en')}</mn></msup>"
        return _row(power) if mantissa == "1" else _row(shown, operator("·"), power)

    def symbol(self, name: str) -> str:
        base, below, above = split_symbol(self.texts.symbol(name))
        shown = f"<mi>{escape(base)}</mi>"
        if base.endswith("\u0304"):
            shown = f'<mover accent="true"><mi>{escape(base[:-1])}</mi><mo>¯</mo></mover>'
        elif len(base) > 1 and is_italic(base):
            shown = _row(*(f"<mi>{escape(letter)}</mi>" for letter in base))
        shown = shown.replace("<mi>Δ", '<mi mathvariant="normal">Δ')
        scripts = "".join(text(script) for script in (below, above) if script)
        tag = "msubsup" if below and above else "msub" if below else "msup"
        return f"<{tag}>{shown}{scripts}</{tag}>" if scripts else shown

    def _operand(self, node: ast.expr) -> str:
        # A condition used as a number is 1 when true: Iverson's bracket.
        return _fenced(self(node), "[", "]") if isinstance(node, ast.Compare) else self(node)

    def _term(self, node: ast.expr) -> str:
        return _fenced(self(node)) if _is_sum(node) else self._operand(node)

    def _base(self, node: ast.expr) -> str:
        shown = self(node)
        is_simple = (
            isinstance(node, ast.Name)
            or shown.startswith("<msub>")
            or (shown.startswith("<mn>") and not _is_sum(node))
        )
        return shown if is_simple else _fenced(shown)

    def _product(self, node: ast.BinOp) -> str:
        """`λ*l/d*v**2/(2*g)` is two fractions side by side, as a manual prints it."""
        factors: list[tuple[bool, ast.expr]] = []
        rest: ast.expr = node
        while isinstance(rest, ast.BinOp) and isinstance(rest.op, ast.Mult | ast.Div):
            factors.insert(0, (isinstance(rest.op, ast.Div), rest.right))
            rest = rest.left
        fractions: list[tuple[list[ast.expr], list[ast.expr]]] = [([rest], [])]
        for divides, factor in factors:
            if not divides and fractions[-1][1]:
                fractions.append(([], []))
            if (
                divides
                and isinstance(factor, ast.BinOp)
                and isinstance(factor.op, ast.Div)
                and isinstance(factor.right, ast.Constant)
            ):
                fractions[-1][0].insert(0, factor.right)  # Q over πd²/4 is 4Q over πd², not three storeys
                factor = factor.left
            fractions[-1][divides].append(factor)
        shown = [self._fraction(top, bottom, len(fractions) == 1) for top, bottom in fractions]
        return _row(operator("·").join(shown))

    def _fraction(self, top: list[ast.expr], bottom: list[ast.expr], is_alone: bool) -> str:
        if not bottom:
            return self._factors(top, False)
        if not self.in_line:
            return f"<mfrac>{self._factors(top)}{self._factors(bottom)}</mfrac>"
        is_compound = len(bottom) > 1 or (
            isinstance(bottom[0], ast.BinOp) and not isinstance(bottom[0].op, ast.Pow)
        )
        below = _fenced(self._factors(bottom)) if is_compound else self._term(bottom[0])
        shown = _row(self._factors(top, False), '<mo lspace="0" rspace="0" stretchy="false">/</mo>', below)
        return shown if is_alone else _fenced(shown)

    def _factors(self, nodes: list[ast.expr], in_fraction: bool = True) -> str:
        if len(nodes) == 1 and in_fraction:
            return self(nodes[0])
        first = nodes[0]
        parts = [self(first) if isinstance(first, ast.UnaryOp) else self._term(first)]
        for node in nodes[1:]:
            shown = self._term(node)
            if isinstance(node, ast.Constant) and "<msup>" in shown and parts[-1].startswith("<mn>"):
                shown = _fenced(shown)  # or 0.5 times 10⁻⁵ reads as one number
            opening = shown.replace("<mrow>", "").replace("<msup>", "")
            needs_dot = opening.startswith(("<mn>", "<mfrac>", "<mtext>")) or "</mfrac>" in parts[-1][-16:]
            parts += [operator("·") if needs_dot else _THIN, shown]
        return _row(*parts)

    def _call(self, name: str, arguments: list[ast.expr]) -> str:
        match name, arguments:
            case "sqrt", [inner]:
                return f"<msqrt>{self(inner)}</msqrt>"
            case "abs", [inner]:
                return _fenced(self(inner), "|", "|")
            case "Σ", [inner]:
                is_ratio = isinstance(inner, ast.BinOp) and isinstance(inner.op, ast.Div)
                return _row('<mo largeop="false">∑</mo>', _fenced(self(inner)) if is_ratio else self._term(inner))
            case "bar", [inner]:
                return f'<mover accent="true">{self(inner)}<mo>¯</mo></mover>'
            case "at", [column, ast.Call(args=[highest])]:
                return _row(self(column), text(f" {self.texts.get('maths', 'at-highest')} "), self(highest))
            case "at", [column, ast.Constant(value=int() as row)]:
                return f"<msub>{self(column)}{text(self.texts.get('maths', 'in-row').format(row=row + 1))}</msub>"
            case "where", _:
                raise ValueError("`where` is shown as a list of cases, so it must enclose the whole formula")
        notation = self.texts.find("functions", name)
        if notation is None:
            separator = '<mo separator="true">;</mo>' if self.texts.locale == "uk" else "<mo>,</mo>"
            return _row(self.symbol(name), _fenced(separator.join(map(self, arguments))))
        if not notation.startswith("$"):
            return text(notation)
        return self(self.filled(notation, arguments))

    def filled(self, notation: str, arguments: list[ast.expr]) -> ast.expr:
        """A function's notation with the arguments in place of `_0`, `_1` and so on."""
        places = {f"_{n}": argument for n, argument in enumerate(arguments)} | {"_n": ast.Constant(self.rows)}

        class Fill(ast.NodeTransformer):
            def visit_Name(self, node: ast.Name) -> ast.expr:
                return places.get(node.id, node)

        filled: ast.expr = Fill().visit(parse_notation(notation.strip("$")))
        return filled
