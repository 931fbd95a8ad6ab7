"""The report and a notebook's view, used in headless Chromium as a reader would use them."""

import io
import json
import math
import re
import subprocess
import unicodedata
from dataclasses import replace
from urllib.parse import unquote

import cadquery.func as cq
import numpy as np
import pytest
from PIL import Image
from support.browser import Browser
from support.helpers import needs
from support.solids import part

import mechwright as mw
from mechwright.assemblies.motion import Carried, Scheduled, Sliding, Turning
from mechwright.core.inputs import SectionArea
from mechwright.design.reading import Heading
from mechwright.outputs.report.writing import write_report
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.mechanics.timing import Move, Timeline

pytestmark = [pytest.mark.slow, needs("chromium", "chromium")]

NAME = "</script><img src=x onerror=ran=1>"
TITLE = '"}</style></title><script>ran=1</script>'
BASE, ARM, POST, FLAG, GUARD = range(5)
ON_ARM, ON_BASE, ON_GUARD = (45, 0, 20), (-40, -50, 10), (0, 95, 40)  # points of their top faces


@pytest.fixture(scope="module")
def assembly():
    """An arm that strikes a post after half a turn. The flag rises and swings on the arm, about a leaning axis."""
    stand = mw.AssemblyBuilder("stand")
    stand.place(part("post", cq.box(10, 10, 30)), grounded=True)
    turn, leaning = mw.Rotation(mw.Frame(), 1), mw.Frame.along((1, 2, 3), (20, 0, 70))
    rise = Sliding(mw.Frame(), Scheduled(Timeline(Move(0.1, 0.3, 15), Move(0.6, 0.9, -15, ramp=0.2))))
    swing = Turning(leaning, Scheduled(Timeline(Move(0.2, 0.5, 2.0))))
    builder = mw.AssemblyBuilder("crank")
    builder.place(part("base", cq.box(160, 160, 10)), grounded=True)
    arm = part(NAME, cq.box(80, 20, 9))
    builder.place(arm, on=mw.Frame((25, 0, 11)), motion=turn, grounded=True)
    builder.include(stand.finish(), on=mw.Frame((-60, 0, 10)), grounded=True)
    flag = part("flag", cq.box(8, 8, 8), bought_as="Flag 8")
    builder.place(flag, on=mw.Frame((30, 0, 70)), motion=Carried(swing, Carried(rise, turn)), grounded=True)
    builder.place(part("guard", cq.box(60, 20, 40), bought_as="Guard 60"), on=mw.Frame((0, 95, 0)), grounded=True)
    whole = builder.finish()
    return replace(whole, members=(*whole.members[:GUARD], replace(whole.members[GUARD], guard=True)))


@pytest.fixture(scope="module")
def package(assembly, tmp_path_factory):
    mw.build(assembly, folder := tmp_path_factory.mktemp("package"), {"title.name": TITLE})
    return folder


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    browser = Browser(tmp_path_factory.mktemp("profile"))
    yield browser
    browser.close()


class Page:
    def __init__(self, browser, file):
        self.browser = browser
        browser.open(file, (420, 460))
        self.do("$('.stage').scrollIntoView({block: 'end'})")

    def do(self, expression):
        """Its value, once whatever it caused is drawn. `view` is the viewer, and `$` finds an element."""
        return self.browser.evaluate(f"""(async () => {{
            const $ = (selector) => document.querySelector(selector), view = await $(".viewer").viewer;
            const value = {expression};
            await new Promise(requestAnimationFrame);
            return value;
        }})()""")

    def pixel(self, point):
        box = self.do("$('canvas').getBoundingClientRect().toJSON()")
        x, y = self.do(f"view.camera.project({list(point)})")
        return box["x"] + x, box["y"] + y

    def colour(self, point):
        x, y = self.pixel(point)
        return Image.open(io.BytesIO(self.browser.screenshot())).convert("RGB").getpixel((round(x), round(y)))

    def slide(self, control, value):
        slider = f"$('[data-control={control}]')"
        self.do(f"Object.assign({slider}, {{value: {value}}}).dispatchEvent(new Event('input'))")

    def clicked(self, point):
        """The name on the card after a click there, or None. It closes the card again."""
        self.browser.mouse(self.pixel(point))
        name = self.do("$('.card').checkVisibility() ? $('.card strong').textContent : null")
        self.browser.press("Escape")
        return name


