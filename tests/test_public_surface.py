"""Programs written against a release keep working, so every public name and argument is listed.

A line of public_surface.txt may gain an argument that has a default. Nothing in it may go or change.
"""

import inspect
from pathlib import Path

import click

import lifetable_lab
from lifetable_lab import authoring, cli, datasets, plots
from lifetable_lab.demography.errors import Undefined
from lifetable_lab.widgets.calculator import Calculator
from lifetable_lab.widgets.sheet import Sheet

# The other classes of ``authoring`` are only ever constructed, so their members are private.
WITH_MEMBERS = {"AgeStructure", "LifeTable", "MortalityTable", "ProjectionMatrix", "Vary"}


def described(name, thing):
    if not callable(thing):
        return name
    arguments, starred = [], False
    for argument in inspect.signature(thing).parameters.values():
        if argument.kind is argument.KEYWORD_ONLY and not starred:
            arguments.append("*")
            starred = True
        if argument.name != "self":
            arguments.append(argument.name + ("" if argument.default is argument.empty else "="))
    return f"{name}({', '.join(arguments)})"


def members(name, kind):
    return [described(f"{name}.{member}", getattr(kind, member)) for member in dir(kind) if member[0] != "_"]


def surface():
    for module in (lifetable_lab, authoring, datasets, plots):
        for name in module.__all__:
            thing, full = getattr(module, name), f"{module.__name__}.{name}"
            # These are made by their from_… methods, or handed to a lesson.
            made_for_you = name in {*WITH_MEMBERS, "Scene", "Dataset"} - {"ProjectionMatrix"}
            yield full if made_for_you else described(full, thing)
            yield from members(full, thing) if name in WITH_MEMBERS else ()
    yield f"{Undefined.__module__}.{Undefined.__name__}"
    yield from members("sheet", Sheet) + members("calculator", Calculator)
    context = click.Context(cli.main)
    for name in cli.main.list_commands(context):
        words = (word for option in cli.main.get_command(context, name).params for word in option.opts)
        yield " ".join(["lifetable-lab", name, *words])


def test_the_public_surface_is_the_one_listed():
    listed = Path(__file__).with_name("public_surface.txt").read_text(encoding="utf-8")
    assert list(surface()) == listed.splitlines()
