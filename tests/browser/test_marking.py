"""A grader's round: upload, review, override, regrade, download, and take the work up again."""

import csv
import io
from zipfile import ZipFile

from playwright.sync_api import expect

from tests.browser.harness import PHONE, badly_typeset, keyed, overflow, serious_violations, settle
from tests.browser.test_building import downloaded, upload
from tests.viager.reports.classroom import RESPONSES, homework
from viager.sets import dump_issued

# Awa is absent from RESPONSES. Here she has mistyped her id, and has the last question right.
STRAY = b"<b>999,,,,,0.09405\n"


def file(name, data):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}


def start(server, visit, **options):
    page = visit(f"{server.url}/mark", **options)
    upload(page, "issued", file("issued.json", dump_issued(homework())))
    upload(page, "responses", file("responses.csv", RESPONSES + STRAY))
    expect(page.locator(".ledger")).to_be_visible()
    settle(page)
    return page


def choose(page, label, typed):
    box = page.get_by_role("combobox", name=label)
    # A scroll closes the list, and its event comes a frame late.
    box.evaluate("box => (box.scrollIntoView({block: 'center'}), new Promise(done => setTimeout(done, 200)))")
    box.fill(typed)
    page.get_by_role("option", name=typed).click()
    settle(page)


def row(page, student):
    return page.get_by_role("region", name="Marks", exact=True).get_by_role("row", name=student)


def test_upload_review_override_regrade_download_and_resume(server, visit):
    page = start(server, visit)
    expect(row(page, "00103")).to_contain_text("3 / 10")
    expect(row(page, "00105")).to_contain_text("Absent")

    expect(keyed(page, "doubt-").first).to_contain_text("<b>999")
    choose(page, "This submission belongs to", "Awa")
    page.get_by_role("button", name="Assign").click()
    expect(row(page, "00105")).to_contain_text("2 / 10")

    page.get_by_text("See and mark Q3a").click()
    page.get_by_label("Points, out of 2").fill("7")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Give points from 0 to 2.")).to_be_visible()
    page.get_by_label("Points, out of 2").fill("1,5")
    page.get_by_label("Comment").fill("Right on paper")
    page.get_by_label("Comment").press("Enter")
    expect(row(page, "00103")).to_contain_text("4.5 / 10")
    expect(page.get_by_text("See and mark Q3a")).to_have_count(0)
    expect(page.get_by_text("are not downloaded")).to_be_visible()

    page.get_by_text("Change a tolerance").click()
    page.get_by_text("Drop: it counts for nobody").click()
    expect(page.get_by_label("Amount or percentage")).to_have_count(0)
    page.get_by_role("button", name="See who moves").click()
    expect(page.get_by_role("region", name="Marks that change").get_by_role("row", name="00102")).to_contain_text(
        "4 / 6"
    )
    expect(row(page, "00102")).to_contain_text("8 / 10")
    assert serious_violations(page) == []
    page.get_by_role("button", name="Apply").click()
    expect(row(page, "00102")).to_contain_text("4 / 6")

    page.get_by_role("button", name="Make the files").click()
    data = downloaded(page, "Download the zip")
    expect(page.get_by_text("are not downloaded")).to_have_count(0)
    archive = ZipFile(io.BytesIO(data))
    marks = csv.DictReader(io.StringIO(archive.read("marks.csv").decode("utf-8-sig")))
    assert [float(line["score"]) for line in marks] == [6, 4, 3.5, 0, 2]
    assert "Right on paper" in archive.read("overrides.csv").decode()
    assert archive.read("report.pdf").startswith(b"%PDF")

    page = visit(f"{server.url}/mark")
    upload(page, "issued", file("marks.zip", data))
    expect(row(page, "00103")).to_contain_text("3.5 / 6")
    expect(row(page, "00105")).to_contain_text("2 / 6")


def test_a_students_answers_on_a_phone_in_french(server, visit):
    page = start(server, visit, locale="fr-CA", viewport=PHONE)
    choose(page, "Ouvrir les réponses de", "00102")
    expect(page.locator(".facts").nth(2)).to_contain_text("9,50 $")
    expect(page.get_by_text("Démarche juste.")).to_be_visible()
    page.get_by_text("Ajuster Q2a").click()
    expect(page.get_by_label("Points, sur 2")).to_have_value("0")
    settle(page)
    assert (overflow(page), badly_typeset(page), serious_violations(page)) == (0, [], [])


def test_an_unknown_order_and_a_lowered_mark_are_put_to_the_grader(server, visit):
    page = start(server, visit)
    upload(page, "responses", file("late.csv", b"student,Q1a,Q1b,Q2a,Q2b,Q3a\n00101,0.19865,t,7,7,7\n"))
    expect(row(page, "00101")).to_contain_text("Held")
    keyed(page, "doubt-").filter(has_text="late.csv").get_by_role("button", name="This submission counts").click()
    expect(row(page, "00101")).to_contain_text("2 / 10")

    page.get_by_text("Fill in a Moodle").click()
    export = b"OrgDefinedId,Devoir 1 Points Grade,End-of-Line Indicator\n#00101,9,#\n"
    upload(page, "gradebook", file("export.csv", export))
    page.get_by_role("button", name="Make the files").click()
    expect(page.get_by_text("00101 would be lowered from 9 to 2")).to_be_visible()
    names = ZipFile(io.BytesIO(downloaded(page, "Download the zip"))).namelist()
    assert "marks.csv" in names and "gradebook-brightspace.csv" not in names
    page.get_by_role("button", name="I confirm these marks").click()
    expect(page.get_by_text("00101 is lowered from 9 to 2")).to_be_visible()
    archive = ZipFile(io.BytesIO(downloaded(page, "Download the zip")))
    assert b"#00101,2,#" in archive.read("gradebook-brightspace.csv")
