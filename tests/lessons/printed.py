"""What the classic handouts and their answer sheets print; exact values where they print none.

A column starts at its first row unless it says otherwise. Formulas stand in for columns that no source lists.
"""

from tests.lessons.answering import typed


def filled(question, **formulas):
    return {f"{question}.{name}.fill": formula for name, formula in formulas.items()}


FIRST = (
    typed("first_share", share="0.4")
    | typed("survival", g="0.4 0.6 0", l="1 0.4 0.24")
    | typed("births", lb="0 0.6 0.48", xlb="0 0.6 0.96", R0="1.08", total="1.56")
    | typed("growth", G="1.44", r="0.053")
    | {"r0_units": "per_generation", "verdict": "grows"}
)

BAT = (
    typed("bat_survival", S="0.4 0.7 0.5 0", l="1 0.4 0.28 0.14", ex="0.82 1.05 0.5 0")
    | typed("bat_births", lm="0 0.4 0.42 0.28", R0="1.10", xlm="0 0.80 1.26 1.12", total="3.18")
    | typed("bat_growth", G="2.89", r="0.033", **{"lambda": "1.034"})
    | typed("bat_projection", after10="139")
    | typed("bat_value", V="1.1 2.75 2.5 2")
    | typed("bat_structure", w="0.968 0.375 0.254 0.123", wsum="1.718", C="0.563 0.218 0.148 0.071")
)

SQUIRREL = (
    typed(
        "squirrel_survival",
        S="0.3908 0.5269 0.3673 0.6667 0.5 0",
        l="1 0.3908 0.2059 0.0756 0.0504 0.0252",
        ex="0.7479 0.9140 0.7347 1 0.5 0",
    )
    | typed("squirrel_read_off", reach2="0.2059", yearlings2="0.5269", further="0.914")
    | filled("squirrel_births", lm="l*m", xlm="x*lm")
    | typed("squirrel_births", R0="1.4824", total="sum(xlm)")
    | typed("squirrel_growth", G="1.9855", r="0.19825", **{"lambda": "1.21927"})
    | typed("squirrel_projection", after1="121.9", after2="148.7")
    | typed("squirrel_value", V="1.4824 2.0935 1.8735 2.7 1.05 0")
    | filled("squirrel_structure", w="l/lambda^x")
    | typed("squirrel_structure", wsum="sum(w)", C="0.6524 0.2091 0.0903 0.0272 0.0149 0.0061")
    | {"squirrel_value_equation": "later", "harvest_best": "age0"}
)
SQUIRREL_BY_EULER = (
    SQUIRREL
    | typed("squirrel_growth", **{"lambda": "1.235823"})
    | typed("squirrel_projection", after1="123.6", after2="152.7")
    | typed("squirrel_structure", C="0.6573 0.2078 0.0886 0.0263 0.0142 0.0057")
)

_SURVIVAL = {"l": "S/first(S)", "g": "next(S)/S"}
_EXPECTANCY = {"L": "(l+next(l))/2", "T": "onward(L)", "ex": "T/l"}
CURVES = (
    filled("type1_survival", **_SURVIVAL)
    | filled("type1_expectancy", **_EXPECTANCY)
    | filled("type2", **_SURVIVAL, **_EXPECTANCY)
    | filled("type3", **_SURVIVAL, **_EXPECTANCY)
    | {"type1_expectancy.ex.0": "6.641", "type2.ex.0": "1.499", "type3.ex.0": "0.5255", "type3.ex.3": "5.75"}
    | {"sheep.e0": "7.059", "thrush.e0": "1.433", "barnacle.e0": "0.50015"}
    | {
        f"{q}.{n}.fill": f
        for q in ("sheep", "thrush", "barnacle")
        for n, f in [("l", "S/S0"), ("L", "(l+l(x+1))/2")]
    }
    | {"sheep_type": "i", "thrush_type": "ii", "barnacle_type": "iii"}
)

EULER = (
    typed("simple_table", l="1 0.9 0.25 0.01", lb="0 0 1 0", xlb="0 0 2 0", R0="1", total="2")
    | typed("simple_growth", G="2", r="0")
    | {"simple_trial.trial": "0.8187", "simple_exact.exact": "0"}
    | filled("barnacle_table", lb="l*b", xlb="x*l*b")
    | typed("barnacle_table", R0="1.2829", total="sum(xlb)")
    | typed("barnacle_growth", G="3.0673", r="0.0812")
    | typed("barnacle_exact", exact="0.084712")
    | {"ewes_table.R0": "2.513186", "ewes_growth.G": "5.10316", "ewes_growth.r": "0.199900"}
    | typed("ewes_moments", B="4.764", mu="6.4058", var="7.8263", sigma="sqrt(7.8263)")
    | typed("ewes_fits", shape="5.2430", scale="1.2218", s="0.8106", w="13.9878", c="12*4.764/13.9878^4")
)

