"""A DataFrame, wherever a table is taken."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from exercises import UserError
from grader.responses import read_responses
from grader.roster import Directory, Student, read_roster
from grader.tables import read_sheets

ZOE, AN = Student("111222333", "Côté, Zoé"), Student("111222444", "Nguyen, An")
CLASS = pd.DataFrame({"matricule": [ZOE.id, AN.id], "nom": [ZOE.name, AN.name]})
NUMBERS = CLASS.astype({"matricule": "int64"})


@pytest.mark.parametrize(
    ("values", "dtype", "text", "kind"),
    [
        (["00101"], "string", "00101", "text"),
        (['="00101"'], object, "00101", "text"),
        ([101], "category", "101", "number"),
        ([101], "float64", "101", "number"),
        ([2**53 + 1], "Int64", "9007199254740993", "number"),
        ([0.1 + 0.2], "float64", "0.30000000000000004", "number"),
        ([1.5e-7], "Float64", "0.00000015", "number"),
        ([1e-300], "float64", "1e-300", "number"),
        *[([0.19865], dtype, "0.19865", "number") for dtype in ("float32", "Float32", "float32[pyarrow]")],
        ([Decimal("0.250")], object, "0.250", "number"),
        ([Fraction(1, 3)], object, "1/3", "number"),
        ([True], "boolean", "TRUE", "text"),
        (["2026-03-04"], "datetime64[ns]", "2026-03-04", "date"),
        (["2026-03-04 10:02"], "datetime64[ns, UTC]", "2026-03-04 10:02:00+00:00", "date"),
        ([np.inf], "float64", "#NUM!", "error"),
        ([[1, 2]], object, "[1, 2]", "error"),
    ],
)
def test_a_value_reads_as_in_a_workbook_and_a_missing_one_is_blank(values, dtype, text, kind):
    [sheet] = read_sheets(pd.DataFrame({"row": ["a", "b"], "x": pd.Series([*values, None], dtype=dtype)}))
    assert [sheet.cell(row, 1)[:2] for row in sheet.rows] == [("x", "text"), (text, kind), ("", "text")]


@pytest.mark.parametrize(
    "frame",
    [
        CLASS,
        NUMBERS,
        CLASS.astype("category"),
        pd.concat([NUMBERS, pd.DataFrame({"matricule": [np.nan]})]),
        CLASS.set_index("matricule"),
        CLASS.set_index("matricule", drop=False),
        CLASS.set_index(["matricule", "nom"]),
        CLASS.set_index("matricule")["nom"],
        CLASS.set_index("matricule").rename_axis(None),
        NUMBERS.set_index("matricule").rename_axis(None),
        CLASS.set_axis([507, 12]),
        CLASS.set_axis([50_007, 50_012]),
        pd.concat({"Group A": CLASS[:1], "Group B": CLASS[1:]}),
        CLASS.set_axis([0, 1], axis="columns"),
        CLASS.set_axis(pd.MultiIndex.from_tuples([("student", "id"), ("name", np.nan)]), axis="columns"),
        CLASS.assign(a=1, b=2, c=pd.NaT).set_axis(["matricule", "nom", 2026, None, None], axis="columns"),
        pd.concat([CLASS.assign(role="Student"), pd.DataFrame({"matricule": ["9"], "role": ["Teacher"]})]),
    ],
)
def test_a_roster_is_read_however_its_frame_is_laid_out(frame):
    before = frame.copy()
    assert read_roster(frame) == (ZOE, AN)
    assert frame.equals(before)


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (pd.concat([CLASS, CLASS[:1]]), "DataFrame, row 3: The id '111222333' is repeated from line 1"),
        (NUMBERS.astype({"matricule": "float32"}), r"DataFrame, row 1: .* '1\.11\d+e\+08'"),
        (CLASS.assign(matricule=[1.0, 123456789012345678.0]), r"DataFrame, row 2: .*e\+17"),
        (CLASS.assign(matricule=["1", pd.Timestamp("2026-03-04")]), "DataFrame, row 2, column A: .*2026-03-04"),
        (CLASS[:0], "The roster is empty"),
        (pd.DataFrame(), "DataFrame: This file is empty"),
        (pd.DataFrame(np.ones((1, 1001))), "limit of 1,?000 columns"),
    ],
)
def test_a_bad_roster_is_refused_with_its_row(frame, message):
    with pytest.raises(UserError, match=message):
        read_roster(frame)


def read(sources):
    return read_responses(sources, ["Q1a", "Q1b"], Directory([Student("00101"), Student("00102")]))


def texts(responses):
    last = {id: sent[-1].answers for id, sent in responses.submissions.items()}
    return {id: {item: cell.text for item, cell in cells.items() if cell.text} for id, cells in last.items()}


WIDE = pd.DataFrame({"student": ["00101", "00102"], "Q1a": [0.25, 7.0], "Q1b": ["exp(-t)", pd.NA]})
LONG = WIDE.melt("student", var_name="item", value_name="answer")


@pytest.mark.parametrize(
    "sources",
    [
        WIDE,
        [WIDE.astype({"student": "float64"})],
        [LONG],
        [LONG.set_index(["student", "item"])["answer"]],
        [LONG.pivot(index="student", columns="item")],
        [WIDE.set_index("student").set_axis(pd.MultiIndex.from_product([["Q1"], ["a", "b"]]), axis="columns")],
        [WIDE[["student", "Q1a"]], WIDE[["student", "Q1b"]]],
        [WIDE[:1], ("more.csv", b"student,Q1a,Q1b\n00102,7,\n")],
    ],
)
def test_responses_are_read_however_their_frames_are_laid_out(sources):
    assert texts(read(sources)) == {"00101": {"Q1a": "0.25", "Q1b": "exp(-t)"}, "00102": {"Q1a": "7"}}


def test_responses_get_the_checks_that_a_file_gets():
    rows = [[101, 0.25, 0.26, pd.Timestamp("2026-03-04")], [999, 1, 1, 2]]
    found = read([pd.DataFrame(rows, columns=["student", "Q1a", "Q1a", "Q1b"], dtype=object)])
    assert [(notice.kind, notice.place.text.en) for notice in found.notices] == [
        ("leading_zeros", "DataFrame, row 1, column A"),
        ("damaged_cell", "DataFrame, row 1, column B"),
        ("damaged_cell", "DataFrame, row 1, column D"),
        ("unknown_student", "DataFrame, row 2"),
    ]


def test_a_column_of_times_orders_a_student_s_rows():
    times = pd.to_datetime(["2026-03-04 11:00:00.5", "2026-03-04 09:00:00.0"]).tz_localize("America/Toronto")
    assert texts(read([WIDE.assign(student="00101", submitted=times)]))["00101"]["Q1a"] == "0.25"
