"""Warns the staff when a paper can be, or was, handed in after its answers were shown to someone.

The answers may have been shown to the paper's own student, to a classmate with the same numbers, or in another set.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from sqlalchemy import Connection, func, select

from exercises import Text
from viager.course.papers import issued_of
from viager.course.redraws import former_paper
from viager.course.roles import Person, enrolled, some_of
from viager.course.terms import Publication, Standing, When, publication_of, standings_in
from viager.sets import FrozenQuestion, Paper
from viager.sets.issuing import Numbers, numbers_of, unchanged_items
from viager.store.schema import assignments, hand_ins, redraws, reserved_variants


class _Cause(NamedTuple):
    """The sentences for one cause of a leak: about one student, about several papers, and about papers still open."""

    of_one: Text
    of_many: Text
    while_open: Text


_REDRAW_FIRST = Text("Tirez-lui une nouvelle copie avant de la rouvrir.", "Redraw it before you reopen it.")
_REDRAW = Text("Pour changer leurs données, voyez « Copies ».", "To change their numbers, see “Papers”.")
_REOPENED = Text("Copies rouvertes {cause} : {names}.", "Papers reopened {cause}: {names}.") + _REDRAW
_OPEN = Text("Copies à remettre {cause} : {names}.", "Papers still to be handed in {cause}: {names}.")
_HANDED_IN = Text("Copies remises {cause} : {names}.", "Papers handed in {cause}: {names}.")
_MIND = Text("Tenez-en compte à la correction.", "Allow for it when you mark.")
_SAW = _Cause(
    Text("{names} a vu le corrigé de sa copie.", "{names} has seen the solutions to their paper.") + _REDRAW_FIRST,
    Text("après que leur corrigé a été vu", "after their solutions were seen"),
    _REOPENED,
)
_MAY_HAVE = _Cause(
    Text("{names} a pu voir le corrigé de sa copie.", "{names} may have seen the solutions to their paper.")
    + _REDRAW_FIRST,
    Text("alors que leur corrigé a pu être vu", "after their solutions may have been seen"),
    _REOPENED,
)
_CLASSMATE = _Cause(
    Text(
        "La copie de {names} partage des données avec une autre, dont le corrigé a été vu.",
        "The paper of {names} shares numbers with another, whose solutions have been seen.",
    )
    + _REDRAW_FIRST,
    Text("sur des données dont un autre étudiant a vu le corrigé", "on numbers whose solutions a classmate has seen"),
    _OPEN + _REDRAW,
)
_UNCHANGED = _Cause(
    Text(
        "Le nouveau tirage a laissé telles quelles des réponses déjà dévoilées : {names}.",
        "The redraw left unchanged some answers that had been shown: {names}.",
    )
    + _MIND,
    Text(
        "avec des réponses déjà dévoilées, que le nouveau tirage n’a pas changées",
        "with answers that had been shown, and that the redraw left unchanged",
    ),
    _OPEN + _MIND,
)
_OTHER_SET = _Cause(
    Text(
        "La copie de {names} partage des données avec la série {set}, dont le corrigé est ou a été visible.",
        "The paper of {names} shares numbers with set {set}, whose solutions are or were visible.",
    )
    + _REDRAW_FIRST,
    Text(
        "sur des données de la série {set}, dont le corrigé est ou a été visible",
        "on numbers of set {set}, whose solutions are or were visible",
    ),
    _OPEN + _REDRAW,
)
_TO_COME = Text(
    "Des copies ont les mêmes données que dans la série {set}, dont le corrigé peut paraître avant la fin de celle-ci. "
    "Gardez-le masqué jusque-là.",
    "Some papers have the same numbers as in set {set}, whose solutions may appear before this one is over. Keep them "
    "hidden until then.",
)
_GIVES_AWAY = Text(
    "Le corrigé de cette série donne des réponses de la série {set}, qui n’est pas terminée : des copies ont les mêmes "
    "données. Gardez-le masqué jusqu’à la fin de celle-là.",
    "This set's solutions give away answers to set {set}, which is not over: some papers have the same numbers. Keep "
    "them hidden until that set is over.",
)
_SET = Text("{number}, « {title} »", "{number}, '{title}'")


@dataclass(frozen=True)
class _HeldPaper:
    """A paper that a student holds, or held before a redraw.

    `visible` is true if the terms show its solutions. `watched` is true if `seen_at` is a reliable record of when the
    student first saw them.
    """

    person: int
    draw: int
    paper: Paper
    seen_at: datetime | None
    watched: bool
    visible: bool

    @property
    def seen(self) -> bool:
        """Whether the student has seen the solutions or, if the paper is not `watched`, may have seen them."""
        return self.seen_at is not None or (self.visible and not self.watched)

    @cached_property
    def numbers(self) -> list[Numbers]:
        return [numbers_of(question) for question in self.paper.questions]


class _Leak(NamedTuple):
    """One paper whose answers were shown.

    `since` is the first recorded time at which they were seen. `items` is empty unless only those items are affected.
    """

    held: _HeldPaper
    cause: _Cause
    since: datetime | None
    other: Publication | None = None
    items: tuple[str, ...] = ()

    def naming(self, student: Person) -> str:
        return f"{student.label} [{', '.join(self.items)}]" if self.items else student.label


_Shown = Mapping[Numbers, list[_HeldPaper]]


class Leaks:
    """Finds the leaks in one set. With `proposed`, a paper counts as open if it would be open under those terms."""

    def __init__(
        self, connection: Connection, publication: Publication, now: datetime, proposed: Publication | None = None
    ) -> None:
        self._connection = connection
        self._own = _Papers(connection, publication, now)
        self._terms = proposed or publication
        self._standings = standings_in(connection, proposed, now) if proposed else self._own.standings
        self._students = {each.number: each for each in enrolled(connection)}
        self._others = [_Papers(connection, each, now) for each in _overlapping(connection, publication)]

    def about(self, student: Person) -> Text | None:
        """Return why this student's paper should not be reopened with the same numbers, or None."""
        present = [each for each in self._own.present if each.person == student.number]
        for leak in self._leaks(present):
            return leak.cause.of_one.format(names=leak.naming(student), set=_named(leak.other))
        return None

    def in_open_papers(self) -> list[Text]:
        """Return warnings about unfinished papers whose answers were shown, and about sets with the same numbers."""
        unfinished = self._unfinished(self._own, self._standings)
        return [*self._listing(self._leaks(unfinished)), *self._foreseen(unfinished)]

    def in_hand_ins(self) -> list[Text]:
        """Return warnings that name the students who handed in after their answers were seen."""
        paper = hand_ins.c.person_id, hand_ins.c.draw
        query = select(*paper, func.max(hand_ins.c.at)).filter_by(publication_id=self._terms.id).group_by(*paper)
        last = {(person, draw): at for person, draw, at in self._connection.execute(query)}
        leaks = self._leaks(each for each in self._own.all if (each.person, each.draw) in last)
        late = (leak for leak in leaks if leak.since and leak.since < last[leak.held.person, leak.held.draw])
        return self._listing(late, _HANDED_IN)

    def _leaks(self, papers: Iterable[_HeldPaper]) -> Iterator[_Leak]:
        for held in papers:
            if held.seen:
                yield _Leak(held, _SAW if held.watched else _MAY_HAVE, held.seen_at)
            if found := _sightings(self._own.surely_seen, held.numbers, but=held.person):
                yield _Leak(held, _CLASSMATE, _earliest(found))
            yield from self._unchanged(held)
            for other in self._others:
                if found := _sightings(other.shown, held.numbers):
                    yield _Leak(held, _OTHER_SET, _earliest(found), other.publication)

    def _unchanged(self, held: _HeldPaper) -> Iterator[_Leak]:
        """Yield a leak if a redraw left unchanged some answers that had already been shown."""
        sightings: list[_HeldPaper] = []
        items: set[str] = set()
        for former in self._own.former.get(held.person, [])[: held.draw]:
            for question in former.paper.questions:
                found = [former] if former.seen else self._shown_anywhere(question)
                if found and (same := unchanged_items(held.paper, [question])):
                    sightings += found
                    items |= {item.name for item in same}
        if items:
            names = tuple(item.name for item in held.paper.items if item.name in items)
            yield _Leak(held, _UNCHANGED, _earliest(sightings), items=names)

    def _shown_anywhere(self, question: FrozenQuestion) -> list[_HeldPaper]:
        sources = (self._own.surely_seen, *(other.shown for other in self._others))
        return [each for shown in sources for each in _sightings(shown, [numbers_of(question)])]

    def _foreseen(self, unfinished: list[_HeldPaper]) -> Iterator[Text]:
        for other in (each for each in self._others if not each.publication.withdrawn_at):
            if _may_show(other.publication, unfinished, self._standings):
                hidden = _numbers(other.present) - other.shown.keys()
                if not hidden.isdisjoint(_numbers(unfinished)):
                    yield _TO_COME.format(set=_named(other.publication))
            theirs = self._unfinished(other, other.standings)
            if _may_show(self._terms, theirs, other.standings) and _numbers(theirs) & _numbers(self._own.present):
                yield _GIVES_AWAY.format(set=_named(other.publication))

    def _unfinished(self, papers: "_Papers", standings: Mapping[int, Standing]) -> list[_HeldPaper]:
        return [each for each in papers.present if each.person in self._students and not standings[each.person].is_over]

    def _listing(self, leaks: Iterable[_Leak], sentence: Text | None = None) -> list[Text]:
        groups: dict[tuple[_Cause, Publication | None], dict[int, str]] = defaultdict(dict)
        told: set[tuple[int, int]] = set()
        for leak in leaks:
            paper = leak.held.person, leak.held.draw
            if paper in told:
                continue
            if leak.cause is _SAW:  # the other causes would add nothing
                told.add(paper)
            if student := self._students.get(leak.held.person):
                groups[leak.cause, leak.other][student.number] = leak.naming(student)
        return [
            (sentence or cause.while_open).format(
                cause=cause.of_many.format(set=_named(other)), names=some_of([names[n] for n in sorted(names)])
            )
            for (cause, other), names in groups.items()
        ]


