"""The wrong methods that an honest student uses. The guard against copying lets their results be built on.

This list is part of the marking scheme: to shorten it lowers scores, and to lengthen it helps a copier.
"""

from collections.abc import Iterator
from functools import lru_cache

from ..language.formulas import evaluate_or_none
from ..language.tree import (
    ONE,
    Call,
    Cell,
    Constant,
    E,
    Moved,
    Negated,
    Operation,
    Sum,
    Tree,
    column_in,
    minus,
    nodes,
    over,
    parts,
    plus,
    rebuilt,
    swap,
    times,
)
from ..model.key import Key, uses_only
from ..model.questions import Column
from ..model.tolerance import Tolerance
from .entries import Entries

_CLOSE = Tolerance(relative=0.001)


def is_a_wrong_method(entries: Entries, cell: Cell) -> bool:
    """Whether one of them gives this entry, from the student's own cells."""
    key, entry = entries.key, entries.values[cell]
    for formula in (key.formula(cell), *key.quantities[cell[0]].also):
        tree = key.tree(cell[0], formula)
        wrong: list[Tree] = [times(tree, size) for size in cohort_sizes(key)]
        if uses_only(tree, key.names):
            wrong += [*_wrong_formulas(tree), *_short_sums(entries, tree, cell)]
        for method in wrong:
            value = evaluate_or_none(method, cell[1], key.labels, entries.known)
            if value is not None and _CLOSE.accepts(entry, value):
                return True
    return False


@lru_cache(maxsize=64)
def cohort_sizes(key: Key) -> list[Tree]:
    """The first counts by which some column is turned into shares."""
    trees = (key.tree(q.name, formula) for q in key.quantities.values() for formula in (q.formula, *q.also))
    shares = (t for t in trees if isinstance(t, Operation) and t == over(t.left, Moved("first", t.left)))
    return list(dict.fromkeys(share.right for share in shares if column_in(share.left)))


@lru_cache(maxsize=512)
def _wrong_formulas(tree: Tree) -> list[Tree]:
    """Each has one wrong step, at any depth."""
    found, own = list(_wrong_steps(tree)), parts(tree)
    for place, part in enumerate(own):
        found += (rebuilt(tree, [*own[:place], new, *own[place + 1 :]]) for new in _wrong_formulas(part))
    return found


def _wrong_steps(tree: Tree) -> Iterator[Tree]:
    match tree:
        case Negated(inside):
            yield inside
        case Operation("+" | "*", left, right):
            yield from (left, right)
        case Operation("-", left, right):
            yield from (left, Negated(right), minus(right, left))
        case Operation("/", top, below):
            yield from (top, over(below, top))
            match top:
                case Operation("*", Constant() as scale, rest) | Operation("*", rest, Constant() as scale):
                    yield over(times(scale, below), rest)
                case Operation("+" | "-" as sign, left, right):
                    yield Operation(sign, left, over(right, below))
                case Call(function, inside):
                    yield Call(function, over(inside, below))
        case Operation("^", base, exponent):
            yield from (base, times(base, exponent), *([plus(ONE, exponent), exponent] if base == E else []))
        case Call("exp", inside):
            yield from _wrong_steps(Operation("^", E, inside))
        case Call(function, inside):
            yield inside
            if function != "sqrt":
                yield Call("log10" if function == "ln" else "ln", inside)


def _short_sums(entries: Entries, tree: Tree, cell: Cell) -> Iterator[Tree]:
    """A sum without its first or last term, or one that the page had worked."""
    key = entries.key
    for node in (node for node in nodes(tree) if isinstance(node, Sum)):
        values = {
            i: evaluate_or_none(node.inside, i, key.labels, entries.known)
            for i in node.rows(cell[1], key.labels)
        }
        terms = {row: value for row, value in values.items() if value}
        part = key.parts.get(column_in(node.inside))
        ends = (
            {min(terms), max(terms), *(part.worked if isinstance(part, Column) else ())}
            if len(terms) > 1
            else set()
        )
        for row in ends & terms.keys():
            yield swap(tree, node, Constant(sum(terms.values()) - terms[row]))
