"""Marks and item statistics as DataFrames. The sample class has 10, 8, 3 and 0 out of 10, and one absence."""

import io
import subprocess
import sys
from dataclasses import replace

import pandas as pd
import pytest

from exercises import UserError
from viager.marking import Decisions, Marks, Override, mark_files
from viager.reports import Request, statistics_frame, write_outputs


@pytest.fixture
def adjusted(marked):
    return marked(decisions=Decisions().dropping("Q1b"), overrides=[Override("00103", "Q2a", 0.5)])


def written(marks, bank, name):
    return pd.read_csv(io.BytesIO(write_outputs(Request(marks, bank), ["csv"])[name]), dtype=str, keep_default_na=False)


def assert_agree(frame, file):
    for name in frame.columns.intersection(file.columns):
        if pd.api.types.is_numeric_dtype(frame[name]):
            expected = pd.to_numeric(file[name], errors="coerce").tolist()
            assert frame[name].astype(float).tolist() == pytest.approx(expected, nan_ok=True), name
        else:
            assert frame[name].tolist() == file[name].tolist(), name


def test_ids_keep_their_zeros_and_an_absence_is_not_a_zero(marked):
    scores = marked().to_frame().set_index("student")["score"]
    assert scores.dropna().to_dict() == {"00101": 10, "00102": 8, "00103": 3, "00104": 0}
    assert pd.isna(scores["00105"]) and scores.mean() == 5.25 and scores.dtype == float


def test_a_held_student_has_no_score_and_no_items(marked):
    marks = marked("00101,0.19865,,,,", "00102,0,19865,1,2,3,4")
    held = marks.to_frame().set_index("student").loc["00102"]
    assert held["status"] == "held" and pd.isna(held["score"]) and pd.isna(held["attempt"])
    assert set(marks.items_frame()["student"]) == {"00101"}


def test_the_time_is_the_one_on_the_clock_with_or_without_a_zone(marked):
    marks = marked("00101,2026-09-21 10:02 -0400,1", "00102,2026-09-21 10:05,1", header="student,submitted,Q1a")
    assert marks.to_frame()["submitted"].dropna().dt.strftime("%H:%M").tolist() == ["10:02", "10:05"]


def test_the_frames_agree_with_the_files(adjusted, bank):
    students, items = adjusted.to_frame(), adjusted.items_frame()
    file = written(adjusted, bank, "marks.csv")
    assert list(students) == list(file)
    assert_agree(students.drop(columns="submitted"), file)
    assert_agree(items, written(adjusted, bank, "items.csv"))
    assert items.groupby("student")["points"].sum().tolist() == students["score"].dropna().tolist()


def test_item_statistics_are_those_that_pandas_finds_from_the_items(adjusted):
    items = adjusted.items_frame().query("adjustment != 'dropped'")
    points = items.pivot(index="student", columns="in_set", values="points")
    found = statistics_frame(adjusted).set_index("in_set")
    assert found["students"].to_dict() == dict.fromkeys(["Q1a", "Q2a", "Q2b", "Q3a"], 4)
    assert found["blank"].to_dict() == (items["typed"] == "").groupby(items["in_set"]).sum().to_dict()
    assert found["difficulty"].to_dict() == pytest.approx((points.mean() / 2).to_dict())
    with_the_rest = {item: points[item].corr(points.drop(columns=item).sum(axis=1)) for item in points}
    assert found["discrimination"].to_dict() == pytest.approx(with_the_rest)


@pytest.mark.parametrize("frame_of", [Marks.to_frame, Marks.items_frame, statistics_frame])
def test_an_empty_class_has_the_same_columns_and_no_rows(frame_of, marked):
    full, empty = frame_of(marked()), frame_of(replace(marked(), students=()))
    assert len(empty) == 0 and empty.dtypes.to_dict() == full.dtypes.to_dict()
    assert not any(map(pd.api.types.is_object_dtype, full.dtypes))


def test_a_frame_of_responses_gets_the_marks_of_its_file(issued, batch, bank, marked):
    responses = pd.read_csv(batch / "responses.csv", sep=None, engine="python", encoding="utf-8-sig")
    assert mark_files(issued, responses, bank).to_frame().equals(marked().to_frame())


def test_marks_given_back_as_responses_are_refused(issued, bank, marked):
    for frame in (marked().to_frame(), marked().items_frame()):
        with pytest.raises(UserError, match="holds scores, not answers"):
            mark_files(issued, [frame], bank)


def test_marking_does_not_import_pandas(viager):
    program = (
        "import sys, viager.marking, viager.reports; from viager.cli.application import app;"
        "app(['grade', 'hw', 'r.csv', '--out', 'marks'], standalone_mode=False);"
        "sys.exit(not __import__('os').path.exists('marks/marks.csv') or 'pandas' in sys.modules)"
    )
    run = subprocess.run([sys.executable, "-X", "utf8", "-c", program], capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stderr
