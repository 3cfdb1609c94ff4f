"""Feed damaged input to every reader. Only a `UserError` may come out, and nothing may hang.

    python scripts/fuzz.py [READER...] [--seconds 60] [--seed 1] [--keep DIR]

Each input is a good sample with a few seeded changes. Exits 1 if a reader failed, and keeps the input of each find.
"""

import argparse
import csv
import gzip
import io
import json
import os
import re
import signal
import sys
import tempfile
import time
import traceback
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import asdict
from decimal import Decimal
from functools import cache
from pathlib import Path
from random import Random
from xml.sax.saxutils import escape

import pandas as pd
import xlsxwriter

from exercises import UserError, Wording, load_bank, make_problem
from grader import grade
from grader.grading import standalone
from grader.roster.reader import RosterFile
from grader.symbols.meanings import meanings_in
from grader.tables.frames import read_frame
from viager.course import administration, open_course
from viager.course.config import read_config
from viager.explorer import figures, results
from viager.explorer.design import Design, DesignState, DesignTransition
from viager.explorer.presets import PRESETS
from viager.explorer.summary import summary
from viager.export import export
from viager.figures import svg
from viager.marking import Decisions, Override, mark_files, read_overrides
from viager.reports import Gradebook, Request, statistics_frame, write_outputs
from viager.reports.gradebook import columns_of_marks
from viager.sets import dump_issued, issue, load_issued, read_set, restore
from viager.web.asked_parts import part_rows
from viager.web.marking.session import MarkSession

ROOT = Path(__file__).parents[1]
BANK = load_bank()
HANG_SECONDS = 10  # of processor time, so that a busy machine finds no false hang

NUMBERS = ["0", "-1", "1", "2", "0.5", "-0.0", "1e308", "1e999", "1e-320", "1e-9", "1e15", "999", "9" * 30, "9" * 5000]
VALUES = [*NUMBERS, "nan", "NaN", "inf", "null", "true", '""', '"x"', "[]", "{}", "[[1]]", '"\\ud800"', '"\\u0000"']
SIGNS = [
    *"()[]{}^*/-+=,.;:%$!|_\\\"'<>&#etx \t\r\n\0é²½٣−\u202e\ufeff\u00a0",
    "**",
    "^-",
    "exp(",
    "ln(",
    "sqrt(",
    "\\frac{",
]
OPERANDS = ["(a)", "(b)", "(e)", "2", "1e308", "0", "e", "E", "t", "|t|", "10E40", "A[40]+1"]
JOINS = ["", " ", *"+-*/^=:'", "^-", " x "]
VALUE = re.compile(rb'"[^"\n]{0,60}"|-?\d+(?:\.\d+)?|\[[^\[\]\n]{0,60}\]|\b(?:true|false|null)\b')


def damaged(data: bytes, chance: Random) -> bytes:
    """Half the changes swap one value for another, so that the input often gets past the parser."""
    for _ in range(chance.choice([1, 1, 1, 2, 3, 6])):
        start = chance.randint(0, len(data))
        end, kind = start + chance.choice([0, 1, 1, 4, 20]), chance.random()
        if kind < 0.5 and (values := list(VALUE.finditer(data))):
            start, end = chance.choice(values).span()
            piece = chance.choice([chance.choice(VALUES).encode(), chance.choice(values)[0]])
        elif kind < 0.75:
            piece = chance.choice(SIGNS).encode() * chance.choice([1, 1, 1, 2, 40, 3000])
        elif kind < 0.85:
            piece = chance.randbytes(end - start)
        elif kind < 0.93:
            piece = data[chance.randint(0, len(data)) :][: chance.choice([0, 5, 80])]
        else:
            lines = data.splitlines(keepends=True) or [b""]
            lines[chance.randrange(len(lines))] = chance.choice([b"", chance.choice(lines) * 2])
            data = b"".join(lines)
            continue
        data = data[:start] + piece + data[end:]
    return data


def damaged_text(text: str, chance: Random) -> str:
    return damaged(text.encode(), chance).decode(errors="replace")


