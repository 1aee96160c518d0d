"""The page in Chromium. The tests share a browser and most share a tab, since both cost time."""

import re
import shutil
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

import pytest

from bipmat import parse, transpose_rotation
from bipmat.examples import EXAMPLE_3, EXAMPLE_10, EXAMPLE_17
from bipmat.web.query import Query
from proofs_tests.tools import require
from proofs_tests.web.test_pasting import EXAMPLE_10_DISPLAY, paste

SOURCE = Path(__file__).with_name("example-17.tex").read_text(encoding="utf-8")
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
TARGET_WIDTHS = """vertices => vertices.map(vertex => {
    vertex.scrollIntoView({block: "center", inline: "center"});
    const {x, y, width, height} = vertex.getBoundingClientRect();
    const hits = dx => document.elementFromPoint(x + width / 2 + dx, y + height / 2) === vertex;
    return Array.from({length: 41}, (_, k) => k - 20).filter(hits).length;
})"""
"""For each vertex, how many pixels across its middle would take a tap."""
STICKING_OUT = """() => {
    document.querySelectorAll("details").forEach(details => details.open = true);
    const sticksOut = element => {
        const frame = element.parentElement.closest(".card, body");
        return element.getBoundingClientRect().right > frame.getBoundingClientRect().right;
    };
    const search = parent => [...parent.children].flatMap(element => {
        if (sticksOut(element)) return [element.outerHTML.slice(0, 60)];
        return getComputedStyle(element).overflowX === "visible" ? search(element) : [];
    });
    return search(document.body);
}"""
"""The elements that stick out of their card or the page, and are in nothing that scrolls."""
LONG_PASTE = "1234/5 # " + "é" * 11_000
"""The page takes this, but its link is too long for an address."""


@pytest.fixture(scope="module")
def browser():
    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    require(chromium, "a browser, for the browser test: apt-get install chromium")
    require(
        find_spec("playwright"), "the browser test's driver: pip install -r .ci/requirements.txt"
    )
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=120_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@contextmanager
def new_tab(browser, port):
    """Yield a tab, which must see no script error and ask no other site."""
    home = f"http://127.0.0.1:{port}/"
    context = browser.new_context(base_url=home, permissions=["clipboard-read", "clipboard-write"])
    context.set_default_timeout(120_000)
    page = context.new_page()
    troubles = []
    page.on("pageerror", troubles.append)
    page.on("console", lambda line: "Security Policy" in line.text and troubles.append(line))
    page.on("request", lambda request: request.url.startswith(home) or troubles.append(request))
    yield page
    context.close()
    assert troubles == []


@pytest.fixture(scope="module")
def page(browser, port):
    """A phone's tab. Each test begins by loading a page in it."""
    with new_tab(browser, port) as page:
        page.set_viewport_size({"width": 320 - 17, "height": 640})  # a scroll bar may take 17
        yield page


def test_a_visit(browser, port):
    with new_tab(browser, port) as page:  # its own, since this test replaces the clock
        page.goto("./")
        paste_example_17(page)
        link = copy_a_result_and_the_link(page)
        choose_from_example_10(page)
        see_an_error_placed(page)
        confirm_from_the_keyboard(page)
        choose_a_face(page)
        open_a_witness(page)
        follow_without_scripts_on_a_phone(browser, link)
        page.goto("./")
        type_a_matrix(page)
        use_a_phone(page)


def test_an_error_leaves_the_caret_and_the_text_alone(page):
    page.goto("./")
    box = page.get_by_label("Your matrix")
    box.fill("1x2/3")
    box.press("Control+Enter")
    expect_answer(page)
    expect(page.locator("#mirror mark")).to_have_text("x")
    page.keyboard.type("4")
    assert box.input_value() == "1x2/34"

    box.evaluate("box => box.setSelectionRange(4, 6)")
    for name in "Compute", "Confirm", "Embed":
        page.get_by_role("button", name=name).click()
        expect_answer(page)
        assert box.evaluate("box => [box.selectionStart, box.selectionEnd]") == [4, 6]


def test_a_long_paste_outlives_a_reload_and_back(page):
    page.goto("./?matrix=12/3")
    page.get_by_label("Your matrix").fill(LONG_PASTE)
    expect_answer(page)
    page.get_by_role("link", name="Matrix", exact=True).click()
    expect_matrix(page, "", [])
    page.go_back()
    expect_matrix(page, LONG_PASTE, ["4"])

    page.get_by_label("Among equally large").select_option("last")
    page.get_by_label("Set", exact=True).fill("123")
    page.get_by_label("Subset").fill("2")
    expect_answer(page)
    page.reload()
    expect_matrix(page, LONG_PASTE, ["4"])
    expect(page.locator("#dimension h2")).to_contain_text("from the right")
    expect(page.locator("#embedding math")).to_have_text("0|2|0")


