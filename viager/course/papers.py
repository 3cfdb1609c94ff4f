"""Gives each student a paper in a published set. What a student reads is stored apart from the keys."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from functools import lru_cache
from typing import Any

from sqlalchemy import Connection, select

from exercises import Bank, Language, Text, UserError
from exercises.engine.givens import Value
from grader.roster.student import id_key
from viager.course.errors import NotAllowed
from viager.course.roles import Person, enrolled
from viager.course.terms import NO_PAPER, Publication, all_publications
from viager.sets import FILE_NAME, IssuedSet, Paper, dump_issued, extend, item_name, load_issued
from viager.store.database import upsert
from viager.store.schema import assignments, papers, publications, reserved_variants
from viager.store.values import fingerprint

_MISSING = Text(
    "Pour tirer une copie de « {title} », il manque ces exercices : {ids}. Donnez leur dossier à --exercises.",
    "To draw a paper of '{title}', these exercises are missing: {ids}. Give their folder to --exercises.",
)
_BY_TOPIC = Text(
    "Une question tirée d’un thème a pris vos exercices privés {ids} : les étudiants les verront dans leur copie.",
    "A question drawn from a topic took your private exercises {ids}: students will see them on their papers.",
)


@dataclass(frozen=True)
class StudentQuestion:
    """One question as a student sees it.

    `items`, such as `Q1a`, and `points` are in the order of `parts`. `arithmetic` says whether an answer may be a
    calculation.
    """

    exercise: str
    givens: Mapping[str, Value]
    parts: Sequence[str]
    items: Sequence[str]
    points: Sequence[Fraction]
    arithmetic: bool


@dataclass(frozen=True)
class StudentPaper:
    """A paper as a student sees it, with no key, tolerance or seed.

    `owner` is the student's id in the issued set, or a version's name. `draw` counts the times that this student's
    paper was redrawn.
    """

    title: str
    language: Language
    instructions: str
    owner: str
    code: str
    questions: Sequence[StudentQuestion]
    draw: int = 0

    @property
    def items(self) -> list[str]:
        return [item for question in self.questions for item in question.items]


def reservation(exercise: str, givens: Mapping[str, Value]) -> str:
    """Return the fingerprint that keeps these numbers out of practice.

    Givens are rounded to three significant digits, so that adding a cent to a benefit does not get round it.
    """
    return fingerprint(exercise, givens, digits=3)


def issued_of(connection: Connection, publication_id: int) -> IssuedSet:
    return _parsed(connection.scalar(select(publications.c.issued).filter_by(id=publication_id)))


def store_issued(connection: Connection, publication_id: int, issued: IssuedSet) -> None:
    connection.execute(publications.update().filter_by(id=publication_id).values(issued=dump_issued(issued).decode()))


def bank_for(issued: IssuedSet, bank: Bank) -> Bank:
    """Return the bank from which to draw more papers of a set.

    It leaves out the private exercises that the set does not use, so that a question on a topic cannot take one meant
    for another set.
    """
    if missing := sorted(id for id in _named(issued) if id not in bank):
        raise UserError(_MISSING.format(title=issued.definition.title, ids=", ".join(missing)))
    wanted = _named(issued) | {question.exercise for paper in issued.papers for question in paper.questions}
    return Bank({*bank.public, *(bank[id] for id in wanted if id in bank)})


def private_by_topic(issued: IssuedSet, bank: Bank) -> Text | None:
    """Return a warning if the papers hold private exercises that the set does not name."""
    drawn = {question.exercise for paper in issued.papers for question in paper.questions}
    named = {id.casefold() for id in _named(issued)}
    ids = sorted(id for id in drawn if bank.is_private(id) and id.casefold() not in named)
    return _BY_TOPIC.format(ids=", ".join(ids)) if ids else None


def _named(issued: IssuedSet) -> set[str]:
    return {id for question in issued.definition.questions for id in (question.exercise, *question.pick) if id}


def paper_of(connection: Connection, publication: Publication, student: Person) -> StudentPaper:
    query = select(papers.c.name, papers.c.content, assignments.c.draw).join(assignments)
    query = query.where(assignments.c.publication_id == publication.id, assignments.c.person_id == student.number)
    row = connection.execute(query).first()
    if row is None:
        raise NotAllowed(NO_PAPER)
    content = row.content
    questions = [StudentQuestion(**q | {"points": list(map(Fraction, q["points"]))}) for q in content["questions"]]
    return StudentPaper(
        publication.title, publication.language, content["instructions"], row.name, content["code"], questions, row.draw
    )


def assigned(connection: Connection, publication_id: int) -> dict[int, str]:
    """Map each student's number to the owner of their paper in the issued set."""
    rows = connection.execute(select(assignments).filter_by(publication_id=publication_id))
    return {row.person_id: row.paper for row in rows}


