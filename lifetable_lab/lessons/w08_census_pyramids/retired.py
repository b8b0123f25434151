"""The first edition of this worksheet, which stored work is still graded by."""

from lifetable_lab.authoring import Number, Numbers, Picture
from lifetable_lab.marking.model.questions import Question

from . import pictures
from .communities import Community, triangle

# Each question and picture, in the order of the page, with its points.
FIRST_EDITION = {
    "usa_example": 0,
    "usa_pyramid": 0,
    "guess_width": 0,
    "honesty_explorer": 0,
    "honest_bars": 1,
    "avondale_total": 1,
    "avondale_table": 3,
    "norwood_total": 1,
    "norwood_table": 3,
    "church_total": 1,
    "church_table": 3,
    "taper": 1,
    "pyramids": 0,
    "overlay": 0,
    "shapes": 2,
    "prospects": 3,
    "own_age": 2,
}

USA_STEPS = [
    Number("N", "Everyone, N", "sum(M) + sum(F)", "Both sexes together.", unit="thousands"),
    Number(
        "boys",
        "Boys under 5, and their bar",
        "100*first(M)/N",
        "A five-year class is drawn as it is.",
        unit="%",
    ),
    Number("women", "Women of 85 or over", "100*last(F)/N", "A percentage of everyone.", unit="%"),
    Number(
        "flat", "Their bar, if flat", "women*5/20", "They are spread over 20 years.", unit="% per 5 years"
    ),
    Number(
        "base", "Its base, if tapering", "2*flat", "A triangle needs twice the base.", unit="% per 5 years"
    ),
]


def items(
    usa: Community, avondale: Community, norwood: Community, church: Community
) -> list[Question | Picture]:
    three = {community.name: community.entered_bars for community in (avondale, norwood, church)}
    return [
        Numbers(
            "usa_example",
            f"The United States in 2018 had {usa.total / 1000:.1f} million people. Of those,"
            f" {usa.males[0] / 1000:.2f} million were boys under 5, and {usa.females[-1] / 1000:.2f} million"
            " were women of 85 or over.",
            usa.data,
            USA_STEPS,
            example=True,
        ),
        avondale.table(
            "North Avondale. Two rows are done, one of them ten years wide. [screen]Work the 45-55 and 75+"
            " rows by hand, then give each column a formula.[/screen]",
            [0, 7],
        ),
        norwood.table("West Norwood. The same formulas will do.", []),
        church.totals("The church."),
        church.table("The church.", []),
        Numbers(
            "taper",
            "Now draw the church's women of 75+ as a triangle of the same area.",
            church.data,
            [triangle("last(bf)")],
        ),
        pictures.side_by_side("pyramids", three),
        pictures.overlay("overlay", three, usa),
    ]
