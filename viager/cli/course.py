"""The `viager course` commands, which set up and look after a course."""

import shlex
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from exercises import Language
from viager.cli.options import ExercisesOption, ForceOption, open_bank, tell, usage_error
from viager.cli.rosters import EmailColumn, IdColumn, NameColumn, read_students

if TYPE_CHECKING:
    from viager.course import Course, SignedIn

app = typer.Typer(
    help="Set up and look after a course that students hand in to.",
    epilog="Example: viager course init act2007 --roster class.csv",
    no_args_is_help=True,
    rich_markup_mode=None,
)

Moment = Literal["hand-in", "closing", "release", "never"]
StaffRole = Literal["grader", "instructor"]
Folder = Annotated[Path, typer.Argument(metavar="COURSE", help="The course's folder.")]
Roster = Annotated[Path, typer.Option(metavar="FILE", help="The roster.")]
Url = Annotated[str, typer.Option(metavar="URL", help="A PostgreSQL database, in place of SQLite.")]
Time = Annotated[str, typer.Option(metavar="TIME", help="As '2027-01-15 23:59', in the course's time zone.")]


@contextmanager
def _explained() -> Iterator[None]:
    """Report a database failure with the driver's reason, which the person running a command can act on."""
    from viager.store import DatabaseUnavailable

    try:
        yield
    except DatabaseUnavailable as error:
        raise usage_error(f"The database cannot be used ({error.reason}): check it, then try again.") from None


@contextmanager
def _opened(folder: Path, exercises: list[Path] | None = None) -> Iterator[tuple["Course", "SignedIn"]]:
    from viager.course import open_course
    from viager.course.administration import acting_instructor

    with _explained(), closing(open_course(folder, open_bank(exercises))) as course:
        yield course, acting_instructor(course)


def _time(text: str, option: str) -> datetime | None:
    try:
        if text and ":" not in text:  # a bare date could mean either end of the day
            raise ValueError
        return datetime.fromisoformat(text.strip()) if text else None
    except ValueError:
        raise usage_error(f"{option} takes a date and a time, such as '2027-01-15 23:59', not '{text}'.") from None


def _print_links(links: dict[str, str]) -> None:
    from viager.course import links_csv

    print(links_csv(links).replace("\r\n", "\n"), end="")


def _listed(ids: list[str]) -> str:
    """Join ids, replacing control characters.

    Ids may come from a backup, and must not hide the warning that follows.
    """
    return "".join(sign if sign.isprintable() else "?" for sign in ", ".join(ids))


def _warn_not_kept(course: "Course", cure: str) -> None:
    if ids := course.own_exercises.not_kept():
        tell(f"The backup does NOT hold these exercises, which published sets use: {_listed(ids)}. {cure}")


@app.command(epilog="Example: viager course init act2007 --roster class.csv --lang fr")
def init(
    folder: Folder,
    roster: Roster,
    title: Annotated[str, typer.Option(help="By default, the folder's name.")] = "",
    time_zone: Annotated[str, typer.Option(help="The zone of opening and closing times.")] = "America/Toronto",
    lang: Annotated[
        Language | None, typer.Option(case_sensitive=False, help="The language that links open in; else the browser's.")
    ] = None,
    address: Annotated[str, typer.Option(help="Where browsers reach the course.")] = "http://127.0.0.1:8501",
    instructor: Annotated[str, typer.Option(help="Your id or e-mail address.")] = "instructor",
    database_url: Url = "",
    id_column: IdColumn = "",
    name_column: NameColumn = None,
    email_column: EmailColumn = "",
) -> None:
    """Create a course, and print the instructor's sign-in link."""
    from viager.course import Config
    from viager.course.administration import create_course

    config = Config(title=title, time_zone=time_zone, language=lang or "", address=address, database_url=database_url)
    students = read_students(roster, id_column, name_column, email_column)
    with _explained():
        create_course(folder, config, students, instructor)
    with _opened(folder) as (course, who):
        tell(f"Created {course.config.title}: {len(students)} student(s), times in {time_zone}.")
        tell(f"Run 'viager serve --course {folder}', then open this link. Keep it to yourself.")
        print(*course.access.make_links(who, [who.person.id]).values())


@app.command(epilog="Example: viager course publish act2007 homework1 --closes '2027-01-15 23:59' --attempts 2")
def publish(
    folder: Folder,
    issued: Annotated[Path, typer.Argument(metavar="DIR", help="What 'viager issue' wrote.")],
    opens: Time = "",
    closes: Time = "",
    attempts: Annotated[int, typer.Option(help="Hand-ins allowed to each student.")] = 1,
    feedback: Annotated[Moment, typer.Option(help="When marks appear.")] = "release",
    solutions: Annotated[Moment, typer.Option(help="When solutions appear.")] = "release",
    title: Annotated[str, typer.Option(help="By default, the set's.")] = "",
    exercises: ExercisesOption = None,
) -> None:
    """Publish an issued set. By default it opens now, and stays open until you close it."""
    from viager.course import Terms, When
    from viager.sets import load_issued

    terms = Terms(_time(opens, "--opens"), _time(closes, "--closes"), attempts, When(feedback), When(solutions))
    with _opened(folder, exercises) as (course, who):
        made, notes = course.sets.publish(who, load_issued(issued), terms, title)
        start, end = (t and f"{course.config.local(t):%Y-%m-%d %H:%M %Z}" for t in (made.opens_at, made.closes_at))
    for note in notes:
        tell(note.en)
    tell(f"Published {made.title} as number {made.id}: open from {start} until {end or 'you close it'}.")