@pytest.fixture
def page(browser, package):
    yield Page(browser, package / "index.html")
    assert browser.complaints() == []


def text_of(pdf, *options):
    command = ["pdftotext", "-layout", *map(str, options), "-", "-"]
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()


def test_the_verdict_leads_names_stay_text_and_nothing_is_fetched(page, browser, package):
    assert page.do("document.body.innerText").split("\n\n")[2].startswith("FAIL: do not make these parts.")
    assert page.do("[document.title, $('h1').textContent]") == [TITLE, TITLE]
    assert page.clicked(ON_ARM) == NAME
    page.do("$('.marker').click()")
    assert page.do("$('.banner').innerText").startswith(f"{NAME} and stand/post overlap")
    assert page.do("[typeof ran, document.querySelectorAll('img[src=x]').length]") == ["undefined", 0]
    asked = {each["request"]["url"] for each in browser.reported("Network.requestWillBeSent")}
    assert {url for url in asked if not url.startswith("data:")} == {(package / "index.html").as_uri()}
    # Were a name ever left unescaped, the page's policy would still refuse it.
    page.do("document.body.appendChild(document.createElement('script')).append('ran = 1')")
    assert page.do("typeof ran") == "undefined"
    assert "Content Security Policy" in browser.complaints()[0]
    browser.events.clear()


def test_it_moves_as_the_clearance_check_does(page, browser, assembly):
    for pose in (0, 0.137, 0.25, 0.41, 0.777, 1):
        shown = np.reshape(page.do(f"view.scene.placements({pose})"), (-1, 3, 4))
        true = np.array([member.at(pose).matrix[:3] for member in assembly.members])
        assert shown[..., :3] == pytest.approx(true[..., :3], abs=3e-5)
        assert shown[..., 3] == pytest.approx(true[..., 3], abs=0.012)
    points = np.reshape(page.do(f"[...view.scene.parts[{BASE}].points]"), (-1, 3))
    assert {tuple(point) for point in points} == {(x, y, z) for x in (-80, 80) for y in (-80, 80) for z in (0, 10)}

    page.slide("pose", 0.75)
    assert [page.clicked(point) for point in (ON_ARM, (0, -45, 20))] == ["base", NAME]
    page.do("$('[data-control=play]').click()")
    assert any(page.do("view.pose") != 0.75 for _ in range(10))
    browser.press(" ")
    stopped = page.do("view.pose")
    assert page.do("view.pose") == stopped == pytest.approx(float(page.do("$('[data-control=pose]').value")), abs=1e-3)


@needs("pdftotext", "poppler-utils")
def test_a_click_gives_the_parts_card_and_its_own_sheet(page, browser, package):
    browser.mouse(page.pixel(ON_BASE))
    facts = page.do("$('.card dl').innerText").split("\n")
    assert facts == ["Item", "1", "Material", "S235", "Mass", "2.01 kg", "Quantity", "1"]  # 256 cm3 at 7.85
    for item, name in enumerate(["base", NAME, "post"]):
        page.do(f"$('[data-part=\"{item}\"]').click()")
        sheet, *files = page.do("[...document.querySelectorAll('.card a')].map((a) => a.getAttribute('href'))")
        assert [(package / unquote(file)).stat().st_size > 0 for file in files] == [True, True]
        number = re.fullmatch(r"drawings\.pdf#page=(\d+)", sheet)[1]
        text = text_of((package / "drawings.pdf").read_bytes(), "-f", number, "-l", number)
        assert [each for each in ("base", NAME, "post", "stand") if each in text] == [name]
    page.do("$('.card').addEventListener('click', (event) => { event.preventDefault(); opened = event.target.hash })")
    page.do("globalThis.opened = $('.close').click()")
    browser.mouse(page.pixel(ON_BASE), clicks=2)
    assert page.do("opened") == "#page=3"  # after the whole and the stand


