"""Opens a course from its folder, and gathers its services in one object."""

import os
from pathlib import Path

from sqlalchemy import select

from exercises import Bank, Text, UserError, load_bank
from viager.course.config import Config, read_config
from viager.course.enrolment import EnrolmentService
from viager.course.hand_ins import StudentWork
from viager.course.marking import Marking
from viager.course.own_exercises import OwnExercises
from viager.course.publishing import Sets
from viager.course.sign_in import SignIns
from viager.course.student_feedback import StudentFeedback
from viager.store import Clock, Database, system_clock
from viager.store.database import URL_VARIABLE
from viager.store.schema import courses

_NOT_THIS_COURSE = Text(
    "La base de données ne contient pas le cours de {path}. Vérifiez database_url et ${variable}, ou restaurez une "
    "sauvegarde.",
    "The database does not hold the course in {path}. Check database_url and ${variable}, or restore a backup.",
)


class Course:
    """An open course, safe to share between threads. `database` is public so that `Study` can keep histories in it."""

    def __init__(self, config: Config, database: Database, bank: Bank, clock: Clock = system_clock) -> None:
        shared = database, config, clock, bank
        self.config = config
        self.database = database
        self.access = SignIns(*shared)
        self.people = EnrolmentService(*shared)
        self.sets = Sets(*shared)
        self.work = StudentWork(*shared)
        self.returns = StudentFeedback(*shared)
        self.marking = Marking(*shared)
        self.own_exercises = OwnExercises(database, bank)

    def close(self) -> None:
        self.database.close()


def course_database(folder: Path, config: Config) -> Database:
    return Database(os.environ.get(URL_VARIABLE) or config.database_url or folder / "course.sqlite")


def open_course(folder: Path, bank: Bank | None = None, clock: Clock = system_clock) -> Course:
    """Open the course in a folder.

    Raises `UserError` if the folder has no course, or if the database cannot be reached or holds another course.
    """
    config = read_config(folder)
    database = course_database(folder, config)
    try:
        if (database.file and not database.file.exists()) or _course_in(database) != config.id:
            raise UserError(_NOT_THIS_COURSE.format(path=folder, variable=URL_VARIABLE))
    except UserError:
        database.close()
        raise
    return Course(config, database, load_bank() if bank is None else bank, clock)


def _course_in(database: Database) -> str | None:
    with database.reading() as connection:
        course_id: str | None = connection.scalar(select(courses.c.id))
    return course_id
