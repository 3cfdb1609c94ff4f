import csv
import io
import json
from pathlib import Path

import pytest

from exercises import UserError, load_bank
from viager.reference import chuard
from viager.reference.errata import errors_by_source
from viager.reference.tables import BASES, life_table, read_rate

DATA = Path(__file__).parents[2] / "data"
PUBLISHED = {record["id"]: record for record in json.loads((DATA / "published.json").read_text(encoding="utf-8"))}
TABLES = {"table/SULT": "ultimate", "table/Standard Select": "select", "table/ILT": "illustrative"}


def rows_of(content, **dialect):
    return {int(row["x"]): row for row in csv.DictReader(io.StringIO(content.decode("utf-8-sig")), **dialect)}


@pytest.mark.parametrize("id", [id for id, record in PUBLISHED.items() if record["topic"] in TABLES])
def test_the_download_has_the_published_rows(id):
    record = PUBLISHED[id]
    basis = BASES[TABLES[record["topic"]]]
    row = rows_of(life_table(basis, basis.usual_rate).csv("en"))[record["givens"]["x"]]
    for name, printed in record["answer"].items():
        column = name.removeprefix("1000").removeprefix("*").removesuffix(" endowment")
        value = float(row[column]) * (1000 if name.startswith("1000") else 1)
        # At ages 0 and 2 the published 1000 A is one unit of its fourth decimal below the table's own value.
        units = 1.5 if id in ("ilt-0", "ilt-2") else 0.6
        assert value == pytest.approx(printed, abs=units / 10 ** len(str(printed).partition(".")[2])), name


@pytest.mark.parametrize("rate", [-0.1, 0, 0.0325, 0.5])
@pytest.mark.parametrize("id", ["ultimate", "illustrative"])
def test_the_columns_follow_the_recursions_at_any_rate(id, rate):
    rows = rows_of(life_table(BASES[id], rate).csv("en"))
    for age in (20, 64, 109):
        now, later = ({name: float(cell) for name, cell in rows[a].items()} for a in (age, age + 1))
        q, v = now["q_x"], 1 / (1 + rate)
        assert now["adue_x"] == pytest.approx(1 + v * (1 - q) * later["adue_x"])
        assert now["A_x"] == pytest.approx(v * q + v * (1 - q) * later["A_x"])
        assert now["2A_x"] == pytest.approx(v**2 * (q + (1 - q) * later["2A_x"]))


def test_a_french_download_holds_the_same_numbers_for_a_french_spreadsheet():
    table = life_table(BASES["select"], 0.04)
    french, english = rows_of(table.csv("fr"), delimiter=";"), rows_of(table.csv("en"))
    assert b"." not in table.csv("fr")
    assert {name: cell.replace(",", ".") for name, cell in french[50].items()} == english[50]


def test_the_page_prints_the_digits_of_the_textbook():
    assert "| 45 | 99\u00a0033,9 | 0,000771 | 17,8162 | 0,15161 |" in life_table(BASES["ultimate"], 0.05).markdown("fr")
    illustrative = life_table(BASES["illustrative"], 0.06).markdown("en")
    assert r"$1000\,A_{x}$" in illustrative and "| 14.4102 | 184.33 | 59.48 |" in illustrative


@pytest.mark.parametrize(("typed", "language"), [("0,05", "en"), ("5 %", "fr"), ("i = 5%", "en"), ("1/20", "fr")])
def test_a_rate_is_read_as_an_answer_is(typed, language):
    assert read_rate(typed, language) == pytest.approx(0.05)


@pytest.mark.parametrize(("typed", "said"), [("5", "500%"), ("-100%", "−100%"), (" ", "such as 5%"), ("abc", "abc")])
def test_a_bad_rate_is_refused_with_its_reason(typed, said):
    with pytest.raises(UserError, match=said):
        read_rate(typed, "en")


def test_chuards_tables_and_charts_match_the_paper():
    paper = rows_of((DATA / "chuard-1993.csv").read_bytes())
    for rebuilt, model in zip(chuard.rebuilt_tables(), ("B", "practical", "A"), strict=True):
        rows = rows_of(rebuilt.table.csv("en"))
        assert list(rows) == list(paper)
        rate = "practical_i" if model == "practical" else f"{model}_I"
        columns = {"active": f"{model}_active", "disabled": f"{model}_disabled"}
        for ours, theirs in (columns | {"general_mortality": f"{model}_q", "disablement": rate}).items():
            printed = pytest.approx(
                [float(row[theirs]) for row in paper.values()], abs=0.5 if ours in columns else 5.1e-6
            )
            assert [float(row[ours]) for row in rows.values()] == printed
    plotted = [series.function(50) for chart in chuard.charts() for series in chart.series]
    names = ["B_active", "B_disabled", "B_I", "A_I", "practical_i", "B_R", "A_R", "q_active", "q_disabled", "B_q"]
    assert plotted == pytest.approx([float(paper[50][name]) for name in names], rel=2e-3)


@pytest.mark.parametrize("language", ["fr", "en"])
def test_each_slip_is_listed_once_and_leads_to_an_exercise(language):
    bank, errors = load_bank(), [error for errors in errors_by_source(language).values() for error in errors]
    assert {bank[error.exercise].id for error in errors} >= {exercise.id for exercise in bank if exercise.errata}
    assert sum(error.text.count("35.28" if language == "en" else "35,28") for error in errors) == 1


def test_a_slip_is_listed_under_its_own_source():
    listed = {source: [error.exercise for error in errors] for source, errors in errors_by_source("en").items()}
    assert next(iter(listed)) == "In the course notes"
    assert listed["In Chuard’s paper"] == ["D2", "D5"]
    assert "7.7" in listed["In the course notes"] and "7.7" in listed["On the formula sheet"]