@pytest.mark.parametrize("way", ["reload", "back"])
def test_input_that_has_had_no_answer_is_kept_too(page, way):
    page.goto("./?matrix=12/3")
    page.route("**/", lambda route: route.abort())
    page.get_by_label("Your matrix").fill("1234/5")
    page.get_by_label("Among equally large").select_option("last")
    expect_answer(page)
    page.unroute("**/")
    expect(page.locator("#error")).to_contain_text("No answer from the server")
    if way == "reload":
        page.reload()
    else:
        page.goto("errata")
        page.go_back()
    expect_matrix(page, "1234/5", ["4"])
    expect(page.locator("#dimension h2")).to_contain_text("from the right")


def test_back_within_the_page_keeps_the_box_and_the_results_together(page):
    page.goto("./?matrix=12/3")
    page.get_by_role("link", name="Dimension 2").click()
    page.get_by_label("Your matrix").fill(LONG_PASTE)
    expect_answer(page)
    page.go_back()
    expect_matrix(page, "12/3", ["2"])
    page.go_forward()
    expect_matrix(page, LONG_PASTE, ["4"])


def test_a_bad_option_is_named_and_the_rest_is_kept(page):
    for name in "tie_break", "all", "confirm", "preview":
        page.goto(f"./?matrix=1|2/3|0&set=12&{name}=middle")
        expect_matrix(page, "1|2/3|0", [])
        expect(page.get_by_label("Set", exact=True)).to_have_value("12")
        expect(page.locator("#error")).to_contain_text(re.compile(f"{name} must be .*'middle'"))
    page.get_by_role("button", name="Compute").click()
    expect_matrix(page, "1|2/3|0", ["1"])


def test_confirm_always_says_what_it_did(page):
    page.goto("./")
    for text, words in (
        (EXAMPLE_10_DISPLAY, "Nothing in the list is confirmed"),
        ("1x/2", "because of the error"),
        (" ", "nothing to confirm yet"),
        (r"$\frac{1|2}{3|0}$ and $\frac{4|5}{6|0}$", "Open one from the list"),
    ):
        page.get_by_label("Your matrix").fill(text)
        page.get_by_role("button", name="Confirm").click()
        expect(page.locator("#confirmation")).to_contain_text(words)
    page.get_by_role("link", name="Open in the box").last.click()
    expect_matrix(page, "4|5/6|0", ["1"])
    expect(page.locator("#confirmation")).to_contain_text("engines agree")


def test_a_matrix_that_cannot_be_read_is_not_dropped(page):
    page.goto(Query(r"$\frac{1|2}{3|0}$ and $\bp{1|2}{4|0}$").link())
    expect(page.locator("#dimension strong")).to_have_text(["1"])
    expect(page.locator("#preview")).to_contain_text(r"\bp{1|2}{4|0} may be a bipartition")
    page.goto(Query(r"\left(\frac{1|2}{3|0}\right)\left(\frac{4|5}{6|0}").link())
    expect(page.locator("#error")).to_contain_text("bracket is not closed")


def test_every_view_fits_320_pixels(page):
    links = [
        "./",
        Query(str(EXAMPLE_3), set="123456789", subset="3589", tie_break="last", all=True).link(),
        Query(EXAMPLE_10_DISPLAY, confirm=True).link(),
        Query("1" * 80 + "x/2", set="1" * 80 + "x", subset="1").link(),
        "errata",
        "polytopes",
        "polytopes?name=KK(5,1)",
    ]
    for link in links:
        page.goto(link)
        assert page.evaluate(STICKING_OUT) == [], link


def test_the_errata_show_subscripts_and_superscripts(page):
    page.goto("errata")
    page.locator("code").evaluate_all("codes => codes.forEach(code => code.remove())")
    assert re.findall(r"\S*[_^]\S*|</?su[bp]>", page.locator("main").inner_text()) == []
    expect(page.locator("sub + sup")).to_have_text(["ij", "12"])


def expect(locator):
    from playwright.sync_api import expect

    return expect(locator)


def expect_answer(page):
    expect(page.locator("#ask")).to_have_attribute("data-state", "answered")


def expect_matrix(page, text, dimensions):
    expect(page.get_by_label("Your matrix")).to_have_value(text)
    expect(page.locator("#dimension strong")).to_have_text(dimensions)


def copied(page, button):
    page.get_by_role("status").evaluate("status => status.replaceChildren()")
    button.click()
    expect(page.get_by_role("status")).to_have_text("Copied.")
    return page.evaluate("navigator.clipboard.readText()")


def paste_example_17(page):
    page.evaluate("text => navigator.clipboard.writeText(text)", SOURCE)
    expect(page.get_by_label("Your matrix")).to_be_focused()
    page.keyboard.press("ControlOrMeta+V")
    expect(page.locator("#dimension strong")).to_have_text(["40", "37"])
    expect(page.locator("#preview mfrac")).to_have_count(16)
    expect(page.locator("#maximal-equalizer .kept")).to_have_count(32)


def copy_a_result_and_the_link(page):
    button = page.get_by_label("Copy the transpose-rotation as LaTeX")
    assert parse(copied(page, button)) == transpose_rotation(EXAMPLE_17)
    assert copied(page, page.get_by_label("Copy the dimension without π as Text")).startswith("37 ")
    assert copied(page, page.get_by_text("Copy link")) == page.url
    return page.url


