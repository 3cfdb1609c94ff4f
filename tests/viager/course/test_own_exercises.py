"""An instructor's own exercises: kept from other sets, copied to the database, and missed at start."""

import base64
from contextlib import closing

import pytest

from exercises import UserError, load_bank
from grader.roster import Student
from tests.viager.course.classroom import issued_from, own_exercise
from viager.course import open_course
from viager.course.operating import write_exercises
from viager.course.own_exercises import checked_files


def served(room, *folders):
    """As a new process would open the course."""
    return closing(open_course(room.folder, load_bank.__wrapped__(*folders), room.clock))


@pytest.fixture
def mine(tmp_path):
    own_exercise(tmp_path / "mine", "X1")
    own_exercise(tmp_path / "mine", "X2", public=True)
    return tmp_path / "mine"


def publish(room, mine):
    with served(room, mine) as course:
        return course.sets.publish(room.instructor, issued_from(load_bank(mine), {"exercise": "X1"})).publication.id


def test_only_staff_may_have_a_private_exercise_solved(room, mine):
    with served(room, mine) as course:
        visitors = (None, room.zoe, room.grader)
        assert [course.sets.is_reserved(who, "x1", {}) for who in visitors] == [True, True, False]
        assert not course.sets.is_reserved(None, "X2", {})


def test_a_question_on_a_topic_takes_no_private_exercise_unannounced(room, mine):
    topic, late = {"topic": "review"}, [Student(str(number)) for number in range(100, 125)]
    with served(room, mine) as course:
        publication, notes = course.sets.publish(room.instructor, issued_from(load_bank(), topic))
        course.people.add_students(room.instructor, late)
        for _ in range(5):
            course.sets.redraw(room.instructor, publication.id, "001")
        collected = course.marking.collect(room.grader, publication.id)
        drawn = {paper.questions[0].exercise for paper in (*collected.issued.papers, *collected.draws["001"])}
        assert not notes and "X1" not in drawn and "X2" in drawn
        _, [note] = course.sets.publish(room.instructor, issued_from(load_bank(mine), topic, owners=30))
        assert "private exercises X1:" in note.en


def test_a_server_says_which_exercise_it_lacks_or_has_in_another_form(room, mine):
    id = publish(room, mine)

    def faults(*folders):
        with served(room, *folders) as course:
            return [fault.en for fault in course.own_exercises.faults()]

    assert faults(mine) == []
    [lacking] = faults()
    assert f"Set {id}, 'Exam', uses exercise X1, which this server lacks" in lacking
    source = (mine / "x1.py").read_text("utf-8")
    for old, new in [("g.benefit * factor", "2 * g.benefit * factor"), ('"premium"', '"price"'), ("v**g.n *", "z *")]:
        (mine / "x1.py").write_text(source.replace(old, new), "utf-8")
        assert "not drawn from exercise X1 as this server has it" in faults(mine)[0]
    room.course.sets.withdraw(room.instructor, id)
    assert faults() == []


def test_the_copy_holds_what_the_code_mentions_and_nothing_else(room, mine):
    for name in ("_helper.py", "tables/rates.csv", "tables/notes.docx", "old/x9.py", "marks.xlsx", ".env", "big.csv"):
        (mine / name).parent.mkdir(exist_ok=True)
        (mine / name).write_bytes(b"# tables/rates.csv \xe9" * (1_100_000 if name == "big.csv" else 1))
    with served(room, mine) as course:
        [note] = course.own_exercises.keep()
    assert "big.csv will not be in backups" in note.en
    [(folder, ids)] = write_exercises(room.folder).items()
    names = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.*"))
    assert (ids, names) == (["X1", "X2"], ["_helper.py", "tables/rates.csv", "x1.py", "x2.py"])
    assert all((folder / name).read_bytes() == (mine / name).read_bytes() for name in names)


def test_the_copy_follows_the_folder_but_keeps_what_a_set_uses(room, mine):
    publish(room, mine)
    (mine / "x1.py").unlink()
    (mine / "x2.py").unlink()
    own_exercise(mine, "X3")
    for _ in range(2):
        with served(room, mine) as course:
            course.own_exercises.keep()
    bank = load_bank(*write_exercises(room.folder))
    assert (list(bank.own), bank.faults) == (["X1", "X3"], ())
    assert room.course.own_exercises.not_kept() == []


def test_writing_the_copy_out_replaces_no_later_work(room, mine):
    publish(room, mine)
    [first] = write_exercises(room.folder)
    assert list(write_exercises(room.folder)) == [first]
    (first / "x1.py").write_text("# edited")
    [second] = write_exercises(room.folder)
    assert second != first and (first / "x1.py").read_text() == "# edited"


@pytest.mark.parametrize(
    "name", ["../a.py", "/a.py", "b//a.py", "", ".a.py", "__pycache__/x.pyc", "x.py/a", "a\0", "\ud800"]
)
def test_a_file_out_of_the_folder_or_out_of_sight_is_refused(name):
    data = base64.b64encode(b"code").decode()
    assert checked_files({"exercises": {"X1": "x.py"}, "files": {"x.py": data}}) == {"x.py": b"code"}
    with pytest.raises(UserError, match="nothing was restored"):
        checked_files({"exercises": {"X1": "x.py"}, "files": {"x.py": data, name: data}})
