"""What ``analyze`` and ``new`` share: the options that settle how a user's table is read."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from ..reading import ROLES, Reading, read


def _roles(ctx: click.Context, param: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str | None]:
    roles: dict[str, str | None] = {}
    for pair in pairs:
        role, equals, name = (part.strip() for part in pair.partition("="))
        if not equals or role.lower() not in ROLES:
            raise click.BadParameter(f"{pair!r} should be ROLE=COLUMN, with a role from: {', '.join(ROLES)}.")
        roles[role.lower()] = name or None
    return roles


_OPTIONS = [
    click.option(
        "--column",
        "columns",
        multiple=True,
        metavar="ROLE=COLUMN",
        callback=_roles,
        help=f"Name a column by heading or number; ROLE= switches a role off. Roles: {', '.join(ROLES)}.",
    ),
    click.option("--population", metavar="NAME", help="Which population, where the table has several."),
    click.option("--sheet", metavar="NAME", help="Which sheet of a workbook."),
    click.option(
        "--decimal", type=click.Choice([".", ","]), help="The decimal mark, if the file does not show it."
    ),
    click.option("--encoding", metavar="NAME", help="The text encoding, such as cp1251."),
]


def reading_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options whose values `read_or_refuse` takes."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def read_or_refuse(file: Path, how: dict[str, Any]) -> Reading:
    """The file's table. Raises ValueError with the problem, and the options that may settle it."""
    reading = read(file, **how)
    if not reading.problem:
        return reading
    kind = "--kind, " if "kind" in how else ""
    options = f"--column ROLE=COLUMN, --population, --sheet, {kind}--decimal"
    hint = f"Options that settle how a table is read: {options}."
    raise ValueError(f"{file.name}: {reading.problem}" + (f"\n{hint}" if reading.columns else ""))
