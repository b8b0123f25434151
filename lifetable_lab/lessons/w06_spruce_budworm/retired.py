"""The first edition of this worksheet, which stored work is still graded by."""

from lifetable_lab.authoring import Choice, Number, Numbers, Option, Picture
from lifetable_lab.lessons.common.drawing import figures
from lifetable_lab.marking.model.questions import Question

from . import next_generation, pictures
from .budworm_plot import EGGS_PER_FEMALE, LATE, SHARE_FEMALE, Plot
from .killing import stage_options

# Each question and picture, in the order of the page, with its points.
FIRST_EDITION = {
    "guess_eggs": 0,
    "a_stages": 2,
    "a_causes": 2,
    "a_generation": 1,
    "b_stages": 2,
    "b_causes": 2,
    "b_generation": 1,
    "weakest_stage": 1,
    "chief_causes": 3,
    "a_eggs": 3,
    "b_eggs": 3,
    "more_eggs": 1,
    "index_meaning": 1,
    "why_more": 1,
    "a_k": 2,
    "b_k": 2,
    "why_k": 1,
    "k_graph": 0,
    "k_difference": 1,
    "removal_explorer": 0,
    "removal": 1,
    "key_factor_explorer": 0,
    "key_factor": 1,
    "density_dependent": 1,
}


def items(a: Plot, b: Plot) -> list[Question | Picture]:
    return [
        next_generation.guess("guess_eggs", a, b, settled_by="more_eggs"),
        a.cause_mortality(
            "Plot A's stages with several causes. Each is a percentage of those entering.", [0]
        ),
        b.cause_mortality("Plot B's stages with several causes.", []),
        _weakest_stage(b),
        _eggs(a),
        _eggs(b),
        _MORE_EGGS,
        pictures.k_values("k_graph", [a, b], typed=[a, b]),
    ]


def _weakest_stage(plot: Plot) -> Choice:
    return Choice(
        "weakest_stage",
        "In plot B, at which stage is a budworm most likely to die?",
        stage_options(
            max(plot.k, key=plot.k.__getitem__),
            ("eggs", "eggs", "Most eggs hatch. Look for the largest 100q_x."),
            ("first", "instar I", "The largest *number* die here, as so many enter. Risk is 100q_x."),
            ("late", LATE, "Hardly any of those that enter come out, and the same stage is worst in A."),
            ("pupae", "pupae", "Very few get this far, but most of those survive. Compare 100q_x."),
        ),
    )


def _eggs(plot: Plot) -> Numbers:
    share = SHARE_FEMALE[plot.name]
    sexes = "Half of those are female."
    if share != 0.5:
        sexes += f" (The handout uses the {share:.0%} found at emergence. Either earns the marks.)"
    prompt = (
        f"Plot {plot.name} began with {figures(plot.alive[0])} eggs and ended with"
        f" {figures(plot.alive[-1])} breeding moths. {sexes} A female lays {EGGS_PER_FEMALE} eggs."
        f" That summer, {figures(plot.counted)} new eggs were counted."
    )
    ask = [
        next_generation.expected_eggs(Number, "last(l)", "female", or_female="0.5"),
        *next_generation.migration(Number, "migration", "Migration term"),
        *(
            next_generation.index(Number, name, eggs, "first(l)", f"Index of trend from the {eggs} eggs")
            for name, eggs in (("forecast", "expected"), ("observed", "counted"))
        ),
    ]
    return Numbers(f"{plot.name.lower()}_eggs", prompt, plot.data, ask, points=3)


_MORE_EGGS = Choice(
    "more_eggs",
    "Going only by the starting eggs, which plot should have given more new eggs? Did it?",
    [
        Option(
            "b_yes",
            "Plot B, and it did",
            "Compare the eggs expected, and the eggs counted, in the two plots.",
        ),
        Option("a_yes", "Plot A, and it did", "A did give more, but it started with far fewer."),
        Option(
            "b_no",
            "Plot B, but it did not",
            "B's head start was more than wiped out by heavier mortality. Crowding can undo a population.",
            right=True,
        ),
    ],
)
