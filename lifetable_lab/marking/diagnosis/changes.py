"""The ways in which a formula goes wrong in a student's hands, whatever the formula is.

Each change has a name for the class report, and odds: roughly the share of wrong entries that it accounts
for, where it can happen at all. The odds are judgements, checked by ``benchmarks/marking.py``.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..language.tree import (
    ONE,
    Call,
    Cell,
    Constant,
    E,
    Moved,
    Name,
    Negated,
    Operation,
    Sum,
    Tree,
    column_in,
    minus,
    names_in,
    nodes,
    over,
    parts,
    plus,
    power,
    rebuilt,
    sign_of,
    swap,
    times,
)

_DID = {"+": "added", "-": "subtracted", "*": "multiplied by", "/": "divided by"}
_DO = {"+": "add", "-": "subtract", "*": "multiply by", "/": "divide by"}
_INSTEAD = {"+": {"-": 0.01, "*": 0.004}, "-": {"+": 0.015, "/": 0.002}}
_INSTEAD |= {"*": {"+": 0.01, "/": 0.008}, "/": {"*": 0.015, "-": 0.004}}
_MOVED = {"next": ("prev", "first"), "prev": ("next", "first"), "first": ("prev", "last"), "last": ("first",)}
_PARTS = {"sum": "all the rows", "after": "only the later rows", "onward": "this row and the later ones"}
_PARTS["so far"] = "this row and the earlier ones"
_LOGS = {"ln": "the natural log, ln", "log10": "the log to base 10", "log": "the log to base 10"}
USED = "You used {0} in place of {1}."
WRONG_ROW = "the wrong row"


class Place(NamedTuple):
    """A cell that a note speaks of, which need not be in any formula."""

    cell: Cell


class Term(NamedTuple):
    """A part of what a sum adds up, which is in no one row."""

    inside: Tree


class Change(NamedTuple):
    """``says`` has a place for each of ``about``, which is put into words when it is shown."""

    tree: Tree
    name: str
    odds: float
    says: str
    about: tuple[Tree | Place | Term | str, ...] = ()
    value: float | None = None  # the tree's value, where that is known already


class Visible(NamedTuple):
    """What a student has in front of them."""

    columns: tuple[str, ...]
    in_view: frozenset[str]  # the columns to the left of the answer
    scalars: tuple[str, ...]
    rows: int
    in_row: bool  # whether the answer is in a row


@lru_cache(maxsize=1024)
def changes(tree: Tree, table: Visible) -> list[Change]:
    """Every formula that is one mistake away."""
    used = [node for node in nodes(tree) if column_in(node)]
    share = min(1, 2 / max(len(used), 1))  # the more numbers, the less likely that any one is misread
    found = [
        change._replace(odds=change.odds * share) if change.says is USED else change
        for change in _within(tree, table, table.in_row)
    ]
    for old in dict.fromkeys(node for node in used if used.count(node) > 1):
        found += (c._replace(tree=swap(tree, old, c.tree)) for c in _other_columns(old, table, 0.015))
    scalars = [node for node in nodes(tree) if isinstance(node, Name) and not node.is_column]
    if len(scalars) == 2 and sign_of(tree) != "*":
        (one, other), held = scalars, Name("", False)
        exchanged = swap(swap(swap(tree, one, held), other, one), held, other)
        says = "You put {0} and {1} in each other's places."
        found.append(Change(exchanged, "two quantities exchanged", 0.01, says, (one, other)))
    if table.in_row and len(used) > 1:
        for which, side in (("prev", "above"), ("next", "below")):
            says = f"You worked with the numbers of the row {side}. Check which row you are reading."
            found.append(Change(Moved(which, tree), WRONG_ROW, 0.02, says))
    if (flat := _unbracketed(tree)) != tree:
        found.append(_brackets(flat, 0.02))
    return found


def _within(tree: Tree, table: Visible, in_row: bool, is_moved: bool = False) -> Iterator[Change]:
    match tree:
        case Name() | Moved() if not is_moved:
            yield from _other_values(tree, table, in_row)
        case Name(is_column=True):
            yield from _other_columns(tree, table, 0.012)
        case Operation("^", base, exponent):
            yield from _power(base, exponent)
        case Operation():
            yield from _arithmetic(tree, table, in_row)
        case Call():
            yield from _function(tree)
        case Sum():
            yield from _sum(tree, table)
        case Negated(inside):
            yield Change(
                inside, "the minus sign dropped", 0.05, "You left out the minus before {0}.", (inside,)
            )
    own = parts(tree)
    for place, part in enumerate(own):
        for change in _within(part, table, in_row or isinstance(tree, Sum), isinstance(tree, Moved)):
            new = rebuilt(tree, [*own[:place], change.tree, *own[place + 1 :]])
            if isinstance(tree, Moved) and change.says is USED:
                change = change._replace(about=(new, tree))
            elif isinstance(tree, Sum) and column_in(part) and change.name == WRONG_ROW:
                continue  # that is a term left out
            elif sign_of(tree) == "^" and change.name == "the sign reversed":
                continue  # a power that is negated is a division turned into a product
            if isinstance(tree, Sum):
                about = (one if isinstance(one, (str, Place, Term)) else Term(one) for one in change.about)
                change = change._replace(about=tuple(about))
            yield change._replace(tree=new)


def _other_columns(old: Tree, table: Visible, odds: float) -> Iterator[Change]:
    for new in (Name(name, True) for name in table.columns if name != column_in(old)):
        yield Change(
            new, "the wrong column", odds if new.name in table.in_view else odds / 2.5, USED, (new, old)
        )


def _other_values(old: Name | Moved, table: Visible, in_row: bool) -> Iterator[Change]:
    rows: list[Tree] = []
    is_scalar = isinstance(old, Name) and not old.is_column
    if column_in(old):
        yield from _other_columns(old, table, 0.012)
        rows = [Moved("prev", old), Moved("next", old)]
    elif isinstance(old, Moved) and isinstance(old.to, str):
        rows = [old.inside, *(Moved(which, old.inside) for which in _MOVED[old.to])]
    for shifted in rows:
        yield Change(shifted, WRONG_ROW, 0.02, USED, (shifted, old))
    for new in (Name(name, False) for name in table.scalars if Name(name, False) != old):
        yield Change(new, "one quantity for another", 0.012 if is_scalar else 0.002, USED, (new, old))
    if is_scalar and in_row:
        yield from _other_columns(old, table, 0.001)
    yield Change(
        minus(ONE, old), "the complement", 0.002, "You took {0} from 1, and should use it as it is.", (old,)
    )


def _arithmetic(tree: Operation, table: Visible, in_row: bool) -> Iterator[Change]:
    sign, left, right = tree
    for other, odds in _INSTEAD[sign].items():
        says = f"You {_DID[other]} {{0}}, and should {_DO[sign]} it."
        yield Change(Operation(other, left, right), "the wrong operation", odds, says, (right,))
    if sign in "+-":
        says = "You stopped at {1}, and did not take away {0}." if sign == "-" else "You did not add in {0}."
        yield Change(left, "a term left out", 0.03, says, (right, left))
        if sign_of(left) != "+":
            rest = right if sign == "+" else Negated(right)
            yield Change(rest, "a term left out", 0.03, "You left out {0}.", (left,))
    if sign == "+" and sign_of(left) != "+" and in_row:
        for extra in (Name(name, True) for name in table.columns if name not in names_in(tree)):
            yield Change(plus(tree, extra), "an extra term", 0.008, "You added {0} as well.", (extra,))
    if sign in "+-" and isinstance(right, Operation) and right.sign == "*":
        says = "You worked from left to right. Multiply first, and then " + _DO[sign] + "."
        yield Change(
            times(Operation(sign, left, right.left), right.right), "the order of operations", 0.008, says
        )
    if sign == "-":
        says = "You subtracted the wrong way round. Take {1} from {0}."
        yield Change(minus(right, left), "the sign reversed", 0.04, says, (left, right))
    if sign == "*":
        for kept, lost in ((left, right), (right, left)):
            if lost != Constant(100) and sign_of(lost) != "*":
                yield Change(kept, "a factor left out", 0.03, "You did not multiply by {0}.", (lost,))
        if isinstance(right, Operation) and right.sign == "^":
            says = "You raised {0} to the power as well. Work out the power first, and then multiply."
            yield Change(
                power(times(left, right.left), right.right), "brackets misplaced", 0.01, says, (left,)
            )
    if sign == "/":
        yield from _ratio(left, right, table)


def _ratio(top: Tree, below: Tree, table: Visible) -> Iterator[Change]:
    yield Change(top, "a division left out", 0.04, "You did not divide by {0}.", (below,))
    says = "You divided the wrong way round: {0} goes underneath."
    yield Change(over(below, top), "the ratio upside down", 0.04, says, (below,))
    part = top.right if isinstance(top, Operation) and top[:2] == ("*", Constant(100)) else top
    others = "You divided by the others alone. The whole, {0}, includes {1} too."
    yield Change(
        over(top, minus(below, part)),
        "a share of the wrong total",
        0.03 if part is not top else 0.004,
        others,
        (below, part),
    )
    match top:
        case Operation("*", Constant() as scale, rest) | Operation("*", rest, Constant() as scale):
            yield Change(over(times(scale, below), rest), "the ratio upside down", 0.04, says, (below,))
        case Call(function, inside):
            says = "You divided before taking the {1}. Take the {1} first, and only then divide by {0}."
            what = "log" if function in _LOGS else "square root" if function == "sqrt" else "power"
            yield Change(Call(function, over(inside, below)), "brackets misplaced", 0.03, says, (below, what))
        case Operation("+" | "-" as sign, left, right):
            yield _brackets(Operation(sign, left, over(right, below)), 0.03)
    match below:
        case Name(is_column=False):
            for count in map(Constant, range(max(table.rows - 2, 2), table.rows + 1)):
                says = "You divided by the number of rows, in place of {0}."
                yield Change(over(top, count), "a plain average", 0.003, says, (below,))
                if isinstance(top, Sum) and sign_of(top.inside) == "*":
                    says = "That is the plain average of {0}, with no weights."
                    for part in parts(top.inside):
                        yield Change(
                            over(Sum(top.which, part), count), "a plain average", 0.01, says, (part,)
                        )
        case Operation("+" | "-" | "*" as last, left, right):
            yield _brackets(Operation(last, over(top, left), right), 0.02)


def _power(base: Tree, exponent: Tree) -> Iterator[Change]:
    both = (base, exponent)
    multiplied = "You multiplied {0} by {1}, where it should be raised to that power."
    if isinstance(exponent, Operation) and exponent[:2] == ("/", ONE):
        multiplied = "You shared out {0} by dividing. Growth multiplies, so this takes a root or a log."
    unraised = "You did not raise {0} to the power {1}."
    yield Change(times(base, exponent), "multiplying for a power", 0.03, multiplied, both)
    yield Change(base, "the power left out", 0.03, unraised, both)
    match exponent:
        case Negated(inside):
            yield Change(over(ONE, times(base, inside)), "multiplying for a power", 0.01, multiplied, both)
            yield Change(over(ONE, base), "the power left out", 0.02, unraised, both)
        case Constant(steps) if steps > 1 and base != E:
            for wrong in {steps - 1, steps + 1, 2} - {steps, 1}:
                says = (
                    f"You raised {{0}} to the power {wrong:g}, which covers {wrong:g} steps. Count the"
                    " steps again."
                )
                yield Change(
                    power(base, Constant(wrong)),
                    "the wrong power",
                    0.03 if abs(wrong - steps) == 1 else 0.005,
                    says,
                    (base,),
                )
        case Operation("+" | "-" | "*" as sign, left, right):
            says = "Only a part of {0} went into the power. Put brackets round all of it."
            yield Change(
                Operation(sign, power(base, left), right), "brackets misplaced", 0.02, says, (exponent,)
            )
    if base == E:
        yield Change(
            power(Constant(10), exponent),
            "10 for e",
            0.02,
            "You raised 10 to the power. The base is e, about 2.718.",
        )
        says = (
            "You added {0} to 1. That is only an approximation, because growth compounds: it takes a"
            " power of e."
        )
        yield Change(plus(ONE, exponent), "adding for compounding", 0.04, says, (exponent,))
        says = "You stopped at {0}, and did not raise e to that power."
        yield Change(exponent, "the power left out", 0.01, says, (exponent,))
    elif isinstance(exponent, Constant) and isinstance(base, Name) and not base.is_column:
        says = "You added the same gain at each step. Growth compounds, so multiply by {0} at each step."
        yield Change(
            plus(ONE, times(exponent, minus(base, ONE))), "adding for compounding", 0.01, says, (base,)
        )


def _function(tree: Call) -> Iterator[Change]:
    function, inside = tree
    if function in _LOGS and isinstance(inside, Operation) and inside.sign == "/":
        says = "You took the log of the difference between {0} and {1}. This needs the log of their ratio."
        difference = Call(function, minus(inside.left, inside.right))
        yield Change(difference, "the wrong operation", 0.02, says, (inside.left, inside.right))
    if function == "exp":
        yield from _power(E, inside)
    elif function == "sqrt":
        yield Change(inside, "the root left out", 0.05, "You did not take the square root of {0}.", (inside,))
        for wrong, did in ((over(inside, Constant(2)), "halved"), (times(inside, inside), "squared")):
            says = f"You {did} {{0}}, and should take its square root."
            yield Change(wrong, "the wrong operation", 0.02, says, (inside,))
    else:
        other, name = ("log10", "log_{10} for ln") if function == "ln" else ("ln", "ln for log_{10}")
        says = f"You took {_LOGS[other]}. This needs {_LOGS[function]}."
        yield Change(Call(other, inside), name, 0.06, says)
        yield Change(inside, "the log left out", 0.04, "You did not take the log of {0}.", (inside,))
        if isinstance(inside, Operation) and inside.sign == "/":
            says = "You took the log before dividing. Divide first, and then take one log of the result."
            for below in (inside.right, Call(function, inside.right)):
                yield Change(over(Call(function, inside.left), below), "brackets misplaced", 0.015, says)


def _sum(tree: Sum, table: Visible) -> Iterator[Change]:
    which, term = tree
    if table.in_row:
        for other in (other for other in _PARTS if other != which):
            says = f"You added up {_PARTS[other]}, and this takes {_PARTS[which]}."
            yield Change(Sum(other, term), "the wrong rows added", 0.02 if which != "sum" else 0.002, says)
        says = f"You took {{0}} alone. Add up {_PARTS[which]}."
        yield Change(term, "the sum left out", 0.02, says, (term,))
        if which == "after":
            yield Change(Moved("next", term), "the sum left out", 0.015, says, (Moved("next", term),))
    elif isinstance(term, Operation) and term.sign == "*":
        says = "You multiplied the totals. Multiply in each row first, and then add up."
        yield Change(times(Sum(which, term.left), Sum(which, term.right)), "brackets misplaced", 0.003, says)
    else:
        for count in range(max(table.rows - 1, 2), table.rows + 1):
            says = "That is the average of {0}. Only add up."
            yield Change(over(tree, Constant(count)), "a plain average", 0.005, says, (term,))


def _brackets(tree: Tree, odds: float) -> Change:
    says = (
        "You left out some brackets. A calculator divides and multiplies before it adds, so put brackets"
        " round each sum."
    )
    return Change(tree, "brackets left out", odds, says)


def _unbracketed(tree: Tree) -> Tree:
    """What a calculator makes of the formula, typed with no brackets round its sums."""
    if not isinstance(tree, Operation) or tree.sign == "^":
        return tree
    sign, left, right = tree.sign, _unbracketed(tree.left), _unbracketed(tree.right)
    if sign in "*/" and isinstance(left, Operation) and left.sign in "+-":
        return Operation(left.sign, left.left, _unbracketed(Operation(sign, left.right, right)))
    if sign in "*/" and isinstance(right, Operation) and right.sign in "+-":
        return Operation(right.sign, _unbracketed(Operation(sign, left, right.left)), right.right)
    return Operation(sign, left, right)
