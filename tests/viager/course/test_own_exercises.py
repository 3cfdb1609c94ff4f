"""An instructor's own exercises: kept from other sets, copied to the database, and missed at start."""

import base64
import shutil
from contextlib import closing
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from exercises import UserError, load_bank
from grader.roster import Student
from tests.viager.course.classroom import issued_from, own_exercise
from viager.course import links_csv, open_course
from viager.course.administration import write_exercises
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
        inputs = course.marking.collect(room.grader, publication.id)
        drawn = {paper.questions[0].exercise for paper in (*inputs.issued.papers, *inputs.draws["001"])}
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


def kept(room, *folders):
    with served(room, *folders) as course:
        return " ".join(note.en for note in course.own_exercises.keep())


def copied(room):
    [folder] = write_exercises(room.folder)
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.*"))


HELPER = """# Nothing here reads roster.csv.
"Nor marks.xlsx, whatever a sentence says."
def read(sex, name):
    return "big.csv", "tables/rates.csv", f"q_{sex}.csv", f"{name}.txt", HERE / "whole" / name
"""


def test_the_copy_holds_what_the_code_names_and_nothing_else(room, mine):
    taken = ["q_f.csv", "tables/rates.csv", "whole/any.json"]
    for name in (*taken, "roster.csv", "tables/class.csv", "old/x9.py", "marks.xlsx", ".env", "a.txt", "big.csv"):
        (mine / name).parent.mkdir(exist_ok=True)
        (mine / name).write_bytes(b"\xe9" * (21_000_000 if name == "big.csv" else 1))
    (mine / "_helper.py").write_text(HELPER)
    said = kept(room, mine)
    assert "big.csv will not be in backups" in said and "a.txt will not be in backups: the code does not name" in said
    assert f"that backups hold: {', '.join(taken)}." in said and "roster" not in said
    assert copied(room) == ["_helper.py", *taken, "x1.py", "x2.py"]
    assert all((room.folder / "restored-exercises" / n).read_bytes() == (mine / n).read_bytes() for n in copied(room))


def test_the_copy_never_holds_sign_in_links(room, mine):
    links = links_csv(room.course.access.make_links(room.instructor))
    (mine / "_helper.py").write_text("FILES = 'links.csv', 'data'")
    (mine / "links.csv").write_text(links)
    (mine / "data").mkdir()
    (mine / "data/merge.txt").write_text(links, "utf-16")
    with ZipFile(mine / "data/merge.xlsx", "w", ZIP_DEFLATED) as workbook:
        workbook.writestr("xl/sharedStrings.xml", links)
    assert kept(room, mine).count("it holds sign-in links") == 3
    assert copied(room) == ["_helper.py", "x1.py", "x2.py"]


def edit(file, old, new):
    file.write_text(file.read_text("utf-8").replace(old, new), "utf-8")
    return file.read_bytes()


def versions(room):
    return [(folder / "x1.py").read_bytes() for folder in write_exercises(room.folder)]


@pytest.mark.parametrize("change", [("Own question", "Another"), ("g.benefit * factor", "2 * g.benefit * factor")])
def test_another_folders_exercise_of_the_same_id_replaces_no_copy_that_a_set_needs(room, mine, tmp_path, change):
    first, other = publish(room, mine), tmp_path / "other"
    both = [(mine / "x1.py").read_bytes(), edit(own_exercise(other, "X1"), *change)]
    assert f"{mine} (for set {first}); {other} (no set was drawn from it)" in kept(room, other)
    with served(room, other) as course:
        quiz = issued_from(load_bank(other), {"exercise": "X1"}, title="Quiz")
        second, [note, *_] = course.sets.publish(room.instructor, quiz)
    assert f"{mine} (for set {first}); {other} (for set {second.id})" in note.en
    room.course.sets.withdraw(room.instructor, first)
    for folder in (mine, other):
        assert "Several exercises have the id X1" in kept(room, folder)
        assert sorted(versions(room)) == sorted(both)


def test_an_edit_or_a_move_replaces_the_copy_unless_the_answers_change(room, mine, tmp_path):
    id = publish(room, mine)
    moved = shutil.move(mine, tmp_path / "moved")
    assert not kept(room, moved)
    reworded = edit(moved / "x1.py", "Own question", "Reworded")
    assert not kept(room, moved) and versions(room) == [reworded]
    for _ in range(2):
        changed = edit(moved / "x1.py", "g.benefit * factor", "2 * g.benefit * factor")
        assert f"as it was before (for set {id})" in kept(room, moved) and versions(room) == [reworded, changed]


def test_a_set_published_with_the_wrong_folder_is_told_so_until_the_right_one_is_given(room, mine, tmp_path):
    edit(own_exercise(tmp_path / "other", "X1"), "g.benefit * factor", "2 * g.benefit * factor")
    with served(room, tmp_path / "other") as course:
        exam, [note] = course.sets.publish(room.instructor, issued_from(load_bank(mine), {"exercise": "X1"}))
    assert f"Set {exam.id} was not drawn from any exercise X1" in note.en
    assert "not drawn from any" not in kept(room, mine)
    assert versions(room)[0] == (mine / "x1.py").read_bytes()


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
    assert checked_files({"exercises": {"X1": "x.py"}, "files": {"x.py": data}, "sets": {}}) == {"x.py": b"code"}
    with pytest.raises(UserError, match="nothing was restored"):
        checked_files({"exercises": {"X1": "x.py"}, "files": {"x.py": data, name: data}, "sets": {}})