class _Papers:
    """Every paper that the students of one set hold or have held."""

    def __init__(self, connection: Connection, publication: Publication, now: datetime) -> None:
        self.publication = publication
        # A withdrawn set shows nothing that it had not shown by then.
        self.standings = standings_in(connection, publication, publication.withdrawn_at or now)
        papers, key = issued_of(connection, publication.id).by_owner, {"publication_id": publication.id}
        self.present = []
        for row in connection.execute(select(assignments).filter_by(**key).order_by("person_id")):
            standing = self.standings[row.person_id]
            visible = standing.sees_solutions if row.watched else standing.solutions_due
            held = _HeldPaper(row.person_id, row.draw, papers[row.paper], row.seen_at, row.watched, visible)
            self.present.append(held)
        self.former: dict[int, list[_HeldPaper]] = defaultdict(list)
        for row in connection.execute(select(redraws).filter_by(**key).order_by("draw")):
            held = _HeldPaper(row.person_id, row.draw, former_paper(row.issued), row.seen_at, row.watched, False)
            self.former[row.person_id].append(held)
        self.all = [*(held for each in self.former.values() for held in each), *self.present]

    @cached_property
    def surely_seen(self) -> _Shown:
        return _by_numbers(each for each in self.all if each.seen and each.watched)

    @cached_property
    def shown(self) -> _Shown:
        return _by_numbers(each for each in self.all if each.seen or each.visible)


