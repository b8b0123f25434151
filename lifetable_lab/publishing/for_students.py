"""What goes beside the class's notebooks: how to start, what to install, and Binder's and a hub's links."""

import re
from typing import NamedTuple
from urllib.parse import quote, urlencode, urlsplit

from ..grading.releases.record import Record
from .wheel import Wheel

_BINDER_PYTHON = "python-3.12\n"

_README = """\
# Life tables: your worksheets

{binder}To work on your own computer you need Python 3.11 or later. Open a terminal in this folder, and
run these three lines. The next time, only the last is needed.

On macOS or Linux:

```console
python3 -m venv .venv
.venv/bin/python -m pip install -r requirements.txt
.venv/bin/python -P -m jupyterlab
```

On Ubuntu or Debian, run `sudo apt install python3-venv` first. A Mac's own Python is too old, so install
one from python.org.

On Windows, in PowerShell or the Command Prompt:

```console
py -m venv .venv
.venv\\Scripts\\python -m pip install -r requirements.txt
.venv\\Scripts\\python -P -m jupyterlab
```

Open a worksheet, and type your name and student id at the top.
{personal}
When you have finished, press **Download my work** and hand in the file that it gives you.
{how_to_bind}"""
_BINDER = """\
[Open the worksheets on Binder]({0}). Binder keeps nothing, so press **Download my work** before you take a
break.

"""
_HOW_TO_BIND = """
## For the instructor: a Binder link

Put all that is in this folder at the top of a public GitHub repository, `OWNER/REPOSITORY`. Its link is then
`https://mybinder.org/v2/gh/OWNER/REPOSITORY/HEAD`. Open it once before the class, as the first visit is slow.
"""
_PERSONAL = "Your numbers are made from that id, so check it before you begin.\n"


class Links(NamedTuple):
    """``hub`` is nbgitpuller's link, without the hub's own address at the front."""

    binder: str
    hub: str


def links(repository: str, notebook: str) -> Links:
    """Links that open this notebook on the repository's default branch.

    >>> links("https://example.org/bio/week3.git", "lab.ipynb").hub.partition("&")[2]
    'urlpath=lab%2Ftree%2Fweek3.git%2Flab.ipynb'
    """
    url = urlsplit(repository.strip().rstrip("/"))
    path = url.path.strip("/").removesuffix(".git")
    on_github = url.hostname in ("github.com", "www.github.com")
    if url.username or url.password:
        raise ValueError("The repository's address holds a login, which the links would publish. Remove it.")
    if (
        url.scheme not in ("https", "http")
        or not url.hostname
        or not re.fullmatch(r"[\w.~/-]+", path, re.ASCII)
        or url.query
        or url.fragment
        or (on_github and path.count("/") != 1)
    ):
        raise ValueError(
            f"{repository!r} is not a repository's web address. Give the address of its front page, such as "
            "https://example.org/OWNER/REPOSITORY."
        )
    spec = f"gh/{path}" if on_github else f"git/{quote(url.geturl(), safe='')}"
    page = quote(notebook)
    clone = url.path.rpartition("/")[2]  # nbgitpuller's name for the folder, which keeps any ".git"
    pulled = {"repo": url.geturl(), "urlpath": f"lab/tree/{clone}/{page}"}
    return Links(
        f"https://mybinder.org/v2/{spec}/HEAD?{urlencode({'urlpath': f'lab/tree/{page}'})}",
        f"/hub/user-redirect/git-pull?{urlencode(pulled)}",
    )


def companions(record: Record, wheel: Wheel, online: Links | None) -> dict[str, bytes]:
    binder = _BINDER.format(online.binder) if online else ""
    texts = {
        "README.md": _README.format(
            binder=binder, personal=_PERSONAL * record.personal, how_to_bind="" if online else _HOW_TO_BIND
        ),
        "requirements.txt": f"./{wheel.file}\n",
        "runtime.txt": _BINDER_PYTHON,
        ".gitignore": ".venv/\n.ipynb_checkpoints/\n*.answers.json\n",
    }
    return {name: text.encode() for name, text in texts.items()} | {wheel.file: wheel.content}
