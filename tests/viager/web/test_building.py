"""The builder, without a browser."""

import io
from zipfile import ZipFile

import pytest
from streamlit.testing.v1 import AppTest

from exercises import Text, UserError
from tests.viager.sets.classroom import BANK, issued_set
from tests.viager.web import screen
from viager.export import FORMATS, zipped
from viager.export.zip_file import build
from viager.sets import dump_issued, load_issued, make_set, read_set, write_set
from viager.sets.draft import SetDraft
from viager.web import jobs
from viager.web.building.session import BuildSession
from viager.web.uploads import open_issued

EVERY_OPTION = {
    "title": "T",
    "course": "C",
    "date": "D",
    "instructions": "One\nTwo",
    "language": "fr",
    "paper": "a4",
    "shuffle": True,
    "tolerance": "0.25%",
    "follow_through": 0.75,
    "imprecise": 0,
    "arithmetic": False,
    "question": [
        {
            "exercise": "2.11",
            "parts": ["expectation", "q1"],
            "points": [1.125, 2],
            "numbers": "course",
            "givens": {"n": 5, "mu1": 0.125},
            "tolerance": {"q1": 0.00001, "expectation": "2%"},
            "follow_through": 0,
            "imprecise": 0.25,
            "arithmetic": True,
        },
        {"pick": ["2.20", "2.22"], "tolerance": 0.01},
        {"topic": "two_lives", "points": 1000},
    ],
}


def session_with(*questions, **fields):
    return BuildSession(SetDraft.of(make_set({"question": list(questions) or [{"exercise": "2.11"}]})), **fields)


def files(set_zip):
    archive = ZipFile(io.BytesIO(set_zip.data))
    return {name: archive.read(name) for name in archive.namelist()}


@pytest.mark.parametrize("lang", ["fr", "en"])
def test_a_set_loses_no_option_on_the_page(lang):
    original = make_set(EVERY_OPTION)
    assert original.model_fields_set == set(type(original).model_fields)
    session = session_with()
    session.open(("set.toml", write_set(original).encode()), BANK)
    app = AppTest.from_string("from viager.web.building import show\nshow()", default_timeout=60)
    app.session_state["building"], app.session_state["language"] = session, lang
    for question in session.draft.questions:
        app.session_state[f"fold-options-{question.serial}"] = app.session_state[f"fold-more-{question.serial}"] = True
    assert screen.works(app.run())
    first = session.draft.questions[0].serial
    assert app.text_input(f"box-givens-mu1-{first}").value == {"fr": "0,125", "en": "0.125"}[lang]
    # Every box typed again as it is shown.
    for box in app.text_input:
        box.set_value(f"{box.value} ")
    assert screen.works(app.run())
    assert read_set(("again.toml", write_set(session.draft.question_set(BANK)).encode())) == original


def test_a_late_student_changes_no_other_paper():
    before = issued_set({"exercise": "2.11"}, owners=2)
    session = session_with(formats=frozenset({"markdown", "key"}), split=True)
    session.open(("papers.zip", zipped({"folder/issued.json": dump_issued(before)})), BANK)
    session.pasted = "00001\n00999"
    made = files(build(session.order(BANK, tuple(FORMATS)), BANK))
    after = load_issued(("issued.json", made["issued.json"]))
    assert after.papers[:2] == before.papers and after.papers[2].owner == "00999"
    assert after.students[:2] == before.students
    assert {name.split("/")[1][:5] for name in made if name.endswith(".md")} == {"00999"}
    assert b"00001" in made["key.csv"] and b"00999" in made["key.csv"]


def test_making_the_papers_again_keeps_the_numbers():
    session = session_with(audience="versions", formats=frozenset())
    first = build(session.order(BANK, ()), BANK)
    session.draft.top.put("title", "A typo mended")
    assert build(session.order(BANK, ()), BANK, first.issued).issued.papers == first.issued.papers
    assert build(session.order(BANK, ()), BANK).issued.papers != first.issued.papers


def test_every_format_has_its_place_in_the_zip():
    session = session_with(
        {"exercise": "2.11", "parts": ["q1"]}, audience="versions", versions=1, formats=frozenset(FORMATS)
    )
    names = files(build(session.order(BANK, tuple(FORMATS)), BANK))
    assert {"papers.pdf", "solutions.pdf", "latex/papers.tex", "markdown/papers.md"} <= set(names)
    assert all(any(name.endswith(format.suffix) for name in names) for format in FORMATS.values())
    assert "add one random question from each category" in names["read-me.txt"].decode()


@pytest.mark.parametrize(
    ("upload", "reason"),
    [
        (("a.zip", b"PK broken"), "damaged"),
        (("a.zip", zipped({"other.txt": b""})), "exactly one"),
        (("a.zip", zipped({"issued.json": bytes(10_000_001)})), "10 MB"),
        (("a.json", b"{}"), "not an issued set"),
        (("a.toml", b"import os"), "not valid TOML"),
    ],
)
def test_a_refused_file_changes_nothing(upload, reason):
    session = session_with()
    draft = session.draft
    session.open(upload, BANK)
    assert reason in session.faults["open"].en and session.draft is draft


def test_the_size_of_a_class_is_limited(monkeypatch):
    with pytest.raises(UserError, match="10,000 questions"):
        session_with(*[{"exercise": "2.11"}] * 11, audience="versions", versions=1000).order(BANK, ())
    monkeypatch.setattr("viager.web.uploads.MOST_PAPERS", 2)
    with pytest.raises(UserError, match="This page takes"):
        open_issued(("issued.json", dump_issued(issued_set({"exercise": "2.11"}, owners=3))))


def test_jobs_are_few_and_end(monkeypatch):
    monkeypatch.setattr(jobs, "_WAIT_SECONDS", 0)
    with jobs.long_job(), jobs.long_job(), jobs.long_job("marking"), pytest.raises(UserError, match="already"):
        jobs.long_job().__enter__()
    monkeypatch.setattr(jobs, "MOST_SECONDS", -1)
    for _ in range(jobs.AT_ONCE + 1):  # a job that fails gives its place back
        with pytest.raises(UserError, match="minutes allowed"), jobs.long_job() as stages:
            stages(Text("Étape", "Stage"))


def test_chosen_columns_outlive_a_line_added_to_a_pasted_list():
    session = session_with(audience="paste", pasted="SID\tLogin\n00101\tzfic")
    session.roster_upload().choose("id", 0, 1)
    session.pasted += "\n00102\taexe"
    assert [student.id for student in session.order(BANK, ("key",)).owners] == ["zfic", "aexe"]


def test_no_papers_are_made_from_a_roster_whose_ids_are_in_doubt():
    session = session_with()
    session.take_roster(("class.csv", b"Name,Pers\nAn Fictif,00101\n"))
    with pytest.raises(UserError, match="Choose the column of ids"):
        session.order(BANK, ("key",))
    session.roster_upload().choose("id", 0, 1)
    assert [student.id for student in session.order(BANK, ("key",)).owners] == ["00101"]
