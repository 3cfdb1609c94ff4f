import re
import subprocess
import sys
from pathlib import Path

from grader.platforms import ANY, PLATFORMS
from grader.platforms.description import Platform
from grader.roster.headers import fold

ROOT = Path(__file__).parents[3]
DESCRIPTIONS = {path.stem for path in (ROOT / "grader/platforms").glob("*.py")} - {"__init__", "description"}

# A copy of the package, whose table has one more file and one more name.
WITH_ANOTHER = """
import grader
grader.__path__.insert(0, "grader")
from grader.responses import read_responses
from grader.roster import Directory, read_roster
from viager.reports.gradebook_export import GradebookExport

students = read_roster(("r.csv", b"Name,Orbit key,Role\\nAn,an,Student\\nBo,bo,Z\\n"))
found = read_responses([("a.csv", b"Orbit key,Q1a,Hops\\nan,[[0.25]],3\\n")], ["Q1a"], Directory(students))
book = GradebookExport(("g.csv", b"Orbit key,Quiz of 20\\nan,\\n"))
print([each.id for each in students], found.submissions["an"][0].answers["Q1a"].text, found.notices)
print(book.platform.id, book.maximum(book.column("Quiz")))
"""
ORBIT = r"""
from grader.platforms.description import GradebookFormat, Platform

PLATFORM = Platform(
    id_headers=("orbit key",),
    staff_codes=("z",),
    bookkeeping=("hops",),
    wrappings=(r"\[\[(.*)\]\]",),
    gradebooks=(GradebookFormat("orbit", column=r"(?P<name>.*) of (?P<most>\d+)"),),
)
"""


def test_the_general_readers_name_no_platform():
    names = re.compile("|".join(name.partition("_")[0] for name in DESCRIPTIONS), re.IGNORECASE)
    folders = ("grader/tables", "grader/roster", "grader/responses", "viager/marking", "viager/reports")
    files = [path for folder in folders for path in (ROOT / folder).rglob("*.py")]
    # Excel's XML format has its maker's name in its namespace.
    texts = {path: path.read_text("utf-8").replace("schemas-microsoft", "") for path in files}
    assert len(texts) > 50 and names.search("from_moodle")
    assert {name: found for name, text in texts.items() if (found := names.findall(text))} == {}


def test_every_description_is_in_the_table_with_its_headers_folded():
    assert len(PLATFORMS) == len(DESCRIPTIONS)
    fields = {name for name in Platform._fields if name.endswith("_headers")} - {"answer_headers"}
    headers = [header for name in fields for header in getattr(ANY, name)]
    headers += [header for book in ANY.gradebooks for sign in (*book.signs, book.needs) for header in sign]
    assert headers == list(map(fold, headers))


def test_a_new_platform_takes_one_file_and_one_name(tmp_path):
    folder = tmp_path / "grader/platforms"
    folder.mkdir(parents=True)
    for path in (ROOT / "grader/platforms").glob("*.py"):
        text = path.read_text("utf-8").replace("_MODULES = (", '_MODULES = ("orbit", ')
        (folder / path.name).write_text(text, "utf-8")
    (folder / "orbit.py").write_text(ORBIT)
    script = f"import sys; sys.path.insert(0, {str(ROOT)!r})" + WITH_ANOTHER
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.splitlines() == ["['an'] 0.25 ()", "orbit [20.0]"], done.stderr
