"""Each export is read back by a parser that is not ours, and compared with answers worked out by hand."""

import csv
import io
import re
import shutil
import subprocess
from xml.etree import ElementTree

import openpyxl
import pytest
from markdown_it import MarkdownIt
from pypdf import PdfReader

from exercises import Wording
from grader import Verdict, grade
from grader.responses import read_responses
from grader.roster import Student
from tests.viager.sets.classroom import BANK, HOSTILE, bank_with, by_hand, issued_set, revised_bank
from viager.export import FORMATS, export, save
from viager.sets import issue, restore

FORCES = {"exercise": "2.11", "parts": ["q1", "density", "q_deferred"], "points": 4}
ISSUED = issued_set(FORCES, {"exercise": "2.4", "points": 3}, title="Homework", course="Life II", date="March 2")
ODD = issued_set(
    FORCES, owners=[Student(text, f"N {text}") for text in HOSTILE], title=HOSTILE[3], instructions="\n".join(HOSTILE)
)


def main_file(issued, name, bank=BANK):
    return next(iter(export(issued, name, bank).files.values()))


def tool(*command, data):
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout.decode()


def pages(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("reading a PDF back needs poppler's pdftotext")
    return [" ".join(page.split()) for page in tool("pdftotext", "-layout", "-", "-", data=pdf).split("\f")[:-1]]


def answers(paper):
    expected = by_hand(paper.questions[0].givens)
    decimals = {part: restore(paper.questions[0], BANK).problem.keys[part].decimals for part in ("q1", "q_deferred")}
    return [f"{expected[part]:.{count}f}" for part, count in decimals.items()]


def markdown_words(source):
    """The text that a reader of Markdown finds, which must hold no raw HTML and no link."""
    blocks = MarkdownIt("commonmark").enable("table").parse(source.decode())
    tokens = [token for block in blocks for token in (block, *(block.children or ()))]
    assert not {"html_block", "html_inline", "link_open"} & {token.type for token in tokens}
    return "".join(token.content if token.type == "text" else " " for token in tokens)


def latex_words(source):
    """The text that LaTeX would print. A special character that is not escaped is lost."""
    named = {"backslash": "\\", "less": "<", "greater": ">", "quotedbl": '"', "asciitilde": "~", "asciicircum": "^"}
    signs = r"\\text([a-z]+)\{\}|\\([#$%&_{}])|%.*|\\[a-zA-Z]+|[{}#$&_^~<>]"
    return re.sub(signs, lambda sign: sign[2] or named.get(sign[1], ""), source.decode())


def test_each_paper_starts_a_sheet_is_numbered_and_holds_no_answer():
    pdf = main_file(ISSUED, "pdf")
    printed, metadata = pages(pdf), tool("pdfinfo", "-meta", "-", data=pdf) + tool("pdfinfo", "-", data=pdf)
    for paper in ISSUED.papers:
        own = [number for number, page in enumerate(printed) if paper.code in page]
        assert own[0] % 2 == 0
        assert all(f"Page {k} of {len(own)}" in printed[number] for k, number in enumerate(own, 1))
        top = ["Homework", "Life II", "March 2", "7 points", "4/3 point", ISSUED.names[paper.owner], paper.owner]
        assert all(text in printed[own[0]] for text in top)
        assert not any(text in "".join(printed) + metadata for text in [*answers(paper), "Solution", "±"])
    assert "(letter)" in metadata


def test_a_paper_of_one_page_has_a_blank_back():
    assert [bool(page) for page in pages(main_file(issued_set(FORCES), "pdf"))][:5] == [True, False, True, False, True]


def test_a_large_class_is_one_file_in_order_and_the_same_each_time(monkeypatch):
    issued, calls = issued_set(FORCES, title="Quiz é"), []
    at_once = main_file(issued, "pdf")
    monkeypatch.setattr("viager.typeset.pdf._BATCH_CHARACTERS", 1)
    [joined] = export(issued, "pdf", BANK, progress=lambda done, _: calls.append(done)).files.values()
    assert pages(joined) == pages(at_once) and calls[:3] == [1, 2, 3]
    assert joined == main_file(issued, "pdf") != at_once
    reader = PdfReader(io.BytesIO(joined), strict=True)
    assert reader.metadata.title == "Quiz é" and reader.root_object["/Lang"].startswith("en")


def test_parts_of_a_grid_share_a_line_unless_their_prompts_are_long():
    pdf = main_file(issued_set({"exercise": "2.1"}, {"exercise": "E1"}, owners=1), "pdf")
    assert "six significant digits" in pages(pdf)[0]
    lines = tool("pdftotext", "-layout", "-", "-", data=pdf).splitlines()
    letters = ["".join(found) for line in lines if (found := re.findall(r"\(([a-i])\) +[A-Z]", line))]
    assert letters == ["abc", "def", "ghi", *"abcdefg"]


def test_solutions_give_each_student_their_own_answers():
    files = export(ISSUED, "solutions", BANK, split=True).files
    for paper, (name, pdf) in zip(ISSUED.papers, files.items(), strict=True):
        text = " ".join(pages(pdf))
        assert name == f"{paper.owner}_{ISSUED.names[paper.owner]}_{paper.code}-solutions.pdf"
        assert all(f"{answer} ±" in text for answer in answers(paper))
        assert f"Answer (a): {answers(paper)[0]}" in text and f"Answer (c): {answers(paper)[1]}" in text


@pytest.mark.sweep
@pytest.mark.parametrize(("language", "heading"), [("fr", "Réponse"), ("en", "Answer")])
def test_every_exercise_compiles_with_its_solution(language, heading):
    exercises = list(BANK)
    for start in range(0, len(exercises), 100):
        questions = [{"exercise": exercise.id} for exercise in exercises[start : start + 100]]
        issued = issued_set(*questions, owners=1, language=language, paper="a4")
        files, notes = export(issued, "solutions", BANK)
        text = " ".join(pages(*files.values()))
        assert not notes
        assert len(re.findall(rf"{heading} \([a-z]\)", text)) == len(issued.items)
        assert not re.findall(r".{30}(?:<<|\\[a-z]{2}|\| -|\*\*|#[a-z]+[(\[]).{30}", text)


def test_the_key():
    rows = list(csv.DictReader(io.StringIO(main_file(ISSUED, "key").decode())))
    assert list(rows[0]) == ["student", "item", "exercise", "part", "answer", "tolerance", "points"]
    for paper in ISSUED.papers:
        own = {row["item"]: row for row in rows if row["student"] == paper.owner}
        expected = by_hand(paper.questions[0].givens)["q_deferred"]
        assert (own["Q1c"]["exercise"], own["Q1c"]["part"]) == ("2.11", "q_deferred")
        assert float(own["Q1c"]["answer"]) == pytest.approx(expected, rel=1e-12)
        assert float(own["Q1c"]["tolerance"]) == paper.items[2].tolerance
        assert sum(float(row["points"]) for row in own.values()) == pytest.approx(7)


@pytest.mark.parametrize(("name", "words"), [("latex", latex_words), ("markdown", markdown_words)])
def test_sources_come_as_papers_solutions_and_figures(name, words):
    files = export(ISSUED, name, BANK).files
    papers, solutions = list(files.values())[:2]
    asked, solved = words(papers), words(solutions)
    for paper in ISSUED.papers:
        assert paper.code in asked
        assert all(answer in solved and answer.encode() not in papers for answer in answers(paper))
    assert set(re.findall(r"figures/\w+\.\w+", (papers + solutions).decode())) == set(list(files)[2:])
    for path in list(files)[2:]:
        assert pages(files[path]) if name == "latex" else len(ElementTree.fromstring(files[path]))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs TeX, which Viager itself does not")
def test_latex_compiles(tmp_path):
    save(export(ISSUED.only(["00001"]), "latex", BANK).files, tmp_path)
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "papers-solutions.tex"]
    subprocess.run(command, cwd=tmp_path, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    text = " ".join(pages((tmp_path / "papers-solutions.pdf").read_bytes()))
    assert all(answer in text for answer in answers(ISSUED.papers[0]))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs TeX, which Viager itself does not")
def test_a_latex_box_stays_on_the_page_after_a_long_form(tmp_path):
    save(export(issued_set({"exercise": "M1"}, language="en").only(["00001"]), "latex", BANK).files, tmp_path)
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "papers.tex"]
    done = subprocess.run(command, cwd=tmp_path, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    assert b"Overfull" not in done.stdout


@pytest.mark.parametrize("language", ["fr", "en"])
@pytest.mark.parametrize("split", [False, True])
@pytest.mark.parametrize("versions", [False, True])
def test_a_filled_sheet_reads_back_as_full_marks(language, split, versions):
    issued = issued_set(FORCES, {"pick": ["2.4", "2.21"]}, shuffle=True, language=language)
    issued = issue(issued.definition, 3, BANK, secret="test").issued if versions else issued
    filled = []
    for at, (name, data) in enumerate(export(issued, "sheet", BANK, split=split).files.items()):
        workbook, saved = openpyxl.load_workbook(io.BytesIO(data)), io.BytesIO()
        rows = list(workbook.active.rows)
        boxes = [(issued.papers[at], {label.value: cell for label, cell in rows})] if split else []
        for paper, row in zip(issued.papers, rows[1:], strict=True) if not split else ():
            boxes.append((paper, {header.value: cell for header, cell in zip(rows[0], row, strict=True)}))
        for paper, cells in boxes:
            for item in paper.items:
                problem = restore(item.question, BANK).problem
                assert (cells[item.name].value, cells[item.name].number_format) == (None, "@")
                cells[item.name].value = Wording(problem, language).shown(problem.keys[item.part])
        workbook.save(saved)
        filled.append((name, saved.getvalue()))
    responses = read_responses(filled, issued.items, issued.directory)
    assert not [notice for notice in responses.notices if notice.kind != "missing_column"]
    submissions = [submission for attempts in responses.submissions.values() for submission in attempts]
    assert [submission.paper for submission in submissions] == list(issued.by_owner)
    for submission in submissions:
        for item in issued.by_owner[submission.paper].items:
            typed = {item.part: submission.answers[item.name].text}
            assert grade(restore(item.question, BANK).problem, typed, language)[item.part].verdict is Verdict.CORRECT


@pytest.mark.parametrize(
    ("name", "text_of"),
    [
        ("pdf", lambda data: " ".join(pages(data))),
        ("markdown", markdown_words),
        ("latex", latex_words),
    ],
)
def test_odd_names_print_as_typed(name, text_of):
    text = text_of(main_file(ODD, name))
    assert [typed for typed in HOSTILE if f"N {typed}" not in text or text.count(typed) < len(HOSTILE) + 2] == []


def test_odd_names_are_no_formulas_and_no_paths():
    rows = list(openpyxl.load_workbook(io.BytesIO(main_file(ODD, "sheet"))).active.rows)[1:]
    assert [(row[0].value, row[0].data_type) for row in rows] == [(text, "s") for text in HOSTILE]
    owners = {row[0] for row in csv.reader(io.StringIO(main_file(ODD, "key").decode()))}
    assert owners == {"student", "'=1+1", *HOSTILE[1:]}
    names = export(ODD, "sheet", BANK, split=True).files
    assert len(names) == len(HOSTILE) and not any(re.search(r'^[.=]|[/\\<>:"|?*]', name) for name in names)


@pytest.mark.parametrize("name", ["key", "pdf", "solutions", "latex", "markdown"])
def test_a_changed_exercise_is_reported_by_each_export(name):
    notes = export(ISSUED, name, revised_bank()).notes
    assert len(notes) == 3 and "part 'q1'" in notes[0].en and "Papers affected: 3" in notes[0].en


def test_the_issued_key_outlives_its_exercise():
    assert main_file(ISSUED, "key", revised_bank()) == main_file(ISSUED, "key")
    files, notes = export(ISSUED, "key", bank_with(id="gone"))
    assert files["key.csv"] == main_file(ISSUED, "key") and "unchecked" in notes[0].en
    text = " ".join(pages(main_file(ISSUED.only(["00001"]), "solutions", revised_bank())))
    assert f"In (a), the answer issued is {answers(ISSUED.papers[0])[0]}" in text
    assert f"{answers(ISSUED.papers[0])[0]} ±" in text


@pytest.mark.parametrize("name", FORMATS)
def test_progress_rises_to_the_end(name):
    calls = []
    export(issued_set(FORCES), name, BANK, progress=lambda *call: calls.append(call))
    assert calls == sorted(calls) and calls[-1] == (3, 3)
