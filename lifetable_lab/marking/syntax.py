"""Parses what is typed in a cell. Lessons write their formulas in the same language.

A tree is nested tuples whose first item is the kind of node:

====================================  ==========================================================
``("number", value)``
``("scalar", name)``                  one number, such as R0
``("column", name)``                  this row's value
``("percent" | "negate", tree)``
``("+" | "-" | "*" | "/" | "^", left, right)``
``("function", name, tree)``          ln, exp ...
``("row", which, tree)``              the tree in the next, prev, first or last row
``("at", label, tree)``               the tree in the row with that label
``("sum", which, tree)``              added over all rows, those after this one, or this onward
====================================  ==========================================================
"""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from .markup import quoted

Tree = tuple[Any, ...]

MAX_LENGTH = 300
MAX_DEPTH = 20

FUNCTIONS = {"ln": math.log, "log": math.log10, "log10": math.log10, "exp": math.exp, "sqrt": math.sqrt}
ROWS = ("next", "prev", "first", "last")
SUMS = ("sum", "after", "onward")

_SYMBOLS = str.maketrans(
    dict.fromkeys("−–—‐", "-")
    | dict.fromkeys("×·⋅∗", "*")
    | dict.fromkeys("[{", "(")
    | dict.fromkeys("]}", ")")
    | dict(zip("₀₁₂₃₄₅₆₇₈₉ₓᵢ", "0123456789xi", strict=True))
    | {"÷": "/", "λ": "lambda", "Σ": "sum", "∑": "sum", "√": "sqrt", "μ": "mu", "σ": "sigma", "_": ""}
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_GROUPED = re.compile(r"(?<![\w.,])[1-9]\d{0,2}(?:(?:,\d{3}){2,}|(?:,\d{3})+(?=\.\d)|(?:\s\d{3})+)(?!\d)")
# "1,034" is a decimal to half the world and a thousand to the rest.
TWO_WAY_COMMA = re.compile(r"(?<![\w.,])([1-9]\d{0,2}),(\d{3})(?![\d.,])")
_LETTER_FOR_TIMES = re.compile(r"(?<=[0-9)])\s*[xX]\s*(?=[0-9.(])")
_TOKEN = re.compile(r"(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?|[A-Za-z][A-Za-z0-9]*|\*\*|\S")
_HOW = "Type a number such as `0.25`, or a calculation such as `12/48`."


class Unreadable(ValueError):
    """An entry has no value. The message, in lesson markup, says how to type it."""


@dataclass(frozen=True)
class Names:
    """The names that a formula may use."""

    columns: tuple[str, ...] = ()
    scalars: tuple[str, ...] = ()

    def find(self, word: str) -> Tree:
        """Look a name up as written; failing that without its subscript (lx, N0), then in any case."""
        for fold in (str, str.lower):
            wanted = fold(word)
            for kind, names in (("column", self.columns), ("scalar", self.scalars)):
                for name in names:
                    if fold(name) == wanted:
                        return (kind, name)
            if wanted == "e":
                return ("number", math.e)
            for name in self.columns:
                subscript = wanted.removeprefix(fold(name))
                if subscript != wanted and subscript in ("x", "i"):
                    return ("column", name)
                if subscript != wanted and subscript.isdigit():
                    return ("at", float(subscript), ("column", name))
            if (bare := re.sub("(?<=[A-Za-z])x", "", wanted)) in map(fold, self.columns):  # lxmx
                return self.find(bare)
        if word == "In":
            raise Unreadable("The natural log is `ln`, with a small L.")
        if function := next((name for name in (*FUNCTIONS, *SUMS) if word.startswith(name)), None):
            raise _needs_brackets(function)
        known = ", ".join(map(quoted, self.columns + self.scalars))
        raise Unreadable(f"{quoted(word)} is not a name here. {_HOW} A formula may use {known}.")


@lru_cache(maxsize=4096)
def parse(text: str, names: Names) -> Tree:
    """
    >>> parse("= N_{x+1} ÷ 2,5", Names(columns=("N",)))
    ('/', ('row', 'next', ('column', 'N')), ('number', 2.5))
    """
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"That is longer than the {MAX_LENGTH} characters that a cell can take.")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: f"^({m[0].translate(_RAISED)})", text)
    text = text.translate(_SYMBOLS).strip().lstrip("=≈~")
    text = _GROUPED.sub(lambda m: re.sub(r"\D", "", m[0]), text)
    text = _LETTER_FOR_TIMES.sub("*", text)
    parser = _Parser(_TOKEN.findall(text), names)
    tree = parser.terms()
    if parser.ahead:
        raise parser.surprise()
    return tree