def choose_from_example_10(page):
    box = page.get_by_label("Your matrix")
    box.fill(EXAMPLE_10_DISPLAY)
    expect(page.locator("#scanned math")).to_have_count(2)
    expect(page.locator(".error")).to_have_count(0)
    page.get_by_label("Open in the box: the matrix on line 2").click()
    expect(box).to_have_value(str(EXAMPLE_10))
    expect(page.locator("#dimension strong").first).to_have_text("10")


def type_a_matrix(page):
    """The page's clock moves only when told to, so a slow machine does not make a pause."""
    page.clock.install(time=0)
    page.clock.pause_at(10**6)

    def press(key):
        page.keyboard.type(key)
        page.clock.run_for(500)
        expect_answer(page)

    text = "1|2/3|0 12/4; 5/3 5/4"
    has_had_results = False
    for k, key in enumerate(text, 1):
        press(key)
        seen = page.evaluate(
            """() => ({
                errors: document.querySelectorAll(".error, mark, [aria-invalid=true]").length,
                help: document.querySelector("#help dl").checkVisibility(),
                results: document.querySelector("#dimension") !== null,
                dimmed: document.querySelector("#results").inert,
            })"""
        )
        valid = not paste(text[:k]).error
        has_had_results |= valid
        assert seen == {"errors": 0, "help": True, "results": has_had_results, "dimmed": not valid}
    expect(page.locator("#dimension strong")).to_have_text(["5"])

    press("|")
    expect(page.locator(".error")).to_have_count(0)
    page.clock.run_for(2000)
    expect(page.locator("#error")).to_contain_text("the input ends")
    press("0")
    expect(page.locator(".error")).to_have_count(0)
    press("x")
    expect(page.locator("#error")).to_contain_text("'x' has no meaning")
    page.clock.resume()


def use_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 667})
    page.get_by_label("Example 18").click()
    expect(page.locator("#summary")).to_have_text("Dimension 56, or 46 without π")
    expect(page.locator("#summary")).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Embed").click()
    expect(page.get_by_label("Set", exact=True)).to_be_focused()
    page.get_by_role("link", name="Polytopes").click()
    page.get_by_role("link", name="KK(3,3)", exact=True).click()
    expect(page.locator("figure title + circle:last-child")).to_have_count(44)
    assert min(page.locator("figure title + circle:last-child").evaluate_all(TARGET_WIDTHS)) >= 24


def see_an_error_placed(page):
    box = page.get_by_label("Your matrix")
    box.fill("# 𝔸\n1/2; 21/2")
    expect(page.locator("#error")).to_contain_text("Line 2, character 6")
    expect(page.locator("#mirror mark")).to_have_text("2")
    box.press("Control+Enter")
    expect(page.locator("#dimension")).to_have_count(0)
    box.fill("1/2; 3/2")
    expect(page.locator("#dimension strong")).to_have_text(["2"])
    expect(page.locator("#mirror mark")).to_have_count(0)


def confirm_from_the_keyboard(page):
    page.get_by_role("button", name="Compute").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("reference, z3 and fast engines agree")
    page.get_by_label("Your matrix").fill("12/3")
    expect(page.locator("#confirmation")).to_be_empty()


def choose_a_face(page):
    page.get_by_role("link", name="Polytopes").click()
    page.locator("figure a", has_text="(0/12; 0|0/1|2)(1/0 1/0 1/0)").press("Enter")
    expect(page.get_by_label("Your matrix")).to_have_value("(0/12; 0|0/1|2)(1/0 1/0 1/0)")
    expect(page.locator("#dimension strong")).to_have_text(["1"])


def open_a_witness(page):
    witness = "0|0/1|0 0|0|0/0|2|0"
    page.get_by_role("link", name="Errata", exact=True).click()
    page.locator("pre").get_by_role("link", name=witness).last.click()
    expect(page.get_by_label("Your matrix")).to_have_value(witness)
    expect(page.get_by_label("Among equally large")).to_have_value("last")
    expect(page.locator("#dimension strong")).to_have_text(["1", "0"])


def follow_without_scripts_on_a_phone(browser, link):
    phone = {"width": 360, "height": 740}
    page = browser.new_page(java_script_enabled=False, viewport=phone, color_scheme="dark")
    page.goto(link)
    expect(page.get_by_label("Your matrix")).to_have_value(SOURCE)
    expect(page.locator("#dimension strong")).to_have_text(["40", "37"])
    assert page.evaluate("document.documentElement.scrollWidth") == phone["width"]
    page.get_by_label("Set", exact=True).fill("123456789")
    page.get_by_label("Subset").fill("3589")
    page.keyboard.press("Enter")
    expect(page.locator("#embedding math")).to_have_text("0|0|3|5|0|89")
    page.get_by_label("Among equally large").select_option("last")
    with page.expect_navigation():
        page.get_by_role("button", name="Compute").click()
    page.go_back()
    expect(page.get_by_label("Among equally large")).to_have_value("first")
    page.context.close()