def test_a_finding_is_marked_and_shown_at_its_pose(page, package):
    (finding,) = json.loads((package / "manifest.json").read_text(encoding="utf-8"))["clearance"]["findings"]
    red, green, blue = page.colour((25, 0, 20))
    assert red > 2 * max(green, blue)
    page.do("$('.verdict button').click()")
    assert page.do("view.pose") == pytest.approx(finding["pose"]) == pytest.approx(0.5, abs=0.05)
    marker = page.do("$('.marker').getBoundingClientRect().toJSON()")
    assert (marker["x"] + marker["width"] / 2, marker["y"] + marker["height"] / 2) == pytest.approx(
        page.pixel(finding["at_mm"]), abs=1
    )
    red, green, blue = page.colour((-60, 0, 40))  # the post's top
    assert blue > 2 * red
    assert min(page.colour((-60, -30, 10))) > 220  # the base has faded


def test_guards_come_off_and_an_exploded_view_parts_the_parts(page):
    assert page.clicked(ON_GUARD) == "guard"
    page.do("$('[data-cover=guards]').click()")
    assert page.clicked(ON_GUARD) is None
    assert not page.do("$('[data-cover=lid]').checkVisibility()")

    def apart():
        centres = [page.do(f"view.centreOf({member})") for member in (BASE, POST)]
        return math.dist(*centres)

    assert apart() == pytest.approx(math.hypot(60, 20))
    page.slide("explode", 1)
    assert apart() == pytest.approx(2 * math.hypot(60, 20))
    assert page.clicked(page.do(f"view.centreOf({FLAG})")) == "flag"


def test_mouse_keys_and_fingers_move_the_view(page, browser):
    def along_x():
        return np.subtract(page.pixel((80, 0, 0)), page.pixel((-80, 0, 0)))

    page.do("$('[data-view=front]').click()")
    start, (x, y) = along_x(), page.pixel((0, 0, 5))
    assert start[0] > 100 and start[1] == pytest.approx(0)
    near = page.pixel((0, -80, 5))[0]
    browser.mouse((x, y), (x + 60, y))
    assert page.pixel((0, -80, 5))[0] > near + 10  # the near side follows the hand
    assert not page.do("$('.card').checkVisibility()")
    for key in ["ArrowLeft"] * 3 + ["+"]:
        browser.press(key)
    assert along_x() == pytest.approx(1.25 * start, abs=1e-6)
    browser.send("Emulation.setTouchEmulationEnabled", enabled=True)
    browser.touch([(x - 40, y), (x + 40, y)], [(x - 20, y), (x + 20, y)])
    assert along_x() == pytest.approx(0.625 * start, abs=0.01)
    browser.touch([page.pixel((0, -80, 5))])
    assert page.do("$('.card strong').innerText") == "base"
    browser.send("Emulation.setTouchEmulationEnabled", enabled=False)


@pytest.mark.parametrize("lacking", ["script", "WebGL"])
def test_the_pictures_stand_in_for_the_view(browser, package, lacking):
    no_webgl = "HTMLCanvasElement.prototype.getContext = () => null"
    added = browser.send("Page.addScriptToEvaluateOnNewDocument", source=no_webgl)
    browser.open(package / "index.html", script=lacking != "script")
    browser.send("Page.removeScriptToEvaluateOnNewDocument", **added)
    shown = "[...document.querySelectorAll('{}')].filter((each) => each.checkVisibility()).length"
    counts = [browser.evaluate(shown.format(each)) for each in (".pictures img", "canvas, button", ".lacking")]
    assert counts == [2, 0, lacking == "WebGL"]


