"""The same made-up cohort as people type it, and the tables that must not be guessed at."""

import pytest
from pytest import approx

from lifetable_lab import read_life_table
from lifetable_lab.reading import read_text, upload

# Each is l = 1, 0.5, 0.25 and m = 0, 1.5, 2 at ages 0, 1, 2. A slash with spaces round it ends a line.
SAME = {
    "capitals": "AGE,LX,MX / 0,1,0 / 1,.5,1.5 / 2,.25,2",
    "subscripts": "x\tlₓ\tmₓ / 0\t1\t0 / 1\t0.5\t1.5 / 2\t0.25\t2",
    "words and symbols": "Age (years),Survival (lx),Births (mx) / 0,1,0 / 1,.5,1.5 / 2,.25,2",
    "percent signs": "age,survivorship,fecundity / 0,100%,0 / 1,50%,1.5 / 2,25%,2",
    "percent heading": "age,% surviving,fecundity / 0,100,0 / 1,50,1.5 / 2,25,2",
    "thousands with points": "Alter;Anzahl;mx / 0;2.000;0 / 1;1.000;1,5 / 2;500;2",
    "thousands with spaces": "âge;effectif;fécondité / 0;2 000;0 / 1;1\u202f000;1,5 / 2;500;2",
    "quoted thousands": 'age,N,m / 0,"4,000",0 / 1,"2,000",1.5 / 2,"1,000",2',
    "spaces and decimal commas": "x lx mx / 0 1 0 / 1 0,5 1,5 / 2 0,25 2",
    "aligned words": "Age  Number alive  Eggs per female / 0    8    0 / 1    4    1.5 / 2    2    2",
    "title with spaces": "Life table by age for cohort 7 / age alive mx / 0 8 0 / 1 4 1.5 / 2 2 2",
    "aligned tabs": "age\tsurvivorship\tmx / 0\t1\t\t0 / 1\t0.5\t\t1.5 / 2\t0.25\t\t2",
    "markdown": "| age | alive | mx | / |---|--:|--:| / | 0 | 8 | 0 | / | 1 | 4 | 1.5 | / | 2 | 2 | 2 |",
    "r row names": '"x" "lx" "mx" / "1" 0 1 0 / "2" 1 0.5 1.5 / "3" 2 0.25 2',
    "r row numbers": "X,age,lx,mx / 1,0,1,0 / 2,1,.5,1.5 / 3,2,.25,2",
    "details above": "Site,3 / Year,2019 /  / age,alive,mx / 0,8,0 / 1,4,1.5 / 2,2,2",
    "units row": "age,alive,mx / years,females,daughters / 0,8,0 / 1,4,1.5 / 2,2,2",
    "results below": "age,alive,mx / 0,8,0 / 1,4,1.5 / 2,2,2 / ,14,3.5 / R0,1.25, / Counted in May,,",
    "comment": "# 2 plots / age,alive,mx / 0,8,0 / # wet, 3 days / 1,4,1.5 / 2,2,2",
    "oldest first": "age,alive,mx / 2+,2,2 / 1,4,1.5 / 0,8,0",
    "across the page": "age,0,1,2 / alive,8,4,2 / fecundity,0,1.5,2",
    "no headings": "0,8,0 / 1,4,1.5 / 2,2,2",
    "no ages": "alive,mx / 8,0 / 4,1.5 / 2,2",
    "calendar years": "year,alive,mx / 2019,8,0 / 2020,4,1.5 / 2021,2,2",
    "chances of surviving": "x,px,mx / 0,.5,0 / 1,.5,1.5 / 2,,2",
    "s alone": "x,Sx,mx / 0,.5,0 / 1,.5,1.5 / 2,0,2",
    "chances of dying": "x,1000 qx,mx / 0,500,0 / 1,500,1.5 / 2,1000,2",
    "ages at death": "x,deaths,mx / 0,4,0 / 1,2,1.5 / 2,2,2",
    "blank before breeding": "x,nx,mx / 0,8, / 1,4,1.5 / 2,2,2",
    "totals beside rates": "x,ax,lx,Fx,mx,lxmx / 0,8,1,0,0,0 / 1,4,.5,6,1.5,.75 / 2,2,.25,4,2,.5",
    "both letter cases": "x,Lx,lx,Mx,mx / 0,.75,1,0,0 / 1,.375,.5,3,1.5 / 2,.125,.25,4,2",
    "females": "age,females,daughters per female / 0,8,0 / 1,4,1.5 / 2,2,2",
}


def lines(text):
    return text.replace(" / ", "\n") + "\n"


@pytest.mark.parametrize("name", SAME)
def test_ordinary_layouts(name):
    text = lines(SAME[name])
    for t in (read_life_table(text), read_text(upload(text.encode()).text).require()):
        assert [*t.ages, *t.lx, *t.mx] == approx([0, 1, 2, 1, 0.5, 0.25, 0, 1.5, 2])


@pytest.mark.parametrize(
    "text",
    [
        "site,age,alive,mx / dry,0,8,0 / dry,1,2,1 / wet,0,8,0 / wet,1,4,3",
        "where,age,alive,mx / dry,0,8,0 / ,1,2,1 / wet,0,8,0 / ,1,4,3",
        "dry / age,alive,mx / 0,8,0 / 1,2,1 /  / wet / age,alive,mx / 0,8,0 / 1,4,3",
        "dry,,,,wet,, / age,alive,mx,,age,alive,mx / 0,8,0,,0,8,0 / 1,2,1,,1,4,3 / 2,1,0,,,,",
    ],
    ids=["a column of names", "merged names", "stacked", "side by side"],
)
def test_several_populations(text):
    assert read_text(lines(text)).populations == ["dry", "wet"]
    assert [read_life_table(lines(text), population=name).R0 for name in ("dry", "wet")] == [0.25, 1.5]