@app.command(epilog="Example: viager course links act2007 > links.csv")
def links(
    folder: Folder,
    student: Annotated[list[str] | None, typer.Option(metavar="ID", help="Only this person.")] = None,
    missing: Annotated[bool, typer.Option("--missing", help="Only those who have no link.")] = False,
    revoke_earlier: Annotated[bool, typer.Option("--revoke-earlier", help="Stop their earlier links.")] = False,
) -> None:
    """Print a new personal link for each student, as CSV. Links already sent go on working."""
    with _opened(folder) as (course, who):
        served = course.access.with_links(who)
        made = course.access.make_links(who, student or None, only_missing=missing, replace=revoke_earlier)
    _print_links(made)
    if again := len(served & made.keys()):
        fate = "no longer work" if revoke_earlier else "still work (--missing skips them; --revoke-earlier stops them)"
        tell(f"{again} had a link already: their earlier links {fate}.")


@app.command(epilog="Example: viager course add act2007 --roster class.csv > late-links.csv")
def add(
    folder: Folder,
    roster: Roster,
    exercises: ExercisesOption = None,
    id_column: IdColumn = "",
    name_column: NameColumn = None,
    email_column: EmailColumn = "",
) -> None:
    """Add the students who are new on a roster, give them papers, and print their links as CSV."""
    with _opened(folder, exercises) as (course, who):
        known = [person.as_student for person in course.people.all(who) if person.role == "student"]
        added = course.people.add_students(who, read_students(roster, id_column, name_column, email_column, known))
        _print_links(course.access.make_links(who, [person.id for person in added]))
        tell(f"Added {len(added)} student(s).")
        for publication in course.sets.all(who) if added else ():
            for warning in () if publication.withdrawn_at else course.sets.warnings(who, publication.id):
                tell(f"Set {publication.id}, '{publication.title}': {warning.en}")


@app.command(epilog="Example: viager course redraw act2007 1 20123456")
def redraw(
    folder: Folder,
    number: Annotated[int, typer.Argument(metavar="SET", help="The set's number, as 'publish' printed it.")],
    student: Annotated[str, typer.Argument(metavar="ID", help="The student.")],
    exercises: ExercisesOption = None,
) -> None:
    """Give one student a paper with other numbers. What they handed in is kept."""
    with _opened(folder, exercises) as (course, who):
        notes = course.sets.redraw(who, number, student)
    tell(f"Drew a new paper for {student} in set {number}.", *(note.en for note in notes))


@app.command(epilog="Example: viager course staff act2007 grader@example.invalid --role grader")
def staff(
    folder: Folder,
    person: Annotated[str, typer.Argument(metavar="[ID]", help="By default, the first instructor.")] = "",
    role: Annotated[StaffRole | None, typer.Option(help="Add this person, with this role.")] = None,
    revoke_earlier: Annotated[bool, typer.Option("--revoke-earlier", help="Stop their earlier links.")] = False,
) -> None:
    """Print a new sign-in link for a member of staff; with --role, add them first."""
    from viager.course import Role

    with _opened(folder) as (course, who):
        if role:
            course.people.add(who, person, Role(role))
        print(*course.access.make_links(who, [person or who.person.id], replace=revoke_earlier).values())


@app.command(epilog="Example: viager course backup act2007 --out act2007.backup")
def backup(
    folder: Folder,
    out: Annotated[Path, typer.Option(metavar="FILE", help="Where.")],
    force: ForceOption = False,
    exercises: ExercisesOption = None,
) -> None:
    """Write the whole course to one file, with its own exercises. The server may go on running."""
    from viager.course.administration import back_up

    with _opened(folder, exercises) as (course, _):
        tell(f"Wrote {back_up(course, out, force=force)} rows to {out}. It holds keys and students' work.")
        own = course.own_exercises
        for note in own.keep():
            tell(_listed([note.en]))
        if kept := list(dict.fromkeys(id for copy in own.kept() for id in copy.exercises)):
            tell(f"It holds the course's own exercises: {_listed(kept)}.")
        _warn_not_kept(course, "Back up again with --exercises and their folder.")


@app.command(epilog="Example: viager course restore act2007.backup act2007-copy")
def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A backup.")],
    folder: Folder,
    database_url: Url = "",
    force: ForceOption = False,
) -> None:
    """Make a course from a backup, on SQLite or PostgreSQL. Links go on working. No exercise is run."""
    from viager.course import administration

    with _explained():
        tell(f"Restored {administration.restore(file, folder, database_url, force=force)} rows to {folder}.")
        written = administration.write_exercises(folder)
    for path, ids in written.items():
        tell(f"Wrote the course's own exercises to {path}: {_listed(ids)}.")
    if written:
        options = " ".join(f"--exercises {shlex.quote(str(path))}" for path in written)
        tell("They are Python code, which can do all that you can on this machine, and they have not been run.")
        tell(f"Once you trust them, run them with: viager serve --course {shlex.quote(str(folder))} {options}")
    with _opened(folder) as (course, _):
        for clash in course.own_exercises.clashes(list(written)):
            tell(_listed([clash.en]))
        _warn_not_kept(course, "Find their folder, and give it to 'viager serve' with --exercises.")
