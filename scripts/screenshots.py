"""Make the pictures of the manual, in docs/images/, by using Viager as the guides describe.

    python scripts/screenshots.py [NAME...]

With no name, it makes them all. It needs Chromium, Poppler's pdftoppm and the `dev` extra. Numbers are the course's or
come from a fixed secret, and the students are the invented ones of examples/. Look at a picture before committing it.
"""

import argparse
import io
import os
import re
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path

from PIL import Image, ImageChops, ImageOps

from exercises import load_bank
from grader.roster import read_roster
from tests.browser.campus import Campus, Tab
from tests.browser.harness import PATIENCE, guard, keyed, running_chromium, serving, settle
from viager.course import Terms
from viager.export import export
from viager.sets import issue, load_issued, read_set

ROOT = Path(__file__).parents[1]
EXAMPLES, IMAGES = ROOT / "examples", ROOT / "docs" / "images"
# Tall enough that no page scrolls, and wide enough that the menu takes one line.
WINDOW = {"width": 1100, "height": 3000}
SHARPNESS, COLOURS = 1.25, 128
MARGIN, GAP = 20, 12  # pixels
PICTURES = {}


def picture(function):
    """Register a function that returns an image. `own_exercise` makes docs/images/own-exercise.png."""
    PICTURES[function.__name__.replace("_", "-")] = function
    return function


class Studio:
    """The browser and the servers that the pictures share. Each starts on first use, and `stack` stops them all."""

    def __init__(self, stack):
        self.stack, self.outside = stack, []
        self.folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))

    def run(self, *arguments):
        """Run a `viager` command in the scratch folder."""
        command = [sys.executable, "-m", "viager", *map(str, arguments)]
        ended = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        if ended.returncode:
            sys.exit(ended.stderr)

    def serve(self, *arguments):
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        return self.stack.enter_context(serving(folder, *arguments)).url

    @cached_property
    def browser(self):
        return self.stack.enter_context(running_chromium())

    @cached_property
    def plain_server(self):
        return self.serve()

    @cached_property
    def course(self):
        """A course that has published the quiz of examples/marking: its `Campus`, its address and the set's number."""
        campus = Campus(self.folder / "course", read_roster(EXAMPLES / "roster.csv"), language="en")
        self.stack.callback(campus.course.close)
        published = campus.course.sets.publish(campus.instructor, load_issued(EXAMPLES / "marking"), Terms())
        return campus, self.serve("--course", campus.folder), published.publication.id

    def tab(self, url=None, locale="en-CA"):
        """Open a browser that has no history."""
        context = self.browser.new_context(locale=locale, viewport=WINDOW, device_scale_factor=SHARPNESS)
        context.set_default_timeout(4 * PATIENCE * 1000)
        guard(context, self.outside)
        return Tab(context, url or self.plain_server)


def between(tab, first, last):
    """Photograph the page from the top of the element `first` to the foot of the element `last`."""
    page = tab.page
    last.wait_for()
    page.evaluate("document.activeElement.blur()")
    page.mouse.move(0, 0)
    settle(page)
    page.wait_for_function("document.fonts.status === 'loaded' && document.getAnimations().length === 0")
    top, foot = first.bounding_box()["y"] - 4, last.bounding_box()
    clip = {"x": 0, "y": top, "width": WINDOW["width"], "height": foot["y"] + foot["height"] + 4 - top}
    return Image.open(io.BytesIO(page.screenshot(clip=clip)))


def top_of_pdf(data, share):
    """Render the upper `share` of a PDF's first page, and go on to the next blank gap so that nothing is cut in two."""
    png = subprocess.run(["pdftoppm", "-png", "-r", "120", "-singlefile"], input=data, capture_output=True, check=True)
    page = Image.open(io.BytesIO(png.stdout))
    ink, foot = ImageOps.invert(page.convert("L")), round(page.height * share)
    while ink.crop((0, foot, page.width, foot + GAP)).getbbox():
        foot += 1
    return page.crop((0, 0, page.width, foot))


