"""The feedback page and the class report of a simulated class, in a real browser."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from benchmarks.simulated_class import simulated_answers
from tests.grading.helpers import ESSAY, ESSAYS, LESSON, Desk, work

SCRIPT = "<script>document.title = 'ran'</script><img src='picture.png'>"


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("class"))
    for n in range(2, 12):
        desk.receive(f"{n}.ipynb", work(f"Student {n}", f"s{n}", texts=simulated_answers(LESSON, n)))
    every_verdict = {
        "squirrel_survival.S.0": "0.4",
        "squirrel_survival.S.1": SCRIPT,
        "squirrel_survival.S.2": "",
        "squirrel_births.lm.1": "9",
        "squirrel_births.xlm.1": "9",
        "squirrel_growth.G!shown": "1",
        "squirrel_growth.G!reveals": "1",
        "squirrel_projection.after1": "100*R0",
        "harvest_best": "age5",
        ESSAY: SCRIPT,
    }
    desk.receive("one.ipynb", work(changes=every_verdict))
    desk.receive("named.ipynb", work(SCRIPT, "s0"))
    desk.receive("export.pdf", b"%PDF")
    roster = desk.roster("name,id\nStudent One,s1\nStudent Twelve,s12\n")
    desk.grade(roster)
    desk.enter(ESSAYS, "Student One (s1)", "Mark", 1)
    desk.enter(ESSAYS, "Student One (s1)", "Comment", SCRIPT)
    feedback = desk.by_student(roster)["Student One (s1)"]["feedback"]
    return {"feedback": desk.out / feedback, "report": desk.out / "report.html"}


@pytest.mark.parametrize("width", [390, 1024])
@pytest.mark.parametrize("name", ["feedback", "report"])
def test_a_page_is_accessible_self_contained_and_fits_the_window(browser, pages, name, width):
    # The page's own policy would block a stray script or request, and so hide it from this test.
    with browser.new_context(viewport={"width": width, "height": 800}, bypass_csp=True) as context:
        page, requests = context.new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(pages[name].as_uri())
        assert requests == [pages[name].as_uri()]
        assert SCRIPT in page.inner_text("main")
        assert page.title() != "ran"
        assert page.get_by_role("img").count() > 5
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        outcome = Axe().run(page)
        assert outcome.violations_count == 0, outcome.generate_report()
