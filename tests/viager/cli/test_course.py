import csv
import gzip
import sys
from contextlib import closing
from pathlib import Path

import pytest

from exercises import load_bank
from tests.postgres import PASSWORD, engine, url  # noqa: F401
from tests.viager.course.classroom import issued, issued_from, own_exercise
from viager.cli import main
from viager.course import NotSignedIn, open_course
from viager.sets import save_issued
from viager.store.schema import exercise_folders


@pytest.fixture
def viager(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("VIAGER_DATABASE_URL", raising=False)
    Path("roster.csv").write_text("student,name\n001,Zoé\n002,An\n", encoding="utf-8")
    save_issued(issued(), Path("set"))

    def run(*arguments, code=0):
        monkeypatch.setattr(sys, "argv", ["viager", "course", *arguments])
        with pytest.raises(SystemExit) as exit:
            main()
        out, err = capsys.readouterr()
        assert exit.value.code == code, err
        run.said = err
        return err if code else out

    return run


def links(out):
    return {row["student"]: row["link"] for row in csv.DictReader(out.splitlines())}


def holder(folder, link):
    with closing(open_course(Path(folder))) as course:
        return course.access.signed_in(course.access.sign_in(link.partition("link=")[2]))


def test_from_init_to_restore(viager, url):  # noqa: F811
    assert holder("c", viager("init", "c", "--roster", "roster.csv", "--database-url", url)).person.role == "instructor"
    assert "already holds" in viager("init", "d", "--roster", "roster.csv", "--database-url", url, code=2)
    viager("publish", "c", "set")
    first, second = links(viager("links", "c")), links(viager("links", "c"))
    assert holder("c", first["001"]).person.id == holder("c", second["001"]).person.id == "001"
    assert links(viager("links", "c", "--missing")) == {}
    viager("links", "c", "--student", "002", "--revoke-earlier")
    with pytest.raises(NotSignedIn):
        holder("c", first["002"])
    Path("roster.csv").write_text("student\n001\n003\n")
    assert list(links(viager("add", "c", "--roster", "roster.csv"))) == ["003"]
    assert holder("c", viager("staff", "c", "sam", "--role", "grader")).person.role == "grader"
    assert holder("c", viager("staff", "c")).person.id == "instructor"
    viager("backup", "c", "--out", "b")
    assert PASSWORD.encode() not in gzip.decompress(Path("b").read_bytes())
    assert "--force" in viager("restore", "b", "c", code=2)
    viager("restore", "b", "c", "--force")
    viager("restore", "b", "copy")
    with closing(open_course(Path("copy"))) as copy:
        assert [each.can_hand_in for each in copy.work.standings(holder("copy", first["001"]))] == [True]
        assert copy.database.file == Path("copy/course.sqlite").absolute()


def test_errors_name_their_cure(viager):
    assert "course init" in viager("links", "nowhere", code=2)
    assert "time zone" in viager("init", "c", "--roster", "roster.csv", "--time-zone", "Québec", code=2)
    assert "not a whole" in viager("restore", "roster.csv", "c", code=2)
    assert not Path("c").exists()
    viager("init", "c", "--roster", "roster.csv")
    assert "already holds" in viager("init", "c", "--roster", "roster.csv", code=2)
    assert "a date and a time" in viager("publish", "c", "set", "--closes", "2027-01-15", code=2)
    Path("c/course.sqlite").rename("moved")
    assert "restore a backup" in viager("links", "c", code=2)
    for text, cure in [("version = 2", "Upgrade"), ("titel = 'x'", "'title'"), ("title = ", "cannot be read")]:
        Path("c/course.toml").write_text(text)
        assert cure in viager("links", "c", code=2)
    Path("c/course.toml").write_text("title = " + "[" * 3000)
    assert "cannot be read" in viager("links", "c", code=2)
    Path("c/course.toml").write_text("title = 'é'", encoding="cp1252")
    assert "Save it as UTF-8" in viager("links", "c", code=2)


def test_force_does_not_reach_the_live_database_by_accident(viager, monkeypatch):
    viager("init", "c", "--roster", "roster.csv")
    assert "itself" in viager("backup", "c", "--out", "c/course.sqlite", "--force", code=2)
    viager("backup", "c", "--out", "b")
    monkeypatch.setenv("VIAGER_DATABASE_URL", "sqlite:///c/course.sqlite")
    assert "only one" in viager("restore", "b", "trial", "--database-url", "sqlite:///trial.sqlite", "--force", code=2)


def said(viager, *arguments):
    viager(*arguments)
    return viager.said


def test_a_backup_holds_own_exercises_and_a_restore_does_not_run_them(viager):
    file = own_exercise(Path("mine"), "X1")
    file.write_text(file.read_text("utf-8") + "open('ran', 'w').close()\n", "utf-8")
    save_issued(issued_from(load_bank(file.parent.resolve()), {"exercise": "X1"}), Path("exam"))
    viager("init", "c", "--roster", "roster.csv")
    viager("publish", "c", "exam", "--exercises", file.parent.resolve().as_posix())
    source = file.read_bytes()
    file.unlink()
    Path("ran").unlink()
    assert "own exercises: X1." in said(viager, "backup", "c", "--out", "b")
    told = said(viager, "restore", "b", "copy")
    assert "Python code" in told and "not been run" in told and "--exercises copy/restored-exercises" in told
    assert Path("copy/restored-exercises/x1.py").read_bytes() == source
    assert "--exercises" in viager("redraw", "copy", "1", "001", code=2)
    assert not Path("ran").exists()
    assert "new paper" in said(viager, "redraw", "copy", "1", "001", "--exercises", "copy/restored-exercises")
    assert Path("ran").exists()

    Path("bad").write_bytes(gzip.compress(gzip.decompress(Path("b").read_bytes()).replace(b'"x1.py"', b'"../x1.py"')))
    assert "outside their folder" in viager("restore", "bad", "other", code=2)
    assert not Path("other").exists()


def test_a_backup_and_its_restore_name_two_exercises_of_one_id(viager):
    mine, other = (own_exercise(Path(name), "X1").parent.resolve() for name in ("mine", "other"))
    (other / "x1.py").write_text((other / "x1.py").read_text("utf-8").replace("Own question", "Another"), "utf-8")
    save_issued(issued_from(load_bank(mine), {"exercise": "X1"}), Path("exam"))
    viager("init", "c", "--roster", "roster.csv")
    viager("publish", "c", "exam", "--exercises", str(mine))
    assert f"{mine} (for set 1); {other} (no set" in said(
        viager, "backup", "c", "--out", "b", "--exercises", str(other)
    )
    assert "copy/restored-exercises (for set 1); copy/restored-exercises-2 (no" in said(viager, "restore", "b", "copy")
    assert Path("copy/restored-exercises/x1.py").read_bytes() == (mine / "x1.py").read_bytes()


def test_a_backup_that_lacks_an_exercise_says_so(viager):
    mine = own_exercise(Path("mine"), "X1").parent.resolve()
    save_issued(issued_from(load_bank(mine), {"exercise": "X1"}), Path("exam"))
    viager("init", "c", "--roster", "roster.csv")
    viager("publish", "c", "exam", "--exercises", str(mine))
    with closing(open_course(Path("c"))) as course, course.database.writing() as connection:
        connection.execute(exercise_folders.delete())  # as in a course from before copies were kept
    assert "does NOT hold these exercises, which published sets use: X1." in said(viager, "backup", "c", "--out", "a")
    assert "does NOT hold" in said(viager, "restore", "a", "copy")
    assert "NOT" not in said(viager, "backup", "c", "--out", "b", "--exercises", str(mine))


def test_adding_a_student_to_a_closed_set_says_that_they_need_an_extension(viager):
    viager("init", "c", "--roster", "roster.csv")
    viager("publish", "c", "set", "--opens", "2020-01-01 09:00", "--closes", "2020-01-02 09:00")
    Path("roster.csv").write_text("student\n003\n")
    assert "003. Grant an extension." in said(viager, "add", "c", "--roster", "roster.csv")
    assert "grant an extension" in said(viager, "redraw", "c", "1", "003")
    assert "does not exist" in viager("redraw", "c", "9", "003", code=2)


def test_the_roster_columns_are_named_and_can_be_chosen(viager):
    Path("roster.csv").write_text("Name,SID,Login\nAn Fictif,00101,afic\n")
    viager("init", "c", "--roster", "roster.csv", "--id-column", "Login")
    assert "Id: column C ('Login'). Name: column A ('Name')." in viager.said
    assert "00101 = afic" in viager("add", "c", "--roster", "roster.csv", code=2)
    viager("add", "c", "--roster", "roster.csv", "--id-column", "C")
    assert "Id: column C" in viager.said
    assert "Added 0" in viager.said