INSECT = (
    filled("births", m="M/2")
    | typed(
        "births",
        first_row=4,
        lm="17.40 19.09 12.15 10.00 9.88 10.78 9.25 9.57 6.49 4.94 1.13 0.90 0.73 1.00 0.19",
        xlm="78.30 105.00 78.98 75.00 83.94 102.41 97.13 110.06 81.12 66.69 16.31 13.95 11.96 17.50 3.52",
        R0="113.48",
        total="941.85",
    )
    | typed("growth", T="8.30", r="0.57")
    | typed("exact", exact="0.761984", excess="34")
)

BUDWORM = (
    typed("a_stages", q="10.92 48.00 17.00 63.08 94.82 35.94 0 0")
    | typed("b_stages", q="9.01 57.98 16.95 70.04 99.13 28.33 7.75 47.90")
    | typed("a_causes", q="10.34 0.57 36.11 2.19 13.72 42.79 17.97 17.97")
    | typed("b_causes", q="8.04 0.97 1.40 0.14 0.82 79.86 4.01 12.90 13.33 15.00")
    | typed("a_generation", dead="173.18", mortality="99.53")
    | typed("b_generation", dead="2175.38", mortality="99.97")
    | typed(
        "a_eggs",
        expected="61.5",
        migration="−513.5",
        relative="−834.96%",
        forecast="35.34",
        observed="330.46",
    )
    | typed(
        "b_eggs",
        expected="42.78",
        migration="−203.22",
        relative="−475.04%",
        forecast="1.97",
        observed="11.31",
    )
    | typed("a_k", k="0.0502 0.2840 0.0809 0.4327 1.2855 0.1934 0 0", K="2.3267")
    | typed("b_k", k="0.0410 0.3765 0.0806 0.5235 2.0607 0.1447 0.0350 0.2832", K="3.5453")
    | {"more_eggs": "b_no", "weakest_stage": "late", "why_more": "in", "k_difference": "late"}
)
BUDWORM_ROUNDED = (
    BUDWORM
    | typed("a_eggs", expected="62", migration="-513", relative="-827", forecast="36", observed="330")
    | typed("b_eggs", expected="43", migration="-203", relative="-472", forecast="2", observed="11")
)

BEETLES = (
    typed("totals", N="4 83 201 263 310 289 371 363 419 395")
    | filled("percentages", pe="100*eggs/N", pl="100*larvae/N", pp="100*pupae/N", pa="100*adults/N")
    | typed(
        "percentages",
        first_row=1,
        pe="_ 14.93 17.87 34.52 _ _ 49.59",
        pl="_ 83.58 28.52 15.16 _ _ 5.51",
        pp="_ 0 19.39 3.87 _ _ 1.93",
        pa="4.82 1.49 34.22 46.45 _ _ 42.98",
    )
    | typed("bars", bar30="83.58/2", bar64="46.45/2", bar114="49.59/2")
)

CENSUS = (
    typed("avondale_total", N="6762", male="48.4")
    | typed("norwood_total", N="9905", male="46.7")
    | typed("church_total", N="180", male="37.8")
    | {
        f"{place}_table.{name}.fill": formula
        for place in ("avondale", "norwood", "church")
        for name, formula in {
            "pm": "100*M/N",
            "pf": "100*F/N",
            "bm": "5*pm/width",
            "bf": "5*pf/width",
        }.items()
    }
    | {"norwood_table.pf.2": "3.2", "church_table.bf.12": "2300/180/4", "church_table.bm.7": "700/180/2"}
    | {"taper.base": "2300/180/2"}
)

LESLIE = (
    typed("after_entries", 1, P="0.3908 0.5269 0.3673 0.6667 0.5 0", F="0.6643 1.1065 0.8816 2 1.05 0")
    | typed("by_hand", born1="66.43", aged1="39.08", total1="105.50", born2="87.36", total2="133.91")
    | {"after_lambda.lambda": "1.235823", "flow_lambda.lambda": "1.427210", "flow_half.half": "(1+93/238)/2"}
    | filled("structure", u="prev(l)*lambda^(1-i)")
    | typed("structure", 1, usum="sum(u)", w="0.6573 0.2078 0.0886 0.0263 0.0142 0.0057")
    | filled("value", d="l*m*lambda^-i", v="onward(d)/u")
    | typed("perturbation", byF1="0.0762", byP1="0.0656", byF2="0.0401", byP2="0.0254")
    | filled("before_entries", P="l(i+1)/l(i)", F="l(1)*m")
    | filled("flow_entries", P="(l(i)+l(i+1))/(l(i-1)+l(i))", F="half*(m+P*m(i+1))/2")
    | filled("turtle_elasticities", eF="F*sF/λ", eP="P*sP/λ")
    | {"turtle_elasticities.births": "0.051", "turtle_elasticities.eP.6": "0.2295", "turtle_plan": "nets"}
)
LESLIE_OTHER_WAYS = (
    LESLIE
    | {"flow_half.half": "sqrt(93/238)", "flow_lambda.lambda": "1.333376"}
    | typed("structure", 1, w="65.73 20.78 8.86 2.63 1.42 0.57")
)
