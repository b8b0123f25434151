"""Worksheet 06's questions on where the budworms die, and on k-values."""

from lifetable_lab.authoring import Axis, Choice, Data, Drawing, Given, Option, Prediction, Series, Written

from .budworm_plot import LATE, SHORT, Plot


def stage_options(right: str, *rows: tuple[str, str, str]) -> list[Option]:
    """An option for each row of key, stage and explanation."""
    return [Option(key, stage[0].upper() + stage[1:], why, stage == right) for key, stage, why in rows]


def guess_danger(plot: Plot) -> Prediction:
    return Prediction(
        "guess_danger",
        f"You are a budworm in plot {plot.name}, about to enter a stage. Which are you least likely to"
        " come out of alive?",
        stage_options(
            max(plot.k, key=plot.k.__getitem__),
            (
                "first",
                "instar I",
                "The greatest *number* die there, so the drop looks large. But about half get through it,"
                " and fewer than one in ten get through instars III-VI.",
            ),
            (
                "winter",
                "overwintering",
                "It is the longest stage and the coldest, yet most survive it in their silk shelters."
                " Fewer than one in ten survive instars III-VI.",
            ),
            (
                "late",
                LATE,
                "The drop looks small, because few are left by then. But it takes more than nine in ten.",
            ),
            (
                "pupae",
                "pupae",
                "A pupa cannot flee, and the bar is tiny. But most pupae become moths. They are so few"
                " because instars III-VI kill more than nine in ten.",
            ),
        ),
        settled_by="a_stages",
    )


def chief_causes(a: Plot, b: Plot) -> Written:
    return Written(
        "chief_causes",
        "Name the chief cause of death at each stage. Where are the two plots alike, and where do they"
        " differ? Suggest why.",
        points=3,
        model=(
            "In both plots, parasites and predators take most of the eggs that die, dispersion kills instars"
            " I and II, and winter kills the overwintering larvae. Pupae are lost both to enemies and to"
            " other causes. The plots differ in instars III-VI. In A the chief named cause is parasites,"
            " though unnamed causes take more. In B it is starvation, and B also loses many moths as small"
            f" or abnormal. B began with about {b.alive[0] / a.alive[0]:.0f} times as many eggs, so its"
            " larvae probably stripped the trees, and the survivors were underfed."
        ),
        rubric=[
            "The chief cause for each stage (1 point)",
            "Alike in the early stages, different in the late instars: starvation in B (1 point)",
            "Links starvation, or the small moths, to B's much higher density (1 point)",
        ],
        hint="Compare the plots one stage at a time. Which causes appear in only one of them?",
    )


def curves(a: Plot, b: Plot) -> Drawing:
    data = Data(
        Given("stage", "Stage", SHORT),
        [Given(plot.name, f"Plot {plot.name}", plot.alive, "number entering") for plot in (a, b)],
    )
    axis = Axis("Number entering, log scale", 0.1, 10000, log=True)
    hint = "Find the two powers of ten that the number lies between. Halfway from 1 to 10 is about 3, not 5."
    return Drawing(
        "curves",
        "Plot A is drawn, in circles. Add plot B, in squares, and watch what becomes of its head start."
        " Two of its points are done.",
        data,
        [
            Series("drawnA", "Plot A", "A", hint, axis=axis, worked=range(len(SHORT))),
            Series("drawnB", "Plot B", "B", hint, axis=axis, worked=[0, SHORT.index("remain")]),
        ],
        along="Stage (the last three are moths)",
        show=["B"],
        points=2,
        takeaway="On a log scale, the steeper the drop, the larger the share that dies.",
    )


def k_difference(a: Plot, b: Plot) -> Choice:
    ka, kb = a.k, b.k
    return Choice(
        "k_difference",
        "Plot B's K is much larger than A's. Which stage adds most to the difference?",
        stage_options(
            max(ka, key=lambda stage: kb[stage] - ka[stage]),
            ("first", "instar I", "Far more die there in B, but far more entered. Compare k, not deaths."),
            ("second", "instar II", "Its k is sizeable in both plots. You want the widest *gap*."),
            ("late", LATE, "This is the stage in which B's larvae starved, and A's did not."),
            ("moths", "moths remaining", "Only B loses any there, but another gap is wider."),
        ),
    )


SURVIVORS = Choice(
    "survivors",
    "Suppose that 1,000 larvae enter a stage in each of two forests. It kills 90% in the first, and 98% in"
    " the second. Compared with the second forest, how many come out alive in the first?",
    [
        Option("same", "About 8% more", "That compares the deaths. Count those that are left in each."),
        Option("double", "About twice as many", "Work out how many of the 1,000 are left in each forest."),
        Option(
            "five",
            "Five times as many",
            "100 against 20. Near 100%, a small step in mortality is a large step in survivors.",
            right=True,
        ),
        Option("forty", "Eighty times as many", "80 is the difference in survivors, not their ratio."),
    ],
)
WHY_K = Choice(
    "why_k",
    "The k-values add up to the killing of the whole generation. The 100q_x values add up to well over 100%."
    " Why does adding work only for k?",
    [
        Option(
            "logs",
            "Survival rates multiply, so their logs add",
            "Two stages that each kill 50% leave 25%, not 0%. Their k-values are 0.3 + 0.3 = 0.6, which is"
            " log_{10}(4): one in four is left.",
            right=True,
        ),
        Option(
            "rounding",
            "Rounding errors build up in the percentages",
            "Rounding changes a sum only slightly. Try two stages that each kill exactly half.",
        ),
        Option("migration", "Only k allows for migration", "Both are worked from the same counts."),
    ],
    takeaway="k-values add up, so they show how much of the killing each stage does.",
)
