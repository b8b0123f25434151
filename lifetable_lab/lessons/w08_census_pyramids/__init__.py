"""Worksheet 08: honest age pyramids for three human communities."""

from dataclasses import replace

from lifetable_lab import datasets
from lifetable_lab.authoring import Axis, Data, Drawing, Numbers, Picture, Scene, Vary
from lifetable_lab.marking.editions import Editions
from lifetable_lab.marking.model.questions import Question

from . import diagrams, pictures, problem, questions, retired
from .communities import Bars, Community, drawn_bar, three_communities, triangle

_DRAWN_ALREADY = [0, 1, 2, 3, 4, 5, 6, 9]  # all the five-year classes but 60-65


def build(vary: Vary) -> Editions:
    usa = Community("usa", "United States", *datasets.columns("usa_2018").values())
    avondale, norwood, church = three_communities(vary)
    congregation = church.percentages()

    def avondale_bars(scene: Scene) -> Bars:
        return avondale.edges, avondale.bars()[1], scene.entered(avondale.data, "bf")

    def norwood_bars(scene: Scene) -> Bars:
        return norwood.edges, scene.entered(norwood.data, "bm"), norwood.bars()[2]

    def church_bars(scene: Scene) -> Bars:
        return church.edges, scene.entered(congregation, "bm"), scene.entered(congregation, "bf")

    three = {avondale.name: avondale_bars, norwood.name: lambda _: norwood.bars(), church.name: church_bars}
    items: list[Question | Picture] = [
        pictures.country(usa),
        questions.GUESS_WIDTH,
        pictures.honesty_explorer(usa),
        questions.HONEST,
        avondale.totals(_head_count(avondale)),
        avondale.one_side(
            "females",
            "Find the females' percentages, and then the length of each bar. Two rows are done, one of them"
            " ten years wide. [screen]Work 45-55 and 75+ by hand. Then turn your rule into a formula, using"
            " `width`.[/screen]",
            [0, 7],
            points=2,
            takeaway="The eye reads area, so a bar's length is its percentage of everyone × 5 / its width in"
            " years.",
        ),
        pictures.beside_table(avondale, "avondale_females", avondale_bars),
        _church_pyramid(church, congregation),
        pictures.open_class(usa),
        Numbers(
            "triangle",
            f"Women of 75 and over are {100 * church.females[-1] / church.total:.1f}% of the church. Picture"
            " their flat bar as a triangle of the same area, which narrows to nothing at 95. How long is its"
            " base?",
            congregation,
            [triangle("last(pf)*5/20")],
        ),
        diagrams.THREE_SHAPES,
        questions.GUESS_BASE,
        diagrams.SQUIRRELS,
        questions.BROAD_BASE,
        questions.STABLE,
        pictures.side_by_side("three_pyramids", three),
        questions.SHAPES,
        questions.prospects(avondale, church),
        vary.problem(problem.island),
        pictures.overlay("compare", three, usa),
        questions.own_age(norwood, church),
        replace(church.totals(_head_count(church)), id="church_example", example=True),
        replace(norwood.totals(_head_count(norwood)), points=0),
        norwood.one_side("males", "West Norwood's males, with no rows done.", [], points=0),
        pictures.beside_table(norwood, "norwood_males", norwood_bars),
    ]
    return Editions(
        "08_census_pyramids",
        "Census pyramids",
        items,
        earlier=[retired.FIRST_EDITION],
        retired=retired.items(usa, avondale, norwood, church),
    )


def _head_count(community: Community) -> str:
    return (
        f"{community.name} has {sum(community.males):,.0f} males and {sum(community.females):,.0f} females."
    )


def _church_pyramid(church: Community, percentages: Data) -> Drawing:
    return Drawing(
        "church_pyramid",
        f"A church in Norwood has {church.total:.0f} people. The table gives their percentages, which are not"
        " always the lengths of the bars. Finish the pyramid, with 75+ as a flat bar up to 95.",
        percentages,
        [drawn_bar(sex, _DRAWN_ALREADY) for sex in ("males", "females")],
        along=Axis("Age (years)", 0, 95, 10),
        edges=church.edges,
        shape="pyramid",
        show=["pm", "pf"],
        points=3,
    )