@pytest.mark.parametrize(
    ("text", "message", "options", "R0"),
    [
        ("x,N,mx,bx / 0,8,0,0 / 1,4,1,3", "'mx'.* or .*'bx'", {"columns": {"fecundity": "BX"}}, 1.5),
        ("x,N,Fx / 0,80,0 / 1,40,120", "per individual or the total", {"columns": {"births": 3}}, 1.5),
        ("x,Nx,lx,mx / 0,8,1,0 / 1,4,.9,2", "do not agree", {"columns": {"survivorship": "lx"}}, 1.8),
        ("x,S,mx / 1,.8,0 / 2,.5,2", "from birth or from one age", {"columns": {"survival": "S"}}, 1.6),
        ("x;N;mx / 0;8;0 / 1;4;1,250", "1,250 could be 1250 or 1.25", {"decimal": ","}, 0.625),
        ("a,b,c / 5,8,0 / 1,4,3", "Name the right one", {"columns": {"alive": 2, "fecundity": 3}}, 1.5),
    ],
)
def test_ambiguity_is_refused_until_the_user_settles_it(text, message, options, R0):
    with pytest.raises(ValueError, match=message):
        read_life_table(lines(text))
    assert approx(R0) == read_life_table(lines(text), **options).R0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("age,alive / 0,8 / 1,four / 2,1", r"Line 3, column 2 \('alive'\): 'four' is not a number"),
        ("age,alive / 0,8 / 1, / 2,1", "Line 3, column 2 .* is blank"),
        ("age,alive,mx / 0,8,0 / 1,4,1 / 2,,2", "Line 4, column 2 .* is blank"),
        ("age,alive,mx / 0,8,0 / 1,4,1 / 2,3,NA / 3,1,1", "Line 4.*between two breeding ages"),
        ("age,alive,mx / 0,8,0 / 1,4,1 / 2a,3,1", "Line 4.*'2a' is not an age"),
        ("age,alive,mx / 0,8,0 / 1,4,1 / ,3,1", "Line 4, column 1 .* is blank"),
        ("age,alive / 0,8 / 01-Apr,4 / 5-9,1", "into a date"),
        ("age,alive,mx / 0,1,000,0 / 1,400,1", "Line 2 has 4 cells"),
        ("age,alive / 0,8 / 1,4 / 1,4", "Age 1 is on both line 3 and line 4"),
        ("age,px / 0,.5 / 1,1.2 / 2,0", "Line 3.*from 0 to 1"),
        ("age,lx,total births / 0,1,0 / 1,.5,9", "need the numbers alive"),
        ("stage,entering,passing / egg,9,5 / larva,4,2", "5 complete the stage 'egg', but 4 enter"),
        ("age,alive", "No rows of figures"),
        ("", "empty"),
    ],
)
def test_faults_are_named_by_line_and_column(text, message):
    with pytest.raises(ValueError, match=message):
        read_life_table(lines(text))


def test_a_role_can_be_switched_off_and_a_wrong_name_lists_the_columns():
    text = lines(SAME["capitals"])
    assert read_life_table(text, columns={"fecundity": None}).mx is None
    assert "column 2 ('LX')" in read_text(text, columns={"alive": "count"}).problem


def test_a_human_tables_death_rate_is_not_fecundity():
    text = "Year Age mx qx ax lx Lx / 2000 0 .0202 .02 .5 100000 99000 / 2000 1 .0101 .01 .5 98000 97510"
    t = read_life_table(lines(text + " / 2000 2 .105 .1 .5 97020 92169 / 2000 3+ 2 1 .5 87318 43659"))
    assert t.mx is None and t.start is None and "death rates" in t.report
    assert t.lx == approx([1, 0.98, 0.9702, 0.87318])


@pytest.mark.parametrize(
    "text",
    [
        "1 4 / 0.5 0",
        "A matrix / ;young;old / young;1;4 / old;0,5;",
        ",1,2 / 1,1,4 / 2,.5,0",
        "young,old / 1,4 / .5,0",
        "young,1,4 / old,.5,0",
    ],
)
def test_matrices(text):
    assert read_text(lines(text)).require().array.tolist() == [[1, 4], [0.5, 0]]


@pytest.mark.parametrize(
    "text",
    [
        "stage,alive / egg,100 / larva,10 / adult,5",
        "x,lx,dxF,dx / egg,100,frost,60 / ,,birds,30 / ,,total,90 / larva,10,wasps,5",
        "Étape,Nx / egg,100 / larva,10 / adult,5",
    ],
)
def test_stage_tables(text):
    assert list(read_text(lines(text)).require().alive) == [100, 10, 5]


@pytest.mark.parametrize(
    "text",
    [
        'Age group,Male,Female,Total / 5+,900,"1,100","2,000" / 0-4,"1,200","1,300","2,500"',
        "age,M,F / 0-5,-1200,1300 / 5+,-900,1100",
    ],
)
def test_counts_by_sex(text):
    s = read_text(lines(text)).require()
    assert [*s.edges, *s.males, *s.females] == [0, 5, 25, 1200, 900, 1300, 1100]


def test_columns_headed_by_sex_can_be_two_cohorts():
    t = read_life_table(lines("age,males,females / 0,8,10 / 1,2,5"), population="females")
    assert list(t.lx) == [1, 0.5]