def damaged_file(data: bytes, chance: Random) -> bytes:
    """A checksum would stop most changes at the door, so an archive is usually damaged from within."""
    if chance.random() < 0.15 or not data.startswith((b"PK", b"\x1f\x8b", b"\xd0\xcf")):
        return damaged(data, chance)
    if data.startswith(b"\x1f\x8b"):
        return gzip.compress(damaged(gzip.decompress(data), chance), 1, mtime=0)
    if data.startswith(b"\xd0\xcf"):  # an .xls holds offsets, so its length is kept
        changed = bytearray(data)
        for _ in range(chance.choice([1, 3, 10])):
            changed[chance.randrange(len(data))] = chance.choice([0, 1, 127, 255, chance.randrange(256)])
        return bytes(changed)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    name = chance.choice([name for name in files if "theme" not in name and "docProps" not in name])
    return zipped(files | {name: damaged_file(files[name], chance)})


def zipped(files: dict[str, bytes]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data)
    return stream.getvalue()


@cache
def samples(*patterns: str) -> list[bytes]:
    return [path.read_bytes() for pattern in patterns for path in sorted(ROOT.glob(pattern))]


@cache
def in_every_format(path: str, delimiter: str) -> list[bytes]:
    (text,), stream = samples(path), io.BytesIO()
    rows = list(csv.reader(text.decode("utf-8-sig").splitlines(), delimiter=delimiter))
    with xlsxwriter.Workbook(stream, {"in_memory": True, "strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    cell = '<t:table-cell t:number-columns-repeated="1" o:value-type="string"><x:p>{}</x:p></t:table-cell>'
    lines = ("".join(cell.format(escape(value)) for value in row) for row in rows)
    table = "".join(f'<t:table-row t:number-rows-repeated="1">{line}</t:table-row>' for line in lines)
    space = "urn:oasis:names:tc:opendocument:xmlns"
    content = (
        f'<o:document-content xmlns:o="{space}:office:1.0" xmlns:t="{space}:table:1.0" xmlns:x="{space}:text:1.0">'
        f'<o:body><o:spreadsheet><t:table t:name="1">{table}</t:table></o:spreadsheet></o:body></o:document-content>'
    )
    ods = zipped({"mimetype": b"application/vnd.oasis.opendocument.spreadsheet", "content.xml": content.encode()})
    utf16, xlsx = text.decode("utf-8-sig").encode("utf-16"), stream.getvalue()

    def marked_up(row_form: str, cell_form: str) -> str:
        return "".join(row_form.format("".join(cell_form.format(escape(value)) for value in row)) for row in rows)

    page = "<html><table>" + marked_up("<tr>{}</tr>", '<td colspan="1" rowspan="1">="{}"</td>') + "</table></html>"
    office = "urn:schemas-microsoft-com:office:spreadsheet"
    cells = marked_up("<Row>{}</Row>", '<Cell ss:MergeAcross="0"><Data ss:Type="String">{}</Data></Cell>')
    old = f'<Workbook xmlns="{office}" xmlns:ss="{office}"><Worksheet><Table>{cells}</Table></Worksheet></Workbook>'
    archive = zipped({"a.csv": text, "b/c.xlsx": xlsx})
    return [text, utf16, xlsx, ods, page.encode(), old.encode(), archive, *samples("tests/grader/tables/*.xls")]


def upload(data: bytes) -> tuple[str, bytes]:
    marks = {b"opendocument": "ods", b"a.csv": "zip", b"PK\x03": "xlsx", b"\xd0\xcf": "xls"}
    return "input." + next((ending for mark, ending in marks.items() if mark in data[:120]), "csv"), data


problem_of = cache(lambda exercise: make_problem(BANK[exercise]))
example_class = cache(lambda: load_issued(ROOT / "examples/marking"))


def make_answers(chance: Random) -> bytes:
    exercise = chance.choice(list(BANK)).id
    typed = {part: str(key.answer) for part, key in problem_of(exercise).keys.items()}
    known = re.findall(r"\t\w+=([^\t]+)", samples("tests/data/typed-answers.tsv")[0].decode())
    for part in chance.sample(sorted(typed), chance.randint(1, len(typed))):
        text = chance.choice([typed[part], chance.choice(known), in_symbols(exercise, chance)])
        typed[part] = damaged_text(text, chance) if chance.random() < 0.8 else text
    return json.dumps([exercise, typed, chance.choice(["fr", "en"])]).encode()


def in_symbols(exercise: str, chance: Random) -> str:
    meanings = meanings_in(Wording(problem_of(exercise), "en"))
    printed = [spelt for each in meanings.usable + meanings.rates for spelt in (each.named.name, each.named.tex)]
    operands = chance.choices([*printed, *OPERANDS, *OPERANDS], k=chance.randint(1, 5))
    return "".join(operand + chance.choice(JOINS) for operand in operands[:-1]) + operands[-1]


def read_answers(data: bytes) -> None:
    exercise, typed, language = json.loads(data)
    problem = problem_of(exercise)
    for part, result in grade(problem, typed, language).items():
        json.dumps([asdict(result), standalone(problem, typed, part, language)], allow_nan=False)
    for question in (question for row in part_rows(Wording(problem, language)) for question in row):
        if not question.options:
            question.reading(typed[question.id], language, boxes=typed)


def make_set_file(chance: Random) -> bytes:
    if chance.random() < 0.5:
        return damaged(chance.choice(samples("examples/*.toml", "tests/viager/marking/batch/set.toml")), chance)
    exercise = chance.choice(list(BANK))
    name, value = chance.choice(list(exercise.course_values.items()))
    given = VALUE.sub(lambda old: chance.choice([old[0], chance.choice(NUMBERS).encode()]), json.dumps(value).encode())
    numbers = chance.choice(["course", "course", "random"])
    return f'[[question]]\nexercise = "{exercise.id}"\nnumbers = "{numbers}"\ngivens.{name} = '.encode() + given


def read_set_file(data: bytes) -> None:
    issued = issue(read_set(("set.toml", data), BANK), 1, BANK, secret="the same papers each run").issued
    export(load_issued(("issued.json", dump_issued(issued))), "markdown", BANK)


def make_issued(chance: Random) -> bytes:
    return damaged(chance.choice(samples("tests/viager/sets/issued-*.json", "examples/*/issued.json")), chance)


def read_issued(data: bytes) -> None:
    issued = load_issued(("issued.json", data))
    for question in (question for paper in issued.papers for question in paper.questions):
        typed, rules = dict.fromkeys(question.parts, "0.5"), issued.definition.rules(question.number)
        grade(restore(question, BANK).problem, typed, "en", rules, question.parts)
    export(issued, "key", BANK)


def make_roster(chance: Random) -> bytes:
    exports = samples("tests/viager/marking/batch/moodle-grades-*.csv")
    return damaged_file(chance.choice([*in_every_format("examples/roster.csv", ","), *exports]), chance)


def read_a_roster(data: bytes) -> None:
    file = RosterFile(upload(data))
    known = file.read().students
    file.read(file.find({"id": ["B"], "name": ["A"]})).joining(known)


def make_responses(chance: Random) -> bytes:
    return damaged_file(chance.choice([*in_every_format("examples/marking/responses.csv", ";"), *PLATFORMS]), chance)


def read_responses(data: bytes) -> None:
    # Beside another sheet, so that adding up and ordering are tried too, under a name that may be damaged as well.
    chance = Random(data)
    name = damaged_text(chance.choice(FILE_NAMES), chance)
    marks = mark_files(example_class(), [(name, data), *[RESPONSES] * (len(data) % 2)], BANK)
    write_outputs(Request(marks, BANK), ["workbook", "csv", "overrides", "record", "copying"])


RESPONSES = ROOT / "examples/marking/responses.csv"
FILE_NAMES = ["00101_quiz-1 (2).csv", "1-9 - Sam Sample - Oct 9, 2026 900 AM/a.csv", "a_00103_2026-10-09-17-00-00.csv"]
PLATFORMS = [
    b"Student ID,Submission Time,Question 1.1 Score,Question 1.1 Response,Question 3 Response\n"
    b'00103,2026-10-21 09:00:00 -0400,2,"{""0""=>""0.37""}",0.2\n',
    b"Org Defined ID,Attempt #,Attempt End,Q #,Q Title,Answer,Answer Match,Score,Out Of\n"
    b"00103,1,10/5/2026 9:00,1,Q1a,0.37,,0,2\n00103,2,10/6/2026 9:00,1,Q1a,0.38,UnChecked,0,2\n",
    b"Username,Question 1,Answer 1,Auto Score 1,Question 2,Answer 2\n00103,Q2a,<Unanswered>,0,Q1a,0.37\n",
    b"name,sis_id,attempt,41: Q1a,2.0,42: Q2a,2.0,n correct,n incorrect,score\nSam,00103,1,0.37,0,9,0,0,2,0\n",
    b"ID number,Status,Grade/10.00,Question 1,Response 1\n00103,Finished,1,VG-AAAAAA1,part 1: 0.3; part 3: 1\n",
    b"item,answer\nQ1a,0.37\nQ1b,\nQ2a,9\n",
]
OVERRIDES = b'student,item,points,comment,made_for\n00103,Q3a,1.5,"Right, on paper",x\n106,1 a),2/3,,\n'
GRADEBOOKS = [
    b'"First name","Last name","ID number","Quiz: Quiz 1 (Real)"\nSam,Sample,00103,7.50\nA,B,00106,-\n',
    b'Student,ID,SIS User ID,Section,Quiz 1 (55)\nPoints Possible,,,,10.00\n"Sample, Sam",13,00103,A,7.50\n',
    b"OrgDefinedId,Quiz 1 Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator\n#00103,7.5,#\n",
    b"Username,Student ID,Availability,Quiz 1 [Total Pts: 20 Score] |55\nsam,00103,Yes,Exempt\nx,00101,Yes,7\n",
    b"Identifier,ID number,Grade,Maximum Grade,Grade can be changed\nParticipant 9,00103,7.50,100.00,Yes\n",
    b"ID number,Quiz 1 (Real),Quiz 1 (Percentage)\n00103,7.50,37.50 %\n",
    b"Matricule;Quiz 1 (/7,500);Quiz 2\n00103;6,250;1.000,00\n",
]
SETTINGS = b'version = 1\ntitle = "Vie II"\ntime_zone = "America/Toronto"\nlanguage = "fr"\nsession_days = 30\n'
example_marks = cache(lambda: mark_files(example_class(), [RESPONSES], BANK))


def read_overrides_file(data: bytes) -> None:
    marks = mark_files(example_class(), [RESPONSES], BANK, overrides=read_overrides(upload(data)))
    write_outputs(Request(marks, BANK), ["csv", "overrides", "record"])


def read_gradebook(data: bytes) -> None:
    for column in ["Quiz 1", "New", *columns_of_marks(upload(data))[:1]]:
        write_outputs(Request(example_marks(), BANK, Gradebook(upload(data), column, confirmed=True)), ["gradebook"])


ODD_VALUES = [
    *(None, pd.NA, pd.NaT, True, 0, -1, 101, 10**30, 0.1 + 0.2, -0.0, 1e-320, 1e308, float("inf"), float("nan"), 1j),
    *(Decimal("NaN"), Decimal("1E+999"), b"\xff", (1, None), "\ud800", "student", "Q1a", "index"),
    *(pd.Timestamp("2026-03-04"), pd.Timestamp.max, pd.Timestamp(0, tz="UTC"), pd.Timedelta(1), pd.Period("2026")),
]
DTYPES = ["string", "category", "float16", "float32", "float64", "Int64", "bool", "datetime64[ns]", "Sparse[float]"]


def damaged_frame(chance: Random) -> pd.DataFrame:
    data = chance.choice([*samples("examples/roster.csv"), *PLATFORMS])
    frame = pd.read_csv(io.BytesIO(data), dtype=chance.choice([None, str]), header=chance.choice([0, 0, 0, None]))
    for _ in range(chance.choice([1, 2, 4])):
        # A change that pandas itself refuses is skipped.
        with suppress(ValueError, TypeError, LookupError, ArithmeticError), warnings.catch_warnings(action="ignore"):
            frame = changed_frame(frame, chance)
    return frame


def changed_frame(frame: pd.DataFrame, chance: Random) -> pd.DataFrame:
    name, kind = chance.choice(list(frame)), chance.random()
    value = chance.choice([chance.choice(ODD_VALUES), damaged_text(str(name), chance)])
    if kind < 0.4:
        frame = frame.astype({name: object})
        frame.iat[chance.randrange(len(frame)), list(frame).index(name)] = value
        return frame
    changes = [
        lambda: frame.astype({name: chance.choice(DTYPES)}),
        lambda: frame.rename(columns={name: value}),
        lambda: frame.set_index(name, append=kind < 0.7, drop=chance.random() < 0.8),
        lambda: frame.rename_axis([chance.choice([None, value])] * frame.index.nlevels),
        lambda: pd.concat([frame, frame.sample(1, random_state=0)]),
        lambda: pd.concat({value: frame, "": frame[[name]]}, axis="columns"),
        lambda: chance.choice([frame.T, frame[:0], frame[[]], frame.convert_dtypes()]),
    ]
    return chance.choice(changes)()


def read_data_frame(seed: bytes) -> None:
    """A DataFrame is not bytes, so the input that is kept is the seed that makes it."""
    frame = damaged_frame(Random(seed))
    read_frame("DataFrame", frame)  # called alone, since the reader of tables reports any exception as a damaged file
    with suppress(UserError):
        RosterFile(frame).read()
    marks = mark_files(example_class(), [frame, *[RESPONSES] * (seed[0] % 2)], BANK)
    marks.to_frame(), marks.items_frame(), statistics_frame(marks)
    write_outputs(Request(marks, BANK), ["workbook", "csv", "record"])


@cache
def zip_of_marks() -> dict[str, bytes]:
    session = MarkSession(
        example_class(), {RESPONSES.name: RESPONSES.read_bytes()}, (Override("00103", "Q3a", 1, answer="x"),)
    )
    decisions = Decisions().with_tolerance("Q2", "0.5%").with_tolerance("Q1a", "0.01").dropping("Q1b").crediting("Q2b")
    session.decide(decisions.assigning(example_marks().held[0], "00106"))
    return write_outputs(Request(session.refresh(BANK), BANK), ["overrides"]) | session.to_resume_from()


def make_marking(chance: Random) -> bytes:
    files = zip_of_marks()
    if chance.random() < 0.2:
        return damaged(zipped(files), chance)
    return zipped(files | {"marking.json": damaged(files["marking.json"], chance)})


def read_marking(data: bytes) -> None:
    session = MarkSession()
    session.open(("marks.zip", data))
    session.refresh(BANK)
    session.to_resume_from()


def read_settings(data: bytes) -> None:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "course.toml").write_bytes(data)
        read_config(Path(folder))


def read_backup(data: bytes) -> None:
    with tempfile.TemporaryDirectory() as folder:
        file, copy = Path(folder, "backup"), Path(folder, "course")
        file.write_bytes(data)
        administration.restore(file, copy)
        administration.write_exercises(copy)
        with closing(open_course(copy, BANK)) as course:
            course.own_exercises.not_kept()
            course.own_exercises.faults()
            course.access.make_links(administration.acting_instructor(course), None)
            administration.back_up(course, file, force=True)


def make_design(chance: Random) -> bytes:
    design = asdict(chance.choice(list(PRESETS.values())).design)
    for _ in range(chance.choice([1, 1, 2])):
        owner = chance.choice([design, *design["states"], *design["moves"] * 2])
        name = chance.choice([name for name, value in owner.items() if isinstance(value, str) and name != "language"])
        owner[name] = damaged_text(chance.choice([owner[name], owner[name], "0.02*exp(t/9)", "1/(30 - t)"]), chance)
    return json.dumps(design).encode()


def read_design(data: bytes) -> None:
    fields = json.loads(data)
    states, moves = (
        tuple(DesignState(**s) for s in fields.pop("states")),
        tuple(DesignTransition(**m) for m in fields.pop("moves")),
    )
    design = Design(states, moves, **fields)
    solved = results.solve(design)
    summary(design)
    charts = figures.probability_chart(solved), figures.reserve_chart(solved), figures.split_chart(solved, 0)
    for figure in (figures.diagram(design), *charts):
        svg(figure, lambda label: label if isinstance(label, str) else label.en, "en")
    figures.euler_table(results.solve_by_euler(design), 0, "fr")


READERS: dict[str, tuple[Callable[[Random], bytes], Callable[[bytes], object]]] = {
    "answers": (make_answers, read_answers),
    "sets": (make_set_file, read_set_file),
    "issued": (make_issued, read_issued),
    "rosters": (make_roster, read_a_roster),
    "responses": (make_responses, read_responses),
    "frames": (lambda chance: chance.randbytes(8), read_data_frame),
    "overrides": (lambda chance: damaged(OVERRIDES, chance), read_overrides_file),
    "gradebooks": (lambda chance: damaged(chance.choice(GRADEBOOKS), chance), read_gradebook),
    "markings": (make_marking, read_marking),
    "settings": (lambda chance: damaged(SETTINGS, chance), read_settings),
    "backups": (
        lambda chance: damaged_file(chance.choice(samples("tests/viager/store/*.backup")), chance),
        read_backup,
    ),
    "explorer": (make_design, read_design),
}


class Hang(BaseException):
    """Not an `Exception`, so that no reader can catch it."""


def _interrupt(*_: object) -> None:
    raise Hang


def fuzz(reader: str, seconds: float, seed: int, keep: Path) -> int:
    """Print each distinct failure and a tally; return how many there were."""
    (make, read), tally, places = READERS[reader], Counter[str](), set()
    end = time.process_time() + seconds
    while time.process_time() < end:
        name = f"{reader}-{seed}-{tally.total()}"
        data = make(Random(name))
        try:
            signal.setitimer(signal.ITIMER_PROF, HANG_SECONDS)
            read(data)
            tally["read"] += 1
        except UserError:
            tally["refused"] += 1
        except (Exception, Hang) as error:
            tally["failed"] += 1
            frames = traceback.extract_tb(error.__traceback__)
            ours = [f for f in frames if f.name != "_interrupt" and "site-packages" not in f.filename]
            frame = [f for f in ours if Path(f.filename).is_relative_to(ROOT)][-1]
            if (place := f"{type(error).__name__} at {frame.filename}:{frame.lineno}") not in places:
                places.add(place)
                keep.mkdir(parents=True, exist_ok=True)
                (keep / name).write_bytes(data)
                print(f"{keep / name}: {place}: {str(error)[:120]!a}", flush=True)
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
    print(f"{reader}: {tally.total()} inputs, {tally['read']} read, {tally['refused']} refused, {len(places)} finds")
    return len(places)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("readers", nargs="*", metavar="READER", help=f"by default all: {', '.join(READERS)}")
    parser.add_argument("--seconds", type=float, default=60, help="of processor time, for each reader")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", type=Path, default=Path(tempfile.gettempdir(), "viager-finds"), metavar="DIR")
    options = parser.parse_args()
    if unknown := set(options.readers) - set(READERS):
        parser.error(f"there is no reader {unknown.pop()!r}: choose from {', '.join(READERS)}")
    os.environ.pop("VIAGER_DATABASE_URL", None)  # a damaged backup must never reach a real course
    warnings.simplefilter("error", RuntimeWarning)  # NumPy's overflows
    signal.signal(signal.SIGPROF, _interrupt)
    finds = [fuzz(reader, options.seconds, options.seed, options.keep) for reader in options.readers or READERS]
    return int(any(finds))


if __name__ == "__main__":
    sys.exit(main())
