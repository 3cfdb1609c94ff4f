"""A number like `7,500` or `1.000` in a gradebook export. Student 00102 has 8 out of 10, and 00105 is absent."""

import pytest

from exercises import UserError
from tests.grader.tables.samples import xlsx
from viager.reports import Gradebook, Request, write_outputs
from viager.reports.gradebook_numbers import readings
from viager.reports.outputs import NeedsConfirming

ENGLISH, FRENCH = "SIS User ID", "ID d’utilisateur SIS"


def export(most, *, id=ENGLISH, separator=",", before="", classmate="", other=""):
    rows = [
        [id, "Quiz (3)", "Devoir 1 (4)"],
        ["Points Possible", "", most],
        ["00105", other, classmate],
        ["00102", "", before],
    ]
    return "\n".join(separator.join(f'"{cell}"' for cell in row) for row in rows)


@pytest.fixture
def mark(marked, bank):
    def written(data, **options):
        source = ("export", data.encode() if isinstance(data, str) else data)
        [file] = write_outputs(Request(marked(), bank, Gradebook(source, **options)), ["gradebook"]).values()
        return float(file.decode().splitlines()[-1].replace(";", ",").replace("\t", ",").split(",")[-1].strip('"'))

    return written


@pytest.mark.parametrize(
    ("text", "values"),
    [
        *[(text, [7.5]) for text in ("7,5", "7,50", "7.50", "7,5000", "07,500")],
        *[(text, [1000]) for text in ("1,000.00", "1.000,00", "1 000", "1\u00a0000,000", "1000,000", "1000.000")],
        *[(text, [1, 1000]) for text in ("1,000", "1.000")],
        *[(text, []) for text in ("", "B+", "1,00,0", "12.10.2026", "nan", "inf", "1e12")],
        ("0,750", [0.75]),
        ("7,125", [7.125, 7125]),
        ("1,000,000", [1e6]),
    ],
)
def test_only_three_digits_after_a_single_sign_have_two_readings(text, values):
    assert readings(text) == values


@pytest.mark.parametrize(
    ("data", "most"),
    [
        (export("7,500", id=FRENCH), 7.5),
        (export("10,000", separator=";"), 10),
        (export("7,500", other="3,25"), 7.5),
        (export("7,500", other="0,250"), 7.5),
        (export("7,500", classmate="6"), 7.5),
        (export("1,000", other="3.25"), 1000),
        (export("1,000", classmate="850"), 1000),
        (export("1.000"), 1),
        (export("1.000", separator=";", other="3.25"), 1),
        (export("1.000", separator=";", other="3,25"), 1000),
        (export("1.000", separator="\t", classmate="850"), 1000),
        (export("1.000,00", separator=";"), 1000),
        ('Nom d’utilisateur,"Devoir 1 [Total des points : 7,500 Note] |5"\n00102,', 7.5),
        ('Identifiant,Matricule,Note maximale,Note\nParticipant 1,00102,"10,000",', 10),
        ("Matricule;Devoir 1 (/7,500)\n00102;", 7.5),
        ("ID number;Devoir 1 (Percentage);Devoir 1 (Real)\n00105;80,000 %;6,000\n00102;-;-", 7.5),
        (xlsx([[ENGLISH, "Devoir 1 (4)"], ["Points Possible", 7.125], ["00102", ""]]), 7.125),
    ],
    ids=lambda value: "workbook" if isinstance(value, bytes) else None,
)
def test_a_maximum_is_settled_by_the_rest_of_the_file(data, most, mark):
    assert mark(data) == pytest.approx(0.8 * most)


@pytest.mark.parametrize(
    "data",
    [
        export("7,500"),
        export("7,500", separator="\t", classmate="6,250"),
        export("7,500", classmate="0"),
        export("7,500", classmate="75"),
        export("7.500", separator=";"),
        export("7,500", id=FRENCH, other="3.25"),
        export("7,500", classmate="6.50"),
        export("7.500", id=FRENCH, separator=";", other="3,25"),
        "OrgDefinedId;Quiz Points Grade;Devoir 1 Points Grade <MaxPoints:7.500>\n#00102;3,25;",
        export("7,500", separator=";", classmate="6500"),
        'ID number,Devoir 1 (Percentage),Devoir 1 (Real)\n00105,80 %,"6,000"\n00102,-,-',
    ],
)
def test_a_maximum_with_no_evidence_or_conflicting_evidence_is_asked_for(data, mark):
    for options in ({}, {"confirmed": True}, {"out_of": 20}):
        with pytest.raises(UserError, match=r"as 7\.5 or as 7,?500.*--out-of"):
            mark(data, **options)
    assert (mark(data, out_of=7.5), mark(data, out_of=7500)) == (6, 6000)


@pytest.mark.parametrize("sign", ",.")
def test_a_mark_already_there_is_read_against_the_maximum(sign, mark):
    assert mark(export("10", before=f"7{sign}500")) == 8
    with pytest.raises(NeedsConfirming, match=r"lowered from 8\.5 to 8"):
        mark(export("10", before=f"8{sign}500"))
    with pytest.raises(NeedsConfirming, match=f"'1{sign}750' of 00102 would be replaced"):
        mark(export("2000", before=f"1{sign}750", separator="\t"))
    with pytest.raises(NeedsConfirming, match=r"lowered from 1,?750 to 1,?600"):
        mark(export("2000", before=f"1{sign}750", separator="\t", other="3.25" if sign == "," else "3,25"))


def test_without_a_maximum_a_mark_that_may_be_in_the_thousands_is_not_passed_over(mark):
    assert mark("Matricule;Devoir 1\n00105;7,500\n00102;") == 8
    unclear = 'Student ID,Devoir 1\n00105,"7,500"\n00102,'
    with pytest.raises(UserError, match="--out-of"):
        mark(unclear, confirmed=True)
    assert mark(unclear, out_of=10) == 8
