"""The page in Chromium. It is one test, so that only one browser is started."""

import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest

from bipmat import parse, transpose_rotation
from bipmat.examples import EXAMPLE_3, EXAMPLE_10, EXAMPLE_17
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


@pytest.fixture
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


def test_a_visit(browser, port):
    home = f"http://127.0.0.1:{port}/"
    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"])
    context.set_default_timeout(120_000)
    page = context.new_page()
    troubles = []
    page.on("pageerror", troubles.append)
    page.on("console", lambda line: "Security Policy" in line.text and troubles.append(line))
    page.on("request", lambda request: request.url.startswith(home) or troubles.append(request))
    page.goto(home)

    paste_example_17(page)
    link = copy_a_result_and_the_link(page)
    choose_from_example_10(page)
    see_an_error_placed(page)
    confirm_from_the_keyboard(page)
    choose_a_face(page)
    open_a_witness(page)
    follow_without_scripts_on_a_phone(browser, link)
    page.goto(home)
    type_example_3(page)
    use_a_phone(page)
    assert troubles == []


def expect(locator):
    from playwright.sync_api import expect

    return expect(locator)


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


def type_example_3(page):
    """The page's clock moves only when told to, so a slow machine does not make a pause."""
    page.clock.install(time=0)
    page.clock.pause_at(10**6)

    def press(key):
        page.keyboard.type(key)
        page.clock.run_for(500)
        expect(page.locator("#ask")).to_have_attribute("data-state", "answered")

    has_had_results = False
    for k, key in enumerate(str(EXAMPLE_3), 1):
        press(key)
        seen = page.evaluate(
            """() => ({
                errors: document.querySelectorAll(".error, mark, [aria-invalid=true]").length,
                help: document.querySelector("#help dl").checkVisibility(),
                results: document.querySelector("#dimension") !== null,
                dimmed: document.querySelector("#results").inert,
            })"""
        )
        valid = not paste(str(EXAMPLE_3)[:k]).error
        has_had_results |= valid
        assert seen == {"errors": 0, "help": True, "results": has_had_results, "dimmed": not valid}
    expect(page.locator("#dimension strong")).to_have_text(["6"])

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
    # The caret goes to the character, so typing mends it.
    expect(box).to_have_js_property("selectionStart", 10)
    page.keyboard.press("Delete")
    page.keyboard.press("Delete")
    page.keyboard.type("3")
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
