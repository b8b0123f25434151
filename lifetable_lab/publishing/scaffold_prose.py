"""The teaching text of a worksheet made from a cohort, in Markdown.

It quotes no count and no result, so it holds for personal numbers and gives nothing away when assessed.
"""

import re

from ..lessons.common.cohort import Cohort
from ..marking.model.lesson import Lesson

# What the student will be able to do, and the line of the summary, for each question that may be asked.
_AIMS = {
    "own_survival": (
        "turn a column of counts into survival and survivorship",
        "$S_x$ looks one step ahead. $l_x$ looks back over every step so far.",
    ),
    "own_births": (
        "tell from survival and births whether a population replaces itself",
        "A birth rate counts only as far as mothers live to that age, so $R_0$ adds up $l_x m_x$.",
    ),
    "own_growth": (
        "find its rate of growth, and project it forward",
        r"$R_0$ is growth per generation. Only $\lambda$ can be applied to equal lengths of time.",
    ),
    "own_value": (
        "say what a female of each age is worth to the population's future",
        "Reproductive value looks forward from age $x$, so it divides by $l_x$.",
    ),
    "own_structure": (
        "work out the mix of ages that the population settles into",
        "The faster a population grows, the larger the share of its youngest classes.",
    ),
}


def as_text(text: str) -> str:
    """A user's text as Markdown that shows just that text.

    >>> as_text("*Mus* <b> $1")
    '&#42;Mus&#42; &#60;b&#62; <span>&#36;</span>1'
    """
    plain = re.sub(r"[^\w ,'()-]|_", lambda found: f"&#{ord(found[0])};", text)
    # MathJax reads the finished page, but does not follow a formula from one element into the next.
    return re.sub(r"&#(36|92);", r"<span>\g<0></span>", plain)


def title(lesson: Lesson) -> str:
    return f"# {as_text(lesson.title)}"


def introduction(lesson: Lesson, cohort: Cohort) -> str:
    question = (
        "Is this population growing, and which ages matter most to it?"
        if cohort.fecundity
        else "At which ages is life most dangerous?"
    )
    aims = ";\n".join(f"- {aim}" for id, (aim, _) in _AIMS.items() if id in lesson.items)
    return (
        f"{title(lesson)}\n\n"
        "A **cohort** is a group that starts life together. Its life table records how many are left at each "
        f"age, until the last has died. **{question}** You will work that out from the table.\n\n"
        f"About {45 if cohort.exact_lambda else 20} minutes. By the end you will be able to:\n\n{aims}.\n\n"
        "A cell takes a number or a calculation, such as `7/8`. Three significant figures are enough, "
        "unless a question asks for more."
    )


def summary(lesson: Lesson) -> str:
    lines = [line for id, (_, line) in _AIMS.items() if id in lesson.items]
    lines.append("Many deaths need not mean a high risk: that depends on how many were there to die.")
    return "## Summary\n\n" + "\n".join(f"- {line}" for line in lines)


def sections(cohort: Cohort) -> dict[str, str]:
    """The text that goes before a question, by the question's id."""
    unit = cohort.unit
    return {
        "own_survival": _survival(cohort),
        "own_births": _births(cohort),
        "own_growth": (
            "## How fast?\n\n"
            "$R_0$ is the growth in one generation, and a generation may be short or long. The **generation "
            "time**, $G$, is the mean age of mothers when their daughters are born. It turns $R_0$ into $r$, "
            f"the rate of increase per {unit}, and $\\lambda$ (lambda), the factor by which the population "
            f"is multiplied each {unit}.\n\n"
            r"$$G = \frac{\sum x\, l_x m_x}{R_0} \qquad\qquad r \approx \frac{\ln R_0}{G} \qquad\qquad "
            r"\lambda = e^r$$"
        ),
        "own_projection": (
            "If survival and births stay as they are, and the mix of ages has settled, you can **project** "
            f"the population $t$ {unit}s ahead:\n\n"
            r"$$N_t = N_0 \lambda^t$$"
        ),
        "own_value": _value(cohort),
        "own_structure": (
            "## How many of each age?\n\n"
            "With unchanging rates, the share of each age settles down to the **stable age distribution**, "
            "$C_x$. Two things set the size of an older class. Some of its members have died, which is "
            f"$l_x$. And they were born $x$ {unit}s ago, when there were $\\lambda^{{-x}}$ births for each "
            "one today.\n\n"
            r"$$C_x = \frac{\lambda^{-x} l_x}{\sum \lambda^{-x} l_x}$$"
        ),
        "own_conclusion": "## What does it mean?",
    }


def _survival(cohort: Cohort) -> str:
    first, step, unit = cohort.ages[0], cohort.step, cohort.unit
    text = (
        "## Who survives?\n\n"
        f"Age, $x$, is in {unit}s, and $N_x$ is the number alive at that age. Before you calculate, look "
        "down the counts and guess which step is the most dangerous.\n\n"
        "**Survival**, $S_x$, is the share of those alive now that reach the next row. **Survivorship**, "
        f"$l_x$, is the share of the whole cohort still alive. It starts at $l_{{{first:g}}} = 1$.\n\n"
    )
    later, earlier = ("x+1", "x-1") if step == 1 else (r"\text{next}", r"\text{previous}")
    text += rf"$$S_x = \frac{{N_{{{later}}}}}{{N_x}} \qquad\qquad l_x = l_{{{earlier}}}\, S_{{{earlier}}}$$"
    if not step:
        return f"{text}\n\nThe age classes differ in width, so $S_x$ spans more time in some rows."
    scale = "" if step == 1 else rf"{step:g} \times "
    return (
        f"{text}\n\n"
        f"**Life expectancy**, $e_x$, is the further life, in {unit}s, that one of age $x$ can expect. Here "
        r"only completed steps count. $\sum_{i>x} l_i$ means “add up $l$ in all the later rows”, and "
        "dividing by $l_x$ allows for having got this far."
        + (f" Each step lasts {step:g} {unit}s." if scale else "")
        + "\n\n"
        + rf"$$e_x = {scale}\frac{{\sum_{{i>x}} l_i}}{{l_x}}$$"
    )


def _births(cohort: Cohort) -> str:
    first = cohort.ages[0]
    late = (
        f" The table starts at age {first:g}, so each daughter is taken to reach that age." if first else ""
    )
    return (
        "## Does the cohort replace itself?\n\n"
        "Only females are counted. **Fecundity**, $m_x$, is the number of daughters that a female has in the "
        f"age class $x$, if she lives that long.{late}\n\n"
        "Multiplying by $l_x$ allows for the chance that she does not. The sum over all ages is the **net "
        "reproductive rate**:\n\n"
        r"$$R_0 = \sum l_x m_x$$"
        "\n\nGuess first: will it be above 1 or below?"
    )


def _value(cohort: Cohort) -> str:
    if cohort.census == "pre":
        timing, now = "just **before** they breed, so the young in her own row are still to come", "m_x + "
    else:
        timing, now = "just **after** they breed, so the young in her own row are already born", ""
    return (
        "## What is one female worth?\n\n"
        "**Reproductive value**, $V_x$, is the number of daughters that a female of age $x$ can still "
        f"expect. In this table females are counted {timing}.\n\n"
        rf"$$V_x = {now}\frac{{\sum_{{i>x}} l_i m_i}}{{l_x}}$$"
    )
