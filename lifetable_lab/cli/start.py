"""``lifetable-lab start``."""

import subprocess
import sys
from pathlib import Path

import click

from ..publishing.course import START_PAGE, copy_course


@click.command()
@click.argument(
    "folder", metavar="[DIR]", default="lifetable-course", type=click.Path(file_okay=False, path_type=Path)
)
@click.option("--no-launch", is_flag=True, help="Copy the worksheets, but do not open JupyterLab.")
def start(folder: Path, no_launch: bool) -> None:
    """Copy the worksheets into DIR and open JupyterLab there.

    A worksheet that is already in DIR is never written over. DIR is lifetable-course unless you name it.
    """
    copied, kept = copy_course(folder)
    click.echo(f"{folder.resolve()}: {len(copied)} notebooks copied, {len(kept)} of yours left as they were.")
    if no_launch:
        return
    click.echo("Opening JupyterLab. Leave this window open while you work; Ctrl+C here ends it.")
    with subprocess.Popen([sys.executable, "-m", "jupyterlab", START_PAGE], cwd=folder) as server:
        while server.returncode is None:
            try:
                server.wait()
            except KeyboardInterrupt:
                continue  # JupyterLab gets the Ctrl+C too, and asks before it stops
    sys.exit(server.returncode)
