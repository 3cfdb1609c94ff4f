"""Whatever graders do to a class's sheets, each mark is right or its student is on the review list."""

import random
from functools import cache

import pytest

from exercises import load_bank
from tests.sweeps import sweep
from tests.viager.marking.test_whole_classes import as_file, honest_answers, issued_to
from viager.marking import Override, mark_files
from viager.sets import issue, make_set

EXERCISES = ["2.14", "2.20", "2.22", "7.4", "7.12"]
RIGHT = "0.19865,0.1*exp(-0.5*t),8.93,13.49,0.09405"


@cache
def honest_class(size, seed):
    """The set, and each student's id and answers."""
    bank, chance = load_bank(), random.Random(seed)
    issued = issued_to(size, EXERCISES, bank)
    answers = (honest_answers(paper, bank, chance) for paper in issued.papers)
    rows = [
        [paper.owner, *(own.get(item, "") if chance.random() < 0.9 else "" for item in issued.items)]
        for paper, own in zip(issued.papers, answers, strict=True)
    ]
    return issued, rows


def split(sheets, chance):
    """Two graders share a sheet, by items or by students."""
    header, *rows = sheets.pop(chance.randrange(len(sheets)))
    if chance.random() < 0.3:
        cut = chance.randint(0, len(rows))
        sheets += [[header, *rows[:cut]], [header, *rows[cut:]]]
        return
    first = {at for at in range(1, len(header)) if chance.random() < 0.5}
    for side in (True, False):
        sheets.append(
            [header, *([c if not at or (at in first) == side else "" for at, c in enumerate(r)] for r in rows)]
        )


def reorder(sheets, chance):
    at = chance.randrange(len(sheets))
    header, *rows = sheets[at]
    order = [0, *chance.sample(range(1, len(header)), len(header) - 1)]
    sheets[at] = [[row[index] for index in order] for row in (header, *chance.sample(rows, len(rows)))]


def duplicate(sheets, chance):
    header, *rows = sheet = chance.choice(sheets)
    copies = [list(row) for row in rows if chance.random() < 0.5]
    if chance.random() < 0.5:
        sheets.append([header, *copies])
    else:
        sheet += copies


def shift_boxes(sheets, chance):
    """A typist skips an empty box, or leaves one too many. No answer falls off the sheet."""
    header, *rows = chance.choice(sheets)
    for row in chance.sample(rows, min(3, len(rows))):
        if blanks := [at for at in range(1, len(header)) if not row[at]]:
            row.pop(chance.choice(blanks))
            row.insert(chance.randint(1, len(row)), "")


def shift_rows(sheets, chance):
    """Two neighbours get each other's answers."""
    _, *rows = chance.choice(sheets)
    if len(rows) > 1:
        at = chance.randrange(len(rows) - 1)
        rows[at][1:], rows[at + 1][1:] = rows[at + 1][1:], rows[at][1:]


def mangled(issued, rows, chance):
    sheets = [[["student", *issued.items], *map(list, rows)]]
    shift = chance.choice([shift_boxes, shift_rows, None])
    for change in [*chance.choices([split, reorder, duplicate], k=chance.randint(0, 4)), *filter(None, [shift])]:
        change(sheets, chance)
    chance.shuffle(sheets)
    return [(f"{'abcdef'[at]}.csv", as_file(sheet)[1]) for at, sheet in enumerate(sheets) if sheet[1:]], shift


def silent_faults(issued, rows, files, bank):
    """The students whose mark is not that of the tidy sheet, and of whom no pressing line speaks."""
    tidy = mark_files(issued, [as_file([["student", *issued.items], *rows])], bank)
    marks = mark_files(issued, files, bank)
    listed = {line.student for line in marks.to_review if not line.is_routine}
    moved = {s.student for s in marks.students if s.score != tidy.by_student[s.student].score}
    return moved - listed, moved


@pytest.mark.parametrize("seed", sweep(range(60), quick=5))
def test_every_mark_is_right_or_on_the_review_list(seed, bank):
    issued, rows = honest_class(10, seed % 5)
    files, shift = mangled(issued, rows, random.Random(seed))
    silent, moved = silent_faults(issued, rows, files, bank)
    assert silent == set()
    assert shift or not moved


@pytest.mark.sweep
def test_an_honest_class_is_hardly_ever_suspected_of_a_shift(bank):
    issued, rows = honest_class(200, 1)
    marks = mark_files(issued, [as_file([["student", *issued.items], *rows])], bank)
    assert sum(line.kind == "shifted_answers" for line in marks.review) <= 2


def shifts(marks):
    return [(line.student, line.message.en) for line in marks.to_review if line.kind == "shifted_answers"]


def test_a_shifted_row_says_where_its_answers_fit_until_it_is_marked_by_hand(marked):
    rows = f"00101,{RIGHT}", "00102,0.19865,8.93,13.49,0.09405,"
    [(student, message)] = shifts(marked(*rows))
    assert student == "00102" and "fit the next boxes: Q1b → Q2a, Q2a → Q2b, Q2b → Q3a" in message
    overrides = [Override("00102", item, 2) for item in ("Q1b", "Q2a", "Q2b", "Q3a")]
    assert shifts(marked(*rows, overrides=overrides[1:]))
    assert not shifts(marked(*rows, overrides=overrides))


def test_a_column_pasted_a_row_too_low_lists_the_student_who_seems_absent(bank):
    issued = issued_to(3, EXERCISES, bank)
    keys = [[f"{item.answer:.7g}" for item in paper.items] for paper in issued.papers]
    rows = [["student", *issued.items], ["s000"], ["s001", *keys[0]], ["s002", *keys[1]]]
    found = shifts(mark_files(issued, [as_file(rows)], bank))
    assert {student for student, _ in found} == {"s000", "s001", "s002"}
    assert "fit the paper of s000, in the row above" in found[0][1]


def test_answers_under_the_wrong_version_are_noticed(bank):
    issued = issue(make_set({"question": [{"exercise": "2.22"}]}), 3, bank, secret="tests").issued
    row = ["s1", "A", *(f"{item.answer:.7g}" for item in issued.by_owner["C"].items)]
    [(_, message)] = shifts(mark_files(issued, [as_file([["student", "version", *issued.items], row])], bank))
    assert "fit version C" in message


def test_answers_sorted_apart_from_their_names_are_traced_to_their_papers(bank):
    issued = issued_to(8, EXERCISES, bank)
    keys = [[f"{item.answer:.7g}" for item in paper.items] for paper in issued.papers]
    rows = [[paper.owner, *keys[(at + 3) % 8]] for at, paper in enumerate(issued.papers)]
    found = shifts(mark_files(issued, [as_file([["student", *issued.items], *rows])], bank))
    assert {student for student, _ in found} == set(issued.by_owner)
    assert "fit the paper of s003." in found[0][1]
