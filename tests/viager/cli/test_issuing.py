import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from exercises import load_bank
from grader import audit
from viager.cli import main
from viager.sets import load_issued

ROOT = Path(__file__).parents[3]
ROSTER = ROOT / "examples/roster.csv"


@pytest.fixture
def viager(tmp_path, monkeypatch, capsys):
    """Runs a command in an empty folder, checks its exit status, and gives its messages."""
    monkeypatch.chdir(tmp_path)
    Path("set.toml").write_text('[[question]]\nexercise = "2.11"\n')

    def run(line, *more, status=0):
        monkeypatch.setattr(sys, "argv", ["viager", *line.split(), *map(str, more)])
        with pytest.raises(SystemExit) as ending:
            main()
        messages = capsys.readouterr().err
        assert ending.value.code == status, messages
        return messages

    return run


def test_from_a_roster_to_papers_with_a_late_student(viager):
    assert "6 papers" in viager("issue --out hw", ROOT / "examples/devoir.toml", "--roster", ROSTER)
    Path("longer.csv").write_bytes(ROSTER.read_bytes() + b"00100,Late,\n")
    assert "1 new or changed (00100)" in viager("issue --out hw --roster longer.csv", ROOT / "examples/devoir.toml")
    assert "late.pdf (1 paper)" in viager("export hw --format pdf --only 00100 --out late.pdf")
    assert Path("late.pdf").read_bytes().startswith(b"%PDF")


def test_out_is_a_file_a_folder_or_a_zip(viager):
    viager("issue set.toml --versions 2 --out hw")
    viager("export hw --format key --out new/answers.txt")
    viager("export hw --format key --out hw")
    viager("export hw --format markdown --out new/exam.md")
    viager("export hw --format sheet --split --out sheets")
    viager("export hw --format sheet --split --out sheets.zip")
    assert Path("new/answers.txt").read_bytes() == Path("hw/key.csv").read_bytes()
    assert {path.name for path in Path("new").iterdir()} == {"answers.txt", "exam.md", "exam-solutions.md", "figures"}
    with ZipFile("sheets.zip") as archive:
        assert archive.namelist() == sorted(path.name for path in Path("sheets").iterdir())


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("issue set.toml --out x", "either --roster"),
        ("issue set.toml --versions 0 --out x", "At least one"),
        ("issue absent.toml --versions 1 --out x", "absent.toml"),
        ("issue set.toml --versions 1 --out set.toml", "give a folder"),
        ("export x --format key --out k.csv", "no issued set"),
        ("export hw --format pfd --out k.pdf", "Did you mean 'pdf'"),
        ("export hw --format key --out set.toml", "--force"),
        ("export hw --format key --out hw/issued.json --force", "never replaced"),
        ("export hw --format key --split --out x", "leave out --split"),
        ("export hw --format pdf --split --out x.pdf", "give a folder"),
        ("export hw --format pdf --only Z --out x.pdf", "No paper belongs to 'Z'"),
        ("new x.py --id 2.11", "is taken"),
        ('new x.py --id a"b', "An id has"),
        ("new x.py --topic reserve", "Did you mean 'reserves'"),
    ],
)
def test_a_refusal_changes_nothing(viager, line, words):
    viager("issue set.toml --versions 2 --out hw")
    before = {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}
    assert words in viager(line, status=2)
    assert {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")} == before


def test_a_new_exercise_passes_the_audit_and_goes_on_a_paper(viager, tmp_path):
    mine = tmp_path / "mine"
    viager("new mine/first.py")
    assert "viager audit X2 --exercises" in viager("new second --topic reserves --exercises", mine)
    assert "--force" in viager("new mine/first.py", status=2)
    assert load_bank(mine)["X2"].topic.id == "reserves"
    assert list(audit(load_bank(mine)["X1"], range(1, 21))) == []
    Path("set.toml").write_text('[[question]]\nexercise = "X2"\nnumbers = "course"\n')
    viager("issue set.toml --versions 1 --out hw --exercises", mine)
    assert load_issued("hw").papers[0].items[1].answer == pytest.approx(10_000 * 0.95 / 1.05**10)
    assert "--exercises" in viager("export hw --format markdown --out x.md", status=2)
    viager("export hw --format markdown --out x.md --exercises", mine)
    assert "5,832.18" in Path("x-solutions.md").read_text(encoding="utf-8")


def test_the_outcome_shows_what_was_read_and_written(viager):
    assert "'Exemple, Zoé', id '00101'" in viager("issue set.toml --out hw --roster", ROSTER)
    assert "end its name with .csv" in viager("export hw --format key --out key")
    assert "end its name" not in viager("export hw --format key --out keys/")
    assert Path("keys/key.csv").read_bytes() == Path("key").read_bytes()


def test_the_zip_of_the_build_page_stands_for_the_folder(viager):
    viager("issue set.toml --versions 2 --out hw")
    with ZipFile("hw.zip", "w") as archive, ZipFile("other.zip", "w") as other:
        archive.write("hw/issued.json")
        other.write("set.toml")
    assert "2 papers" in viager("export hw.zip --format key --out key.csv")
    assert "never replaced" in viager("export hw.zip --format key --out hw.zip --force", status=2)
    assert load_issued("hw.zip") == load_issued("hw")
    assert "not an issued set" in viager("export other.zip --format key --out k.csv", status=2)
    Path("cut.zip").write_bytes(Path("hw.zip").read_bytes()[:200])
    assert "damaged" in viager("export cut.zip --format key --out k.csv", status=2)
    with ZipFile("hw.zip", "a") as archive:
        archive.writestr("marking.json", "{}")
    assert "so that its overrides apply" in viager("grade hw.zip r.csv", status=2)


def test_the_roster_columns_are_named_and_can_be_chosen(viager):
    Path("class.csv").write_text("Name,SID,Email,Role\nAn Fictif,00101,an@example.invalid,Student\nPaule Prof,,,TA\n")
    said = viager("issue set.toml --out hw --roster class.csv")
    assert "Id: column B ('SID'). Name: column A ('Name'). E-mail: column C ('Email')." in said
    assert "Left out (TA): Paule Prof." in said
    chosen = "issue set.toml --out hw --roster class.csv --id-column Email"
    assert "same column of ids" in viager(chosen, status=2)
    assert "holds 1 paper; the first is for 'An Fictif', id 'an@example.invalid'" in viager(chosen, "--force")
    assert "give --roster" in viager("issue set.toml --out x --versions 2 --id-column A", status=2)