def _needs_brackets(function: str) -> Unreadable:
    return Unreadable(f"Put brackets after `{function}`, like this: `{function}(…)`.")


def names_in(tree: Tree) -> set[str]:
    if tree[0] in ("column", "scalar"):
        return {tree[1]}
    return {name for part in tree if isinstance(part, tuple) for name in names_in(part)}


class _Parser:
    """Recursive descent, one method for each level of precedence."""

    def __init__(self, tokens: list[str], names: Names) -> None:
        self.tokens = tokens[::-1]
        self.names = names
        self.depth = 0
        self.in_sum = False

    @property
    def ahead(self) -> str:
        return self.tokens[-1] if self.tokens else ""

    def surprise(self) -> Unreadable:
        if not self.ahead:
            return Unreadable(f"This stops short: a number or a closing bracket is missing. {_HOW}")
        if self.ahead[0].isalnum() or self.ahead == "(":
            return Unreadable(
                f"A sign is missing before {quoted(self.ahead)}. Multiply with `*`, and leave out units."
            )
        return Unreadable(f"{quoted(self.ahead)} cannot be read there. {_HOW}")

    def terms(self) -> Tree:
        tree = self.factors()
        while self.ahead in ("+", "-"):
            tree = (self.tokens.pop(), tree, self.factors())
        return tree

    def factors(self) -> Tree:
        tree = self.signed()
        while self.ahead in ("*", "/"):
            tree = (self.tokens.pop(), tree, self.signed())
        return tree

    def signed(self) -> Tree:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise Unreadable(f"That is nested more than {MAX_DEPTH} deep. Work out a part of it first.")
        if self.ahead in ("+", "-"):
            tree = ("negate", self.signed()) if self.tokens.pop() == "-" else self.signed()
        else:
            tree = self.atom()
            if self.ahead == "%":
                self.tokens.pop()
                tree = ("percent", tree)
            if self.ahead in ("^", "**"):
                self.tokens.pop()
                tree = ("^", tree, self.signed())
        self.depth -= 1
        return tree

    def atom(self) -> Tree:
        token = self.ahead
        if token == "(":
            return self.bracketed()
        if re.match(r"[.,]?[0-9]", token):
            return ("number", float(self.tokens.pop().replace(",", ".")))
        if not token[:1].isalpha():
            raise self.surprise()
        word = self.tokens.pop().lower()
        if word not in (*FUNCTIONS, *ROWS, *SUMS):
            tree = self.names.find(token)
            if tree[0] == "column" and token in (tree[1] + "x", tree[1] + "i"):
                self.refuse_loose_subscript(tree[1])
            return self.subscripted(tree) if tree[0] == "column" and self.ahead == "(" else tree
        if self.ahead != "(":
            raise _needs_brackets(word)
        if word in SUMS:
            return ("sum", word, self.summand())
        return ("row" if word in ROWS else "function", word, self.bracketed())

    def refuse_loose_subscript(self, name: str) -> None:
        """Nx+1, copied from a printed formula, means another row and not an addition."""
        if self.tokens[-2:] in (["1", "+"], ["1", "-"]):
            row = f"{'next' if self.ahead == '+' else 'prev'}({name})"
            raise Unreadable(
                f"For the other row write `{row}`. For arithmetic write `{name} {self.ahead} 1`."
            )

    def bracketed(self) -> Tree:
        self.tokens.pop()
        tree = self.terms()
        if self.ahead != ")":
            raise self.surprise()
        self.tokens.pop()
        return tree

    def summand(self) -> Tree:
        if self.in_sum:  # each further level would multiply the work by the number of rows
            raise Unreadable("One sum cannot stand inside another. Work out the inner one first.")
        self.in_sum = True
        tree = self.bracketed()
        self.in_sum = False
        return tree

    def subscripted(self, column: Tree) -> Tree:
        """The textbook's ways to name a row: N(x+1), N(x-1), N(x), N(2)."""
        inside = ""
        while self.tokens and not inside.endswith(")"):
            inside += self.tokens.pop()
        if inside in ("(x)", "(i)"):
            return column
        if re.fullmatch(r"\([xi][-+]1\)", inside):
            return ("row", "next" if "+" in inside else "prev", column)
        if re.fullmatch(r"\([0-9]+(\.[0-9]+)?\)", inside):
            return ("at", float(inside[1:-1]), column)
        name = column[1]
        raise Unreadable(f"For another row write `next({name})` or `prev({name})`; to multiply, use `*`.")
