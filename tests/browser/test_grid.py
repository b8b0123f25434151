import re

from playwright.sync_api import expect

from tests.browser.driver import graded
from tests.lessons.answering import typed

Q = "squirrel_survival"


def focused(student):
    return student.page.evaluate("document.activeElement.dataset.field")


def test_the_squirrel_by_hand_gets_the_same_score_from_the_grader(working_on, tmp_path):
    student = working_on("02")
    student.type("student.name", "Student One")
    answers = (
        # The slip is S_2, which is 0.367. Everything after it is worked from the slip.
        typed(Q, S="0.39 0.53 0.47 0.67 0.5 0", l="1 0.39 0.21 0.099 0.066 0.033", ex="0.8 1.05 0.94 1 0.5 0")
        | typed("squirrel_read_off", reach2="21%", yearlings2="0,53", further="1.05")
        | typed("squirrel_daughters", 1, lm="0.66 0.44 0.24 0.2 0.069", R0="1.61")
        # The misconception: R0 taken for a yearly factor.
        | typed("squirrel_projection", after1="161")
        | {"squirrel_worth.V.fill": "after(lm)/l", "harvest_advice": "Juveniles, as there are so many."}
    )
    for field, text in answers.items():
        student.type(field, text)
    student.choose("r0_meaning", "lifetime")

    student.expect_status(f"{Q}.S.2", "wrong")
    student.expect_status(f"{Q}.l.3", "follows")
    student.go_to("squirrel_projection")
    student.box("squirrel_projection.after1").focus()
    expect(student.question("squirrel_projection")).to_contain_text("A common mistake: R0 used as λ")
    # The slip costs 1 of 18 cells worth 3 points. Read-offs earn 3, R0 1, its meaning 1, the equation 2.
    summary = student.go_to("#finish").locator(".ltl-summary")
    expect(summary).to_contain_text("Score: 9.83 of 22, and 3 more")
    student.wait_until_saved()
    (row,) = graded(student.path, tmp_path)
    shown = re.search(r"Score: (\S+) of (\d+), and (\d+)", summary.inner_text()).groups()
    assert (row["student"], row["score"], row["max_score"], row["pending"]) == ("Student One", *shown)


def test_keys_paste_fill_down_and_undo(working_on):
    student = working_on("02")
    keys = student.page.keyboard
    student.type(f"{Q}.S.0", "93/238")
    assert focused(student) == f"{Q}.S.1"
    expect(student.box(f"{Q}.S.0")).to_have_value("0.3908")
    moves = {"ArrowRight": "l.1", "ArrowDown": "l.2", "Tab": "ex.2", "ArrowUp": "ex.1", "ArrowLeft": "l.1"}
    for key, cell in (moves | {"Shift+Enter": "l.0"}).items():
        keys.press(key)
        assert focused(student) == f"{Q}.{cell}"

    student.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    student.page.evaluate(r"navigator.clipboard.writeText('1\t0.748\r\n0.391\t0.914\r\n')")
    keys.press("ControlOrMeta+v")
    student.expect_status(f"{Q}.ex.1", "right")
    cells = student.notebook("return panel.content.widgets.length")
    keys.press("ControlOrMeta+z")
    expect(student.box(f"{Q}.ex.1")).to_have_value("")
    assert student.notebook("return panel.content.widgets.length") == cells

    student.type(f"{Q}.S.1", "next(N)/N", enter=False)
    keys.press("ControlOrMeta+d")
    student.expect_status(f"{Q}.S.5", "right")
    expect(student.question(Q)).to_contain_text("6 of 18 right")


def test_hint_then_calculation_then_answer_and_a_reveal_is_recorded(working_on):
    student, field = working_on("02"), f"{Q}.S.1"
    student.type(field, "0.7")
    question = student.question(Q)
    for button, words in [
        ("Hint", "the number alive in the next row"),
        ("Show the calculation", "Calculation. 49 / 93"),
        ("Give up this mark", "it earns no mark"),
        ("Yes, show it", "Answer. 49 / 93 = 0.5269"),
    ]:
        question.get_by_role("button", name=button).click()
        expect(question).to_contain_text(words)
    student.type(field, "0.5269")
    student.expect_status(field, "revealed")
    student.press(Q, "Reset", "Yes, erase")
    student.type(field, "49/93")
    student.expect_status(field, "right")
    assert student.saved_texts()[f"{field}!reveals"] == "1"


def test_graphs_follow_the_entries_and_the_harvest_follows_the_slider(working_on):
    student = working_on("02")
    student.type(f"{Q}.l.fill", "N/first(N)")
    student.type(f"{Q}.ex.fill", "after(l)/l")
    student.type(f"{Q}.ex.3", "7.56")
    expect(student.go_to(f"{Q}_graph").get_by_role("img")).to_have_accessible_name(
        re.compile("most life ahead of her at age 3")
    )
    explorer = student.go_to("harvest_explorer")
    expect(explorer).to_contain_text("Nothing is taken yet")
    explorer.get_by_label("Take of age 0").fill("33")
    expect(explorer).to_contain_text(re.compile(r"λ = 0\.99\d\d, so the population dwindles"))


def test_the_next_pictures_are_drawn_ahead_and_need_no_kernel(new_student, worksheet):
    student = new_student(extension=False).open(worksheet("02")).run_all()
    explorer = student.go_to("harvest_explorer")
    slider = explorer.get_by_label("Take of age 0")
    slider.focus()
    student.page.wait_for_timeout(15_000)  # drawing ahead gives way to whatever else the machine is doing
    student.server.end_kernels()
    slider.press("ArrowRight")
    expect(explorer).to_contain_text(re.compile(r"λ = 1\.22\d\d"))
    slider.press("End")
    expect(explorer).to_contain_text("Python is not answering")
    slider.press("Home")
    expect(explorer).to_contain_text("Nothing is taken yet")


def test_formulas_are_carried_over_to_a_table_like_an_earlier_one(working_on):
    student = working_on("06")
    reuse = student.go_to("b_stages").get_by_role("button", name="Use my earlier formulas")
    expect(reuse).to_be_hidden()
    student.type("a_stages.q.fill", "100*d/l")
    student.go_to("b_stages")
    reuse.click()
    expect(student.question("b_stages")).to_contain_text("all 8 right")


def test_typed_markup_stays_text(working_on):
    student = working_on("01")
    student.type("first_share.share", "<img src=x onerror=alert(1)>")
    student.expect_status("first_share.share", "unreadable")
    expect(student.question("first_share")).to_contain_text("This cannot be read yet")
    assert student.question("first_share").locator("img").count() == 0


def test_the_reading_the_cause_and_no_right_over_a_wrong_cell(working_on):
    student = working_on("01")
    strip = student.question("survival").locator(".ltl-feedback")
    student.type("survival.g.1", "0.777")
    expect(strip).to_contain_text("type your calculation")
    student.type("survival.g.1", "240/310")
    expect(strip).to_contain_text("You used 310 in place of N1 = 400")
    student.type("survival.g.1", "60% die")
    expect(strip).to_contain_text("Right. Marked as 0.6")
    expect(strip).to_contain_text("Your word die was not marked.")
    expect(student.question("survival")).to_contain_text("✓!")
    student.type("survival.g.1", "240/310")

    student.type("survival.g.fill", "Nx+1/Nx")
    expect(strip).to_contain_text("keeps what you typed there")
    expect(strip.locator("[data-status=right]")).to_have_count(0)
    student.box("survival.g.1").fill("")
    student.type("survival.g.fill", "Nx+1/Nx")
    expect(strip).to_contain_text("Your formula fills 2 cells: Right. Read as next(N)/N.")
