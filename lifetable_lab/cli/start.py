"""``lifetable-lab start``."""

import os
import subprocess
import sys
from pathlib import Path

import click

from ..lessons import START_PAGE
from ..publishing.course import copy_course

_FOLDER = "lifetable-course"
# Jupyter's own kernel starts with the notebook's folder first on the path, where a stranger's zip may have
# left an ipykernel_launcher.py. The one described here takes its place, and starts with kernel.py.
_JUPYTER = Path(__file__).with_name("jupyter")


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("folder", metavar="[DIR]", default=_FOLDER, type=click.Path(file_okay=False))
@click.argument("options", metavar="[-- JUPYTER_OPTIONS...]", nargs=-1, type=click.UNPROCESSED)
@click.option("--no-launch", is_flag=True, help="Copy the worksheets, but do not open JupyterLab.")
def start(folder: str, no_launch: bool, options: tuple[str, ...] = ()) -> None:
    """Copy the worksheets into DIR and open JupyterLab there.

    A worksheet that is already in DIR is never written over. DIR is lifetable-course unless you name it.
    Any other option, such as --port 9000, is passed on to JupyterLab.
    """
    if folder.startswith("-"):
        folder, options = _FOLDER, (folder, *options)
    place = Path(folder).resolve()
    copied, kept = copy_course(place)
    click.echo(f"{place}: {len(copied)} notebooks copied, {len(kept)} of yours left as they were.")
    if no_launch:
        return
    click.echo("Opening JupyterLab. Leave this window open while you work; Ctrl+C here ends it.")
    if hasattr(os, "geteuid") and os.geteuid() == 0 and "--allow-root" not in options:
        options = ("--allow-root", *options)  # as in a container, where there is no other user
    command = [sys.executable, "-P", "-m", "jupyterlab", f"{START_PAGE}.ipynb", *options]
    path = os.pathsep.join(filter(None, [str(_JUPYTER), os.environ.get("JUPYTER_PATH")]))
    with subprocess.Popen(command, cwd=place, env=os.environ | {"JUPYTER_PATH": path}) as server:
        while server.returncode is None:
            try:
                server.wait()
            except KeyboardInterrupt:
                continue  # JupyterLab gets the Ctrl+C too, and asks before it stops
    sys.exit(server.returncode)
