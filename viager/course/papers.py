"""Giving each student a paper. What a student reads is stored apart from the keys."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from sqlalchemy import Connection, select

from exercises import Bank, Text
from exercises.engine.givens import Value
from exercises.engine.language import Language
from grader.roster.student import id_key
from viager.course.errors import NotAllowed
from viager.course.persons import Person, enrolled
from viager.course.terms import Publication, all_publications
from viager.sets import FILE_NAME, IssuedSet, Paper, dump_issued, extend, load_issued
from viager.sets.issued import item_name
from viager.store.schema import assignments, papers, publications, reserved_variants
from viager.store.values import fingerprint

_NO_PAPER = Text("Cette personne n’a pas de copie dans cette série.", "This person has no paper in this set.")


@dataclass(frozen=True)
class StudentQuestion:
    """`items` (such as `Q1a`) and `points` follow `parts`. `arithmetic` says whether a box is a calculator."""

    exercise: str
    givens: Mapping[str, Value]
    parts: Sequence[str]
    items: Sequence[str]
    points: Sequence[Fraction]
    arithmetic: bool


@dataclass(frozen=True)
class StudentPaper:
    """No answer, tolerance or seed. `owner` is the student's id in the issued set, or a version's name."""

    title: str
    language: Language
    instructions: str
    owner: str
    code: str
    questions: Sequence[StudentQuestion]

    @property
    def items(self) -> list[str]:
        return [item for question in self.questions for item in question.items]


def reservation(exercise: str, givens: Mapping[str, Value]) -> str:
    """To three digits, so that adding a cent to a benefit does not get round it."""
    return fingerprint(exercise, givens, digits=3)


def issued_of(connection: Connection, publication_id: int) -> IssuedSet:
    return _parsed(connection.scalar(select(publications.c.issued).filter_by(id=publication_id)))


def paper_of(connection: Connection, publication: Publication, student: Person) -> StudentPaper:
    query = select(papers.c.name, papers.c.content).join(assignments)
    query = query.where(assignments.c.publication_id == publication.id, assignments.c.person_id == student.number)
    row = connection.execute(query).first()
    if row is None:
        raise NotAllowed(_NO_PAPER)
    content = row.content
    questions = [StudentQuestion(**q | {"points": list(map(Fraction, q["points"]))}) for q in content["questions"]]
    return StudentPaper(
        publication.title, publication.language, content["instructions"], row.name, content["code"], questions
    )


def assigned(connection: Connection, publication_id: int) -> dict[int, str]:
    """The owner of each person's paper, by their number."""
    rows = connection.execute(select(assignments).filter_by(publication_id=publication_id))
    return {row.person_id: row.paper for row in rows}


def deal_everywhere(connection: Connection, bank: Bank) -> None:
    for publication in all_publications(connection):
        deal(connection, publication.id, bank)


def deal(connection: Connection, publication_id: int, bank: Bank) -> None:
    """Give a paper to each student who has none: their own, drawn if need be, or the version least used."""
    had = assigned(connection, publication_id)
    waiting = [student for student in enrolled(connection) if student.number not in had]
    if not waiting:
        return
    issued = issued_of(connection, publication_id)
    if issued.students and (late := without_paper(issued, waiting)):
        issued = extend(issued, [student.as_student for student in late], bank).issued
        connection.execute(
            publications.update().filter_by(id=publication_id).values(issued=dump_issued(issued).decode())
        )
    _store_papers(connection, publication_id, issued)
    owners, uses = {id_key(owner): owner for owner in issued.by_owner}, Counter(had.values())
    rows = []
    for student in waiting:
        owner = owners[id_key(student.id)] if issued.students else min(issued.versions, key=uses.__getitem__)
        uses[owner] += 1
        rows.append({"publication_id": publication_id, "person_id": student.number, "paper": owner})
    connection.execute(assignments.insert(), rows)


def without_paper(issued: IssuedSet, students: Sequence[Person]) -> list[Person]:
    owners = {id_key(owner) for owner in issued.by_owner}
    return [student for student in students if id_key(student.id) not in owners]


@lru_cache(maxsize=8)
def _parsed(text: str) -> IssuedSet:
    return load_issued((FILE_NAME, text.encode()))


def _store_papers(connection: Connection, publication_id: int, issued: IssuedSet) -> None:
    key = {"publication_id": publication_id}
    stored = set(connection.scalars(select(papers.c.name).filter_by(**key)))
    new = [paper for paper in issued.papers if paper.owner not in stored]
    if new:
        connection.execute(papers.insert(), [key | {"name": p.owner, "content": _content(issued, p)} for p in new])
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