def save(image, path):
    """Give the image an even margin, and write it with few colours to keep the file small."""
    image = image.convert("RGB")
    background = image.getpixel((0, 0))
    content = ImageChops.difference(image, Image.new("RGB", image.size, background)).getbbox()
    framed = ImageOps.expand(image.crop(content), MARGIN, background)
    framed.quantize(COLOURS, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(path, optimize=True)


def answer(tab, letter, typed, verdict):
    """Type the answer to a part, and return its verdict, which must be the one that the guide describes."""
    box = tab.page.get_by_label(re.compile(rf"(Answer|Réponse) \({letter}\)"))
    box.fill(typed)
    box.press("Enter")
    shown = keyed(tab.page, f"verdict-{verdict}").last
    shown.wait_for()
    settle(tab.page)
    return shown


def heading(tab, text):
    return tab.page.get_by_role("heading", name=text).first


def build_page(studio, example):
    """Open the Build page on an example set, with the roster of examples/."""
    tab = studio.tab().go("build")
    tab.unfold("Start from an example")
    tab.page.get_by_role("button", name=example).click()
    tab.page.get_by_label("Points for question 1").wait_for()
    settle(tab.page)
    keyed(tab.page, "upload-roster").locator("input[type=file]").set_input_files(EXAMPLES / "roster.csv")
    tab.sees("6 students")
    settle(tab.page)
    return tab


@picture
def practice(studio):
    tab = studio.tab().go("?exercise=2.11")
    return between(tab, keyed(tab.page, "masthead"), answer(tab, "a", "0.63212", "mistake"))


@picture
def practice_fr(studio):
    tab = studio.tab(locale="fr-CA").go("?exercise=7.4")
    answer(tab, "a", "8,886", "mistake")
    return between(tab, tab.page.locator("h1"), answer(tab, "b", "(((a)+P)(1+i) - b*q51)/(1-q51)", "follow_through"))


@picture
def progress(studio):
    tab = studio.tab().go("?exercise=7.4")
    answer(tab, "a", "8.931", "correct")
    answer(tab, "b", "13.49", "correct")
    answer(tab.go("?exercise=2.11"), "a", "0.63212", "mistake")
    tab.go("progress")
    return between(tab, tab.page.locator("h1"), tab.page.get_by_text("Annual reserves").last)


@picture
def build(studio):
    tab = build_page(studio, "Midterm examination")
    return between(tab, heading(tab, "Questions"), tab.page.get_by_role("button", name="Save the set file"))


@picture
def paper(studio):
    bank = load_bank()
    midterm, roster = read_set(EXAMPLES / "midterm.toml", bank), read_roster(EXAMPLES / "roster.csv")
    files, _ = export(issue(midterm, roster, bank, secret="manual").issued, "pdf", bank)
    [data] = files.values()
    return top_of_pdf(data, 0.68)


@picture
def moodle_export(studio):
    tab = build_page(studio, "Devoir 1")
    for label in ("Papers to print", "Solutions", "Answer key", "Response sheet", "Moodle questions"):
        keyed(tab.page, "ticks-formats").get_by_text(label, exact=True).click()
        settle(tab.page)
    tab.page.get_by_role("button", name="Make the papers").click()
    notes = tab.page.locator(".notes", has_text="Import the file once")
    return between(tab, heading(tab, "Documents"), notes)


@picture
def review(studio):
    tab = studio.tab().go("mark")
    tab.page.get_by_text("Try it on an invented class").click()
    return between(tab, tab.page.get_by_text("5 graded"), tab.page.get_by_text("For your information"))


@picture
def feedback(studio):
    studio.run("grade", EXAMPLES / "marking", EXAMPLES / "marking" / "responses.csv", "--out", "marks", "--feedback")
    [file] = (studio.folder / "marks" / "feedback").glob("00104*")
    return top_of_pdf(file.read_bytes(), 0.5)


@picture
def course_paper(studio):
    campus, url, number = studio.course
    tab = studio.tab(url).sign_in(campus.token("00103")).go(f"course?set={number}")
    tab.type("0.376")
    return between(tab, tab.page.locator("h1"), keyed(tab.page, "reading-set").first)


@picture
def course_set(studio):
    campus, url, number = studio.course
    handed_in = {
        "00101": {"Q1a": "0.09381", "Q1b": "0.04*exp(-0.42*t)", "Q2a": "993.46", "Q2b": "1868.68", "Q3a": "0.18198"},
        "00104": {"Q1a": "0.30232", "Q2a": "477.79", "Q2b": "982.54", "Q3a": "0.04377"},
    }
    for student, answers in handed_in.items():
        campus.course.work.hand_in(campus.who(student), number, answers, student)
    tab = studio.tab(url).sign_in(campus.token("instructor")).go(f"course?set={number}")
    return between(tab, tab.page.locator("h1"), tab.page.get_by_role("region", name="Marks", exact=True))


@picture
def own_exercise(studio):
    studio.run("new", "mine/pure_endowment.py")
    tab = studio.tab(studio.serve("--exercises", studio.folder / "mine")).go("?exercise=X1")
    return between(tab, tab.page.locator("h1"), answer(tab, "a", "1.05^-10", "mistake"))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(PICTURES))
    names = parser.parse_args().names or list(PICTURES)
    if unknown := [name for name in names if name not in PICTURES]:
        parser.error(f"no picture is named {', '.join(unknown)}; choose among {', '.join(PICTURES)}")
    # The invented course must never be written to a real database.
    os.environ.pop("VIAGER_DATABASE_URL", None)
    with ExitStack() as stack:
        studio = Studio(stack)
        for name in names:
            path = IMAGES / f"{name}.png"
            save(PICTURES[name](studio), path)
            print(f"{path.relative_to(ROOT)}: {path.stat().st_size / 1000:.0f} kB", flush=True)
    if studio.outside:
        sys.exit(f"The pages tried to reach {', '.join(studio.outside)}")


if __name__ == "__main__":
    main()
