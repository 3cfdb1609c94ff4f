"""Creates, backs up and restores a course from the command line. It skips sign-in, so pages must not import it."""

import os
import secrets
from collections.abc import Sequence
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from sqlalchemy import select

from exercises import Text, UserError
from grader.roster import Student
from grader.roster.student import id_key
from viager.course.config import FILE_NAME, Config, as_stored, config_from, read_config, write_config
from viager.course.course import Course, course_database, open_course
from viager.course.own_exercises import checked_files, write_out
from viager.course.roles import Role, SignedIn, everyone, person_row
from viager.store import backup
from viager.store.database import URL_VARIABLE, take_turns
from viager.store.schema import courses, exercise_folders, people

_EXISTS = Text(
    "{path} contient déjà un cours. Choisissez un autre dossier.",
    "{path} already holds a course. Choose another folder.",
)
_FORCE = Text("Pour le remplacer, ajoutez --force.", "To replace it, add --force.")
_NOT_A_FOLDER = Text("{path} est un fichier : donnez un dossier.", "{path} is a file: give a folder.")
_DATABASE_TAKEN = Text(
    "Cette base de données contient déjà un cours. Il en faut une par cours.",
    "This database already holds a course. Each course needs its own.",
)
_TWO_URLS = Text(
    "${variable} et --database-url désignent deux bases de données. N’en gardez qu’une.",
    "${variable} and --database-url name different databases. Keep only one.",
).format(variable=URL_VARIABLE)
_ITSELF = Text(
    "{path} est la base de données elle-même. Choisissez un autre nom.",
    "{path} is the database itself. Choose another name.",
)
_INSTRUCTOR = Text(
    "L’identifiant de l’enseignant est vide ou figure dans la liste. Choisissez-en un autre avec --instructor.",
    "The instructor's id is empty or is on the roster. Choose another with --instructor.",
)


def create_course(folder: Path, config: Config, roster: Sequence[Student], instructor: str = "instructor") -> None:
    _require_free(folder)
    _require_one_url(config.database_url)
    if id_key(instructor) in {"", *(id_key(student.id) for student in roster)}:
        raise UserError(_INSTRUCTOR)
    config = replace(config, id=secrets.token_hex(8), title=config.title or folder.resolve().name)
    rows = [person_row(Student(instructor), Role.INSTRUCTOR), *(person_row(each, Role.STUDENT) for each in roster)]
    with closing(course_database(folder, config)) as database, database.writing() as connection:
        take_turns(connection, "staff")
        if connection.scalar(select(courses.c.id)):
            raise UserError(_DATABASE_TAKEN)
        connection.execute(courses.insert().values(id=config.id))
        connection.execute(people.insert(), rows)
        write_config(folder, config)  # before the commit, so that failing to write it leaves the database free


def acting_instructor(course: Course) -> SignedIn:
    """Return the person in whose name commands act: the earliest instructor who is still in the course."""
    with course.database.reading() as connection:
        return SignedIn(next(p for p in everyone(connection) if p.role is Role.INSTRUCTOR and not p.removed), None)


def back_up(course: Course, path: Path, *, force: bool = False) -> int:
    """Write the course to a backup file, and return the number of rows.

    The database URL and the OpenID settings are left out. They hold secrets, and a trial restore must not reach
    anything live.
    """
    if course.database.file and path.resolve() == course.database.file.resolve():
        raise UserError(_ITSELF.format(path=path))
    course.own_exercises.keep()
    secrets_removed: dict[str, Any] = dict.fromkeys(["database_url", *course.config.openid], "")
    return backup.back_up(course.database, path, as_stored(replace(course.config, **secrets_removed)), force=force)


def restore(path: Path, folder: Path, database_url: str = "", *, force: bool = False) -> int:
    """Restore a backup into a folder, and return the number of rows.

    The rows go into `database_url` if it is given, else into the folder's existing database, else into a new SQLite
    file.
    """
    _require_one_url(database_url)
    settings, copies = backup.config_and_rows(path, exercise_folders)
    config = config_from(settings)
    for row in copies:
        checked_files(row)
    if not force:
        _require_free(folder, _FORCE)
    elif not database_url and (folder / FILE_NAME).exists():
        database_url = read_config(folder).database_url
    with suppress(UserError):
        config = replace(config, **read_config(folder).openid)
    config = replace(config, database_url=database_url)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with closing(course_database(folder, config)) as database:
        count = backup.restore(path, database, force=force)
    write_config(folder, config)
    return count


def write_exercises(folder: Path) -> dict[Path, list[str]]:
    """Write the course's own exercises into its folder, without running them. Returns their ids, by folder written."""
    with closing(open_course(folder)) as course:
        return {write_out(copy, folder): list(copy.exercises) for copy in course.own_exercises.kept()}


def _require_one_url(database_url: str) -> None:
    """Refuse a URL that differs from the environment's.

    That one would win, and a restore could replace a live course.
    """
    if database_url and (os.environ.get(URL_VARIABLE) or database_url) != database_url:
        raise UserError(_TWO_URLS)


def _require_free(folder: Path, cure: Text | None = None) -> None:
    if folder.exists() and not folder.is_dir():
        raise UserError(_NOT_A_FOLDER.format(path=folder))
    if (folder / FILE_NAME).exists():
        raise UserError(_EXISTS.format(path=folder) + (cure or Text("", "")))