def assign_missing_papers(connection: Connection, bank: Bank, now: datetime) -> None:
    for publication in all_publications(connection):
        assign_papers(connection, publication.id, bank, now)


def assign_papers(connection: Connection, publication_id: int, bank: Bank, since: datetime | None) -> None:
    """Give a paper to each student who has none: their own, drawn if need be, or the version least used.

    `since` is the time now, unless the set is only being published.
    """
    had = assigned(connection, publication_id)
    waiting = [student for student in enrolled(connection) if student.number not in had]
    if not waiting:
        return
    issued = issued_of(connection, publication_id)
    if issued.students and (late := without_paper(issued, waiting)):
        issued = with_papers_for(issued, late, bank)
        store_issued(connection, publication_id, issued)
    stored = set(connection.scalars(select(papers.c.name).filter_by(publication_id=publication_id)))
    store_papers(connection, publication_id, issued, [paper for paper in issued.papers if paper.owner not in stored])
    owners, uses = {id_key(owner): owner for owner in issued.by_owner}, Counter(had.values())
    rows = []
    for student in waiting:
        owner = owners[id_key(student.id)] if issued.students else min(issued.versions, key=uses.__getitem__)
        uses[owner] += 1
        rows.append({"publication_id": publication_id, "person_id": student.number, "paper": owner})
    connection.execute(assignments.insert().values(since=since, watched=True), rows)


def without_paper(issued: IssuedSet, students: Sequence[Person]) -> list[Person]:
    owners = {id_key(owner) for owner in issued.by_owner}
    return [student for student in students if id_key(student.id) not in owners]


def with_papers_for(issued: IssuedSet, students: Sequence[Person], bank: Bank) -> IssuedSet:
    return extend(issued, [student.as_student for student in students], bank_for(issued, bank)).issued


@lru_cache(maxsize=24)  # the warnings of one set read every other that shares its numbers
def _parsed(text: str) -> IssuedSet:
    return load_issued((FILE_NAME, text.encode()))


def store_papers(connection: Connection, publication_id: int, issued: IssuedSet, new: Sequence[Paper]) -> None:
    """Store papers in the form that students read, and reserve their numbers."""
    key = {"publication_id": publication_id}
    for paper in new:
        upsert(connection, papers, key | {"name": paper.owner, "content": _content(issued, paper)})
    variants = {reservation(question.exercise, question.givens) for paper in new for question in paper.questions}
    variants -= set(connection.scalars(select(reserved_variants.c.variant).filter_by(**key)))
    if variants:
        connection.execute(reserved_variants.insert(), [key | {"variant": variant} for variant in variants])


def _content(issued: IssuedSet, paper: Paper) -> dict[str, Any]:
    questions = [
        {
            "exercise": question.exercise,
            "givens": question.givens,
            "parts": question.parts,
            "items": [item_name(position, index) for index in range(len(question.parts))],
            "points": list(map(str, question.points)),
            "arithmetic": issued.definition.rules(question.number).arithmetic,
        }
        for position, question in enumerate(paper.questions, 1)
    ]
    return {"code": paper.code, "instructions": issued.definition.instructions, "questions": questions}
