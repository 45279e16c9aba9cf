import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from harness.samples import PAPER_2, dense
from tests.matrices import KINDS, OZ, RUIN

VIEWS = [
    ("", {}, "Enter any"),
    ("", {"m": "1-p p; q 1-q"}, "provided that"),
    ("minimal_polynomial", {"m": PAPER_2, "step": 7}, "Pivot 2"),
    ("interpolation", {"m": KINDS["repeated complex pair"], "all": 1, "n": 5}, "The nth power"),
    ("formula", {"m": KINDS["tribonacci"], "view": "polynomial"}, "are the roots of"),
    ("formula", {"m": "0 1; 1 1", "view": "power", "n": 10**6}, "208,988 digits"),
    ("formula", {"m": "1 -1; 1 1", "view": "exponential"}, "See the working"),
    ("formula", {"m": "1 1; 1 1", "view": "check", "formula": "2^(n-1)"}, "it holds for every"),
    ("functions", {"m": "1 -2; 2 1", "f": "exp(tA)", "x0": "1 0"}, "The solution of"),
    ("diagonalise", {"m": "3 -4; 1 -1", "step": "eigenvalue-1-pivot-1"}, "The short way"),
    ("plots", {"m": PAPER_2, "show": "all", "grid": 1}, "converges"),
    ("plots", {"m": PAPER_2, "view": "modes"}, "dominant"),
    ("plots", {"m": KINDS["5-cycle"], "view": "eigenvalues"}, "period 5"),
    ("plots", {"m": "0 1; 1 1", "view": "plane"}, "unit square"),
    ("formula", {"m": dense(9), "view": "power", "n": 2}, "as a heat map"),
    ("", {"present": 1, "step": "pivot-2"}, "Before"),
    ("markov_chain", {}, "irreducible"),
    ("markov_chain", {"m": OZ, "view": "movement"}, "simulated walkers"),
    ("markov_chain", {"m": RUIN, "view": "long"}, "Expected steps"),
    ("markov_chain", {"m": "1 0 0; q 1-p-q p; 0 0 1", "view": "reach"}, "ever reaching"),
    ("recurrences", {}, "Solve the recurrence"),
    ("recurrences", {"m": "0 1; 1 1", "view": "vector", "level": 100}, "their total"),
    ("practice", {}, "Stage 1 of 7"),
    ("learn", {"lesson": "chain"}, "Lesson 8 of 8"),
]
SPILLS = "[...document.querySelectorAll('[data-testid=stMain]')].some(main => main.scrollWidth > main.clientWidth + 1)"


def serious_faults(visitor):
    found = Axe().run(visitor.page, context="[data-testid=stMain]", options={"resultTypes": ["violations"]})
    return [
        (v["id"], node["html"][:200])
        for v in found.response["violations"]
        if v["impact"] in ("serious", "critical")
        for node in v["nodes"]
    ]


@pytest.mark.parametrize(("path", "query", "words"), VIEWS, ids=[f"{path} {words}" for path, _, words in VIEWS])
def test_each_view_is_accessible_and_fits_a_phone(student, path, query, words):
    student.page.emulate_media(color_scheme="dark" if len(words) % 2 else "light", reduced_motion="reduce")
    student.open(path, **query).sees(words)
    assert student.page.locator(".katex").count() and not student.page.locator(".katex:not(:has(math))").count()
    student.page.set_viewport_size({"width": 390, "height": 844})
    student.page.wait_for_function(f"() => !{SPILLS}")
    student.page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    assert not serious_faults(student)


def test_a_chart_has_its_data_and_an_animation_plays(student):
    student.open("plots", m=OZ, view="heat", to=3).page.get_by_text("▶ Play").click(force=True)
    student.sees("n = 3").page.get_by_text("The data").click()
    with student.page.expect_download() as download:
        student.click("Download CSV")
    assert "3,1,1,0.40625,'13/32" in download.value.path().read_text(encoding="utf-8")


def test_a_question_is_typed_or_tapped_and_then_presented(student):
    student.open("functions", m="-1 2 12; 0 1 0; 0 0 3").type("What is asked", "A⁴").sees("Find")
    student.sees("240").click("Next").is_at(step="characteristic-matrix")
    student.type("What is asked", "A^(1/2) <b>").sees("Cannot read “A^(1/2) <b>”").is_at(f="A^(1/2) <b>")
    student.click("Another inverse").is_at(f="(I - P)^-1", step=None).sees("because the matrix has the eigenvalue 1")
    student.menu("Present").is_at(present="page").sees("Step 1 of 4")


def test_the_students_own_basis_and_the_short_way(student):
    student.open("diagonalise", m="3 -4; 1 -1").type("Your own", "1 0; 0 1").sees("is not an eigenvector")
    student.type("Your own", "2 3; 1 1").sees("serves, and the working uses it").click("The short way", "radio")
    student.sees("the short way").sees("Step 1 of 6")
    assert "nilpotent" in student.menu("Take away").download().read_text(encoding="utf-8")


def test_sharing_and_taking_away(visit):
    student = visit(permissions=["clipboard-read", "clipboard-write"])
    student.open("interpolation", m="p 1; 0 2", names="x\ny", **{"let.p": "3"}).press("ArrowRight").sees("Step 2 of")
    student.is_at(step="eigenvalues").menu("Share").click("Copy to clipboard")
    friend = visit()
    friend.page.goto(student.page.evaluate("navigator.clipboard.readText()"))
    assert friend.sees("Step 2 of").query == student.query
    handout = friend.menu("Take away").download().read_text(encoding="utf-8")
    assert 'in order, are <span translate="no">x</span> and <span translate="no">y</span>' in handout


def test_the_code_has_a_name_that_matlab_can_run(student):
    student.open(m="2").menu("Take away").page.get_by_text("Code", exact=True).click()
    student.page.get_by_text("MATLAB", exact=True).click()
    expect(student.page.get_by_test_id("stCode")).to_contain_text("Pn = @")
    with student.page.expect_download() as download:
        student.page.get_by_role("button", name="Download", exact=True).click()
    assert download.value.suggested_filename == "matrix_power.m"


@pytest.mark.parametrize(
    ("path", "part", "paint", "dark", "light"),
    [
        ("markov_chain", ".edge path", "stroke", "rgb(236, 239, 243)", "rgb(31, 35, 40)"),
        ("plots", ".scatterlayer .point", "fill", "rgb(232, 235, 239)", "rgb(34, 38, 43)"),
    ],
)
def test_pictures_follow_a_change_of_theme(visit, path, part, paint, dark, light):
    page = visit(color_scheme="dark").open(path, m=OZ).page
    expect(page.locator(part).first).to_have_css(paint, dark)
    page.get_by_test_id("stMainMenuButton").click()
    page.get_by_role("menuitemradio", name="Light").click()
    expect(page.locator(part).first).to_have_css(paint, light)
    page.get_by_role("menuitemradio", name="Dark").click()
    expect(page.locator(part).first).to_have_css(paint, dark)
    assert "light-dark" not in page.evaluate("[...document.querySelectorAll('style')].map(x => x.textContent).join()")
