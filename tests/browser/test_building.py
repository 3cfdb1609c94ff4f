"""An instructor's two minutes: from an empty page to a zip of papers."""

import csv
import io
import tomllib
from pathlib import Path
from zipfile import ZipFile

from playwright.sync_api import expect

from tests.browser.campus import Tab
from tests.browser.harness import PHONE, badly_typeset, keyed, overflow, serious_violations, settle
from viager.sets import load_issued

EXAMPLES = Path(__file__).parents[2] / "examples"


def upload(page, key, path):
    page.locator(f'[class*="st-key-upload-{key}"] input[type="file"]').set_input_files(path)


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).click()
    return Path(download.value.path()).read_bytes()


def add(page, number, title):
    page.get_by_role("combobox", name="Exercise to add").fill(title)
    page.get_by_role("option", name=title).click()
    expect(page.locator(".st-key-preview-offer .katex").first).to_be_visible()
    page.get_by_role("button", name="Add", exact=True).click()
    expect(page.get_by_label(f"Points for question {number}")).to_be_visible()
    settle(page)


def test_build_a_set_and_download_it(server, visit):
    page = visit(f"{server.url}/build")
    add(page, 1, "2.11 ")
    add(page, 2, "7.4 ")
    page.get_by_label("Points for question 1").fill("2,5")  # a French decimal in an English browser
    page.get_by_label("Points for question 2").fill("4")
    page.get_by_label("Title").fill("Quiz <b>1</b>")
    expect(page.locator(".tally")).to_contain_text("2 questions · 6.5 points · about")
    # Straight from the box to the button: the title must not be lost.
    saved = tomllib.loads(downloaded(page, "Save the set file").decode())
    assert saved["title"] == "Quiz <b>1</b>"
    assert saved["question"] == [{"exercise": "2.11", "points": 2.5}, {"exercise": "7.4", "points": 4}]

    upload(page, "roster", {"name": "class.csv", "mimeType": "text/csv", "buffer": b"id,name\n007,Ann\n008,Bob\n"})
    expect(page.get_by_text("Ann (007)")).to_be_visible()
    page.get_by_role("button", name="Make the papers").click()
    archive = ZipFile(io.BytesIO(downloaded(page, "Download the zip (2 papers)")))
    expect(page.get_by_text("marking needs its file issued.json")).to_be_visible()
    assert archive.namelist() == ["issued.json", "set.toml", "papers.pdf", "solutions.pdf", "key.csv", "responses.xlsx"]
    assert archive.read("papers.pdf").startswith(b"%PDF")
    first, second = load_issued(("issued.json", archive.read("issued.json"))).papers
    assert (first.owner, second.owner) == ("007", "008")
    assert first.questions[0].givens != second.questions[0].givens
    key = list(csv.DictReader(io.StringIO(archive.read("key.csv").decode("utf-8-sig"))))
    assert (key[0]["student"], float(key[0]["answer"])) == ("007", first.questions[0].answers[0])
    assert serious_violations(page) == []


def test_an_example_on_a_phone_in_french(server, visit):
    page = visit(f"{server.url}/build", locale="fr-CA", viewport=PHONE)
    page.get_by_text("Partir d’un exemple").click()
    upload(page, "set", EXAMPLES / "quiz.toml")
    expect(page.get_by_label("Points de la question 1")).to_have_value("3; 1")
    page.get_by_text("Aperçu, parties et options").first.click()
    page.get_by_text("Autres options").click()
    keyed(page, "question-").get_by_label("Tolérance", exact=True).fill("0,5 %")
    saved = tomllib.loads(downloaded(page, "Enregistrer le fichier de série").decode())
    expected = tomllib.loads((EXAMPLES / "quiz.toml").read_text(encoding="utf-8"))
    expected["question"][0]["tolerance"] = "0.5%"
    assert saved == expected
    settle(page)
    assert (overflow(page), badly_typeset(page), serious_violations(page)) == (0, [], [])


def test_the_columns_of_a_roster_are_named_and_can_be_chosen(server, visit):
    tab = Tab(visit(server.url, viewport=PHONE).context, server.url).go("build")
    page = tab.page
    roster = b"Name,<i>Pers</i>,Role\nAn Fictif,00101,Student\nSam Essai,00102,Student\nPaule Prof,,Instructor\n"
    upload(page, "roster", {"name": "class.csv", "mimeType": "text/csv", "buffer": roster})
    expect(page.get_by_role("alert")).to_contain_text("No known header marks the ids")
    tab.choose("roster-id", "<i>Pers</i>")
    expect(page.get_by_text("2 students: An Fictif (00101) · Sam Essai (00102)")).to_be_visible()
    expect(page.get_by_text("Id: column B ('<i>Pers</i>'). Name: column A ('Name').")).to_be_visible()
    expect(page.get_by_text("Left out (Instructor): Paule Prof.")).to_be_visible()
    tab.choose("roster-name-0", "None")
    expect(page.get_by_text("2 students: 00101 · 00102")).to_be_visible()
    settle(page)
    assert not overflow(page)
    assert serious_violations(page) == []
