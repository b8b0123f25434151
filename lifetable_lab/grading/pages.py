"""What the feedback pages and the class report share."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup

from ..marking.markup import to_html, to_plain
from .tables import points_text


@cache
def template(name: str) -> Template:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(markup=markup, plain=to_plain, points=points_text)
    return environment.get_template(name)


def markup(text: str) -> Markup:
    """Lesson markup as HTML. ``to_html`` escapes everything else."""
    return Markup(to_html(text))