def _overlapping(connection: Connection, publication: Publication) -> list[Publication]:
    """Return the other sets that may share numbers with this one, without reading their papers."""
    mine = select(reserved_variants.c.variant).filter_by(publication_id=publication.id)
    query = select(reserved_variants.c.publication_id).where(reserved_variants.c.variant.in_(mine)).distinct()
    ids = sorted(set(connection.scalars(query)) - {publication.id})
    return [publication_of(connection, id, withdrawn=True) for id in ids]


def _may_show(publication: Publication, unfinished: list[_HeldPaper], standings: Mapping[int, Standing]) -> bool:
    """Return whether a set's solutions can appear while one of these papers, from another set, is still open."""
    first = (publication.solutions is When.CLOSING and publication.closes_at) or publication.opens_at
    ends = (standings[each.person].closes_at for each in unfinished)
    return publication.solutions is not When.NEVER and any(end is None or first < end for end in ends)


def _by_numbers(papers: Iterable[_HeldPaper]) -> _Shown:
    """Group papers by the numbers of their questions.

    Each group starts with the paper whose solutions were seen first.
    """
    found = defaultdict(list)
    for held in sorted(papers, key=lambda each: (each.seen_at is None, each.seen_at)):
        for numbers in held.numbers:
            found[numbers].append(held)
    return dict(found)


def _sightings(shown: _Shown, numbers: Iterable[Numbers], but: int | None = None) -> list[_HeldPaper]:
    """For each of these numbers, return the first paper that showed them, ignoring the papers of the person `but`."""
    firsts = (next((held for held in shown[each] if held.person != but), None) for each in numbers if each in shown)
    return [held for held in firsts if held]


def _earliest(papers: Iterable[_HeldPaper]) -> datetime | None:
    return min((each.seen_at for each in papers if each.seen_at), default=None)


def _numbers(papers: Iterable[_HeldPaper]) -> set[Numbers]:
    return {numbers for each in papers for numbers in each.numbers}


def _named(publication: Publication | None) -> Text | str:
    return _SET.format(number=publication.id, title=publication.title) if publication else ""