@needs("pdftotext", "poppler-utils")
def test_print_has_the_pictures_and_no_controls(page, browser):
    pdf = browser.pdf()
    images = subprocess.run(["pdfimages", "-list", "-"], input=pdf, capture_output=True, check=True).stdout
    assert len(images.splitlines()[2:]) == 3  # with and without the guard, and the finding
    text = text_of(pdf)
    assert all(words in text for words in ("Checked by", "Bill of materials", "FAIL", "Page 1 of"))
    assert not any(words in text for words in ("Explode", "Show", "Filter"))


@mw.formula("Stress", method="Navier", symbol="sigma")
def mean_stress(F: mw.Force, A: SectionArea) -> mw.Stress:
    return F / A


def long_report(folder, elements, lines):
    """Each element has so many checks, and three times the steps. One check of element 2 fails."""
    working = Working()
    for element in range(elements):
        for line in range(lines):
            here = working.about(f"element{element}.piece{line}")
            for kind in ("Tension", "Shear", "Bending"):
                force = 1000 * (element + 1) + line
                stress = here.record(mean_stress(force, force / 50), title=kind)
            here.at_most("stress", stress, 40 if (element, line) == (2, 3) else 100, remedy="Thicken it.")
    write_report(mw.Outcome("plant", working.finish(None), ()), Heading(), folder)
    return folder / "index.html"


def visible(browser, selector):
    every = f"[...document.querySelectorAll('{selector}')]"
    return browser.evaluate(f"{every}.filter((each) => each.checkVisibility()).map((each) => each.innerText)")


def filter_by(browser, words):
    browser.evaluate("document.querySelector('#filter').select()")
    browser.send("Input.insertText", text=words)


def test_a_long_report_is_folded_but_for_what_fails_and_can_be_filtered(browser, tmp_path):
    browser.open(long_report(tmp_path, 25, 40))
    assert len(visible(browser, "summary")) == 50
    assert {row.partition(".")[0] for row in visible(browser, "tr.line")} == {"element2"}
    filter_by(browser, "ELEMENT17.piece39 shear")
    (row,) = visible(browser, "tr.line")
    letters = unicodedata.normalize("NFKC", "".join(row.split()))  # a formula's letters are drawn in italics
    assert letters == "18.119ShearNavierσ=FAF=18039N;A=360.78mm250MPa"
    browser.evaluate("document.querySelector('nav a').click()")
    assert len(visible(browser, "tr.line")) == 40


@needs("pdftotext", "poppler-utils")
@pytest.mark.parametrize("script", [True, False])
def test_print_holds_every_step_however_the_page_was_folded_or_filtered(browser, tmp_path, script):
    browser.open(long_report(tmp_path, 4, 10), script=script)
    if script:
        filter_by(browser, "piece7")
    numbers = re.findall(r"^\s*(\d+\.\d+) +(?:Tension|Shear|Bending) .* 50.MPa", text_of(browser.pdf()), re.M)
    assert numbers == [f"{chapter}.{step}" for chapter in range(1, 5) for step in range(1, 31)]


def test_a_notebook_shows_the_view_in_a_frame_of_its_own(browser, assembly, tmp_path):
    shown = assembly.members[ARM].part._repr_mimebundle_()
    assert shown["text/plain"].startswith(NAME)
    (file := tmp_path / "notebook.html").write_text(f'<meta charset="utf-8">{shown["text/html"]}', encoding="utf-8")
    browser.open(file, (400, 540))
    *_, frame = browser.reported("Runtime.executionContextCreated")
    drawn = """document.querySelector(".viewer").viewer.then((view) => {
        view.draw();
        const member = view.renderer.memberAt(view.camera.project(view.camera.target));
        return [view.scene.parts[member].card.name, typeof ran, origin];
    })"""
    assert browser.evaluate(drawn, contextId=frame["context"]["id"]) == [NAME, "undefined", "null"]
    assert browser.complaints() == []
