"""Issues a set: draws a different paper for each student, solves it and freezes its keys."""

import secrets
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count, islice
from string import ascii_uppercase
from typing import NamedTuple

from exercises import Bank, Exercise, Problem, Text, UserError, make_problem
from exercises.engine.keys import NumberKey
from exercises.engine.lost_backslashes import lost_backslashes
from exercises.loader import is_built_in
from grader.roster import Student
from grader.roster.student import id_key
from grader.tables.limits import Limit
from viager.sets.checks import asked_parts, blaming, candidates, check_set
from viager.sets.definition import Question, QuestionSet
from viager.sets.issued import Form, FrozenQuestion, IssuedSet, Item, Paper
from viager.sets.keys import freeze
from viager.sets.variants import Deck, Values, derived
from viager.system.processes import Pool, usable_cores

PAPERS = Limit(20_000, Text("copies", "papers"))
QUESTIONS_IN_ALL = Limit(200_000, Text("questions, toutes copies réunies", "questions over all papers"))

_VARIANTS_PROOFREAD = 5
_PAPERS_A_BATCH = 4
# Another process takes about as long to start as half this many questions take to solve.
_QUESTIONS_A_PROCESS = 800
_MOST_PROCESSES = 3

# No vowel, nothing that handwriting confuses, and no shape that a spreadsheet takes for a number or a date.
_LETTERS, _DIGITS = "CDFHJKMNPRTVWXY", "234679"
_CODE = (_LETTERS, _DIGITS, _LETTERS, "-", _LETTERS, _DIGITS, _LETTERS)

_NOBODY = Text("Il faut au moins un étudiant ou une version.", "At least one student or one version is needed.")
_REPEATED_ID = Text("L’identifiant « {id} » est vide ou figure deux fois.", "The id '{id}' is empty or repeated.")
_OTHER_KIND = Text(
    "Une série se distribue à une liste d’étudiants ou en versions : on ne peut pas ajouter les unes aux autres.",
    "A set is issued to a roster or in versions: one kind of paper cannot be added to the other.",
)
_REPEATS = Text(
    "L’exercice {id} n’a que {count} variante(s) ici : des copies ont donc les mêmes données.",
    "Exercise {id} has only {count} variant(s) here, so some papers share their numbers.",
)
_NARROW = Text(
    "Question {number} : votre tolérance sur « {part} » peut refuser un calcul juste fait avec des valeurs arrondies.",
    "Question {number}: your tolerance on '{part}' may refuse correct work from rounded figures.",
)
_LENIENT = Text(
    "Question {number} : avec ces données, une mauvaise méthode peut donner la bonne réponse à « {part} ». Des "
    "données tirées au hasard l’évitent.",
    "Question {number}: on these numbers, a wrong method can give the right answer to '{part}'. Random numbers "
    "avoid that.",
)
_MENDED = Text(
    "Exercice {id} : {fault} D’ici là, Viager rétablit la barre : relisez une copie.",
    "Exercise {id}: {fault} Until then, Viager puts the backslash back: proofread a paper.",
)
_KEPT = Text(
    "Copies conservées bien que leur titulaire ne soit plus dans la liste : {count} ({ids}).",
    "Papers kept although their owner is no longer listed: {count} ({ids}).",
)
_NOTHING_NEW = Text(
    "Cette série n’offre pas d’autres données pour cette copie : elles sont fixées, ou toutes ont déjà servi. Publiez "
    "une autre série.",
    "This set has no other numbers for this paper: they are fixed, or all have been used. Publish another set.",
)
_AS_BEFORE = Text(
    "La question {number} de la série revient avec les mêmes données, faute d’autres.",
    "Question {number} of the set comes back with the same numbers, as it has no others.",
)
_AS_ANOTHERS = Text(
    "La question {number} de la série a les mêmes données que sur une autre copie, faute d’autres.",
    "Question {number} of the set has the same numbers as on another paper, as it has no others.",
)
_SAME_ANSWER = Text(
    "Parties de la nouvelle copie dont la réponse est la même que sur une ancienne : {items}.",
    "Parts of the new paper whose answer is the same as on a former one: {items}.",
)
_NOW_RANDOM = Text(
    "La question {number} de la série reprenait les données du cours : cette copie en a d’autres, tirées au hasard.",
    "Question {number} of the set used the course's numbers: this paper has random ones.",
)

Progress = Callable[[int, int], object]
"""A function that is called with the number of papers done and the number in all."""
Owners = Sequence[Student] | int
"""A roster, or a number of versions."""
Numbers = tuple[str, frozenset[tuple[str, object]]]
"""An exercise and its givens."""


class Issuing(NamedTuple):
    """The issued set, the owners whose paper is new or changed, and what the instructor should know."""

    issued: IssuedSet
    new: tuple[str, ...]
    notes: tuple[Text, ...]


def version_name(index: int) -> str:
    """Name a version by its index from 0: A, B, ... Z, AA, AB and so on."""
    return (version_name(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


def issue(
    question_set: QuestionSet,
    owners: Owners,
    bank: Bank,
    *,
    secret: str | None = None,
    previous: IssuedSet | None = None,
    progress: Progress | None = None,
    pool: Pool | None = None,
) -> Issuing:
    """Draw and solve every paper.

    With `previous`, an earlier issue of this set, its secret serves again, and each student keeps the givens of every
    question whose exercises and numbers are set as before. Keys are computed afresh.
    Only a command gives a `pool`, which shares the solving with other processes and changes no paper.
    """
    students, names = _named(owners, len(question_set.questions))
    dealer = _Dealer(question_set, bank, previous.secret if previous else secret or secrets.token_hex(32))
    before = previous.by_owner if previous else {}
    if previous:
        dealer.carry_over(previous, names)
    papers = dealer.papers(names, progress, pool)
    new = tuple(paper.owner for paper in papers if paper != before.get(paper.owner))
    return Issuing(IssuedSet(question_set, dealer.secret, students, papers), new, dealer.notes())


def extend(issued: IssuedSet, owners: Owners, bank: Bank, *, progress: Progress | None = None) -> Issuing:
    """Add a paper for each owner who has none. Names are brought up to date, and no other paper changes."""
    students, names = _named(owners, len(issued.definition.questions))
    if bool(students) != bool(issued.students):
        raise UserError(_OTHER_KIND)
    had, listed = {id_key(owner) for owner in issued.by_owner}, {id_key(name) for name in names}
    new = tuple(name for name in names if id_key(name) not in had)
    _check_size(len(issued.papers) + len(new), len(issued.definition.questions))
    dealer = _Dealer(issued.definition, bank, issued.secret)
    dealer.set_aside(issued.papers)
    papers = issued.papers + dealer.papers(new, progress)
    latest = {student.id: student for student in (*issued.students, *students)}
    notes = dealer.notes()
    if gone := [paper.owner for paper in issued.papers if id_key(paper.owner) not in listed]:
        notes += (_KEPT.format(count=len(gone), ids=", ".join(gone[:5]) + ", …" * (len(gone) > 5)),)
    roster = tuple(latest[paper.owner] for paper in papers) if students else ()
    return Issuing(IssuedSet(issued.definition, issued.secret, roster, papers), new, notes)


def redraw(issued: IssuedSet, had: Sequence[Paper], bank: Bank) -> Issuing:
    """Draw a new paper for the owner of `had`, their earlier papers, whose last is in the set. No other paper changes.

    A student's paper is replaced. A version may be shared, so it stays, and a new one is added.
    """
    questions = tuple(question.model_copy(update={"numbers": "random"}) for question in issued.definition.questions)
    owner = had[-1].owner if issued.students else version_name(len(issued.papers))
    secret = derived(issued.secret, "redraw", len(had)).hex()
    dealer = _Dealer(issued.definition.model_copy(update={"questions": questions}), bank, secret)
    # The owner's own variants are counted many times, so that they are the last to be repeated.
    dealer.set_aside((*issued.papers, *list(had) * len(issued.papers)))
    [paper] = dealer.papers([owner], None)
    repeated, shared = shared_questions(paper, had), shared_questions(paper, issued.papers)
    if len(repeated) == len(questions):
        raise UserError(_NOTHING_NEW)
    notes = []
    for number, question in enumerate(issued.definition.questions, 1):
        if number in repeated | shared:
            notes.append((_AS_BEFORE if number in repeated else _AS_ANOTHERS).format(number=number))
        elif question.numbers == "course":
            notes.append(_NOW_RANDOM.format(number=number))
    unchanged = unchanged_items(paper, [question for each in had for question in each.questions])
    if items := [item.name for item in unchanged if item.question.number not in repeated]:
        notes.append(_SAME_ANSWER.format(items=", ".join(items)))
    papers = tuple({**issued.by_owner, owner: paper}.values())
    return Issuing(replace(issued, papers=papers), (owner,), (*notes, *dealer.doubts))


def shared_questions(paper: Paper, others: Sequence[Paper]) -> set[int]:
    """Return the number of each question of this paper that one of `others` asks too, on the same givens."""
    asked = {numbers_of(question) for other in others for question in other.questions}
    return {question.number for question in paper.questions if numbers_of(question) in asked}


def numbers_of(question: FrozenQuestion) -> Numbers:
    values = (tuple(value) if isinstance(value, list) else value for value in question.values)
    return question.exercise.casefold(), frozenset(zip(question.form.givens, values, strict=True))


def unchanged_items(paper: Paper, earlier: Iterable[FrozenQuestion]) -> list[Item]:
    """Return the paper's items for which the answer to the same part of an `earlier` question is still right."""
    keys = [(each.exercise, *key) for each in earlier for key in zip(each.parts, each.answers, strict=True)]
    return [
        item
        for item in paper.items
        if any((id, part) == (item.question.exercise, item.part) and _passes(key, item) for id, part, key in keys)
    ]


def _passes(answer: float | str, item: Item) -> bool:
    if isinstance(answer, str) or isinstance(item.answer, str):
        return answer == item.answer
    return abs(answer - item.answer) <= item.tolerance


def _check_size(papers: int, questions: int) -> None:
    if papers < 1:
        raise UserError(_NOBODY)
    PAPERS.check(papers)
    QUESTIONS_IN_ALL.check(papers * questions)


def _named(owners: Owners, questions: int) -> tuple[tuple[Student, ...], list[str]]:
    _check_size(owners if isinstance(owners, int) else len(owners), questions)
    if isinstance(owners, int):
        return (), [version_name(index) for index in range(owners)]
    seen = {""}
    for student in owners:
        if id_key(student.id) in seen:
            raise UserError(_REPEATED_ID.format(id=student.id))
        seen.add(id_key(student.id))
    return tuple(owners), [student.id for student in owners]


def _draw_settings(question: Question) -> tuple[object, ...]:
    return question.exercise, question.pick, question.topic, question.numbers, repr(sorted(question.givens.items()))


class _Variant(NamedTuple):
    question: FrozenQuestion
    warnings: list[Text]


_Solved = dict[tuple[int, str, str, bool], _Variant | None]


class _Dealer:
    """Draws papers one after another, and remembers the variants and codes that are taken."""

    def __init__(self, question_set: QuestionSet, bank: Bank, secret: str) -> None:
        check_set(question_set, bank)
        self.secret = secret
        self._set, self._bank = question_set, bank
        self.solved: _Solved = {}
        # Two questions on one exercise share a deck, so that a paper does not ask the same thing twice.
        shared: dict[tuple[object, ...], Deck] = {}
        self._decks = {
            number: {
                exercise.id: shared.setdefault((exercise.id, *_draw_settings(question)[3:]), Deck(exercise, question))
                for exercise in candidates(question, bank)
            }
            for number, question in enumerate(question_set.questions, 1)
        }
        self._codes: set[str] = set()
        self._forms: dict[Form, Form] = {}
        self._carried: dict[tuple[str, int], FrozenQuestion] = {}
        self.doubts: dict[Text, None] = {}
        self._garbled: dict[Deck, Text] = {}
        self._looked_at: set[tuple[int, str]] = set()

    def set_aside(self, papers: Sequence[Paper]) -> None:
        for paper in papers:
            self._codes.add(paper.code)
            for question in paper.questions:
                if deck := self._decks[question.number].get(question.exercise):
                    deck.take(question.givens)

    def carry_over(self, previous: IssuedSet, owners: Sequence[str]) -> None:
        """Keep each owner's earlier givens for every question whose settings are the same, even if it has moved."""
        free = dict(enumerate(map(_draw_settings, previous.definition.questions), 1))
        moved_to = {}
        for number, question in enumerate(self._set.questions, 1):
            if earlier := next((n for n, settings in free.items() if settings == _draw_settings(question)), 0):
                moved_to[earlier] = number
                del free[earlier]
        for owner in filter(previous.by_owner.__contains__, owners):
            for old in previous.by_owner[owner].questions:
                number = moved_to.get(old.number, 0)
                if deck := self._decks.get(number, {}).get(old.exercise):
                    # Givens that the exercise no longer takes are drawn again.
                    with suppress(UserError):
                        self._carried[owner, number] = self._take(deck, self._repeat(number, deck, old.givens))

    def papers(self, owners: Sequence[str], progress: Progress | None, pool: Pool | None = None) -> tuple[Paper, ...]:
        processes = min(len(owners) * len(self._decks) // _QUESTIONS_A_PROCESS, _MOST_PROCESSES, usable_cores() - 1)
        is_shared = processes > 0 and not self._carried
        papers = []
        for owner in self._solved_ahead(owners, pool, processes) if pool and is_shared else owners:
            papers.append(self._paper(owner))
            if progress:
                progress(len(papers), len(owners))
        return tuple(papers)

    def _solved_ahead(self, owners: Sequence[str], pool: Pool, processes: int) -> Iterator[str]:
        """Yield each owner once a `_Rehearsal` has solved the variants that their paper is likely to get."""
        batches = [owners[start : start + _PAPERS_A_BATCH] for start in range(0, len(owners), _PAPERS_A_BATCH)]
        rehearsed = pool.map(_Rehearsal(self._set, self.secret, self.solved), batches, self._bank, processes)
        for batch, solved in zip(batches, rehearsed, strict=True):
            self.solved |= solved
            yield from batch

    def _paper(self, owner: str) -> Paper:
        questions: list[FrozenQuestion] = []
        taken = {next(iter(decks)) for decks in self._decks.values() if len(decks) == 1}
        for number in self._decks:
            with blaming(number, "givens"):
                questions.append(self._carried.get((owner, number)) or self._question(owner, number, taken))
            taken.add(questions[-1].exercise)
        if self._set.shuffle:
            questions.sort(key=lambda question: derived(self.secret, "order", owner, question.number))
        return Paper(owner, self._code(owner, questions), tuple(questions))

    def _question(self, owner: str, number: int, taken: set[str]) -> FrozenQuestion:
        decks = [deck for id, deck in self._decks[number].items() if id not in taken]
        decks = decks or list(self._decks[number].values())
        if len(decks) > 1:
            decks.sort(key=lambda deck: derived(self.secret, "pick", owner, number, deck.exercise.id))
        seed = derived(self.secret, "numbers", owner, number).hex()
        for deck in decks:
            solve = partial(self._solve, number, deck.exercise, refuse_flaws=True)
            if variant := deck.fresh(seed, solve):
                return self._take(deck, variant)
        deck = min(decks, key=lambda deck: deck.dealt)
        return self._take(deck, self._repeat(number, deck, deck.least_used()))

    def _solve(self, number: int, exercise: Exercise, values: Values, *, refuse_flaws: bool) -> _Variant | None:
        """Solve and freeze a variant, unless that is done already. A variant refused for a flaw gives None."""
        if (known_as := (number, exercise.id, repr(values), refuse_flaws)) not in self.solved:
            problem = make_problem(exercise, None, values)
            self.solved[known_as] = None if refuse_flaws and problem.flaws else self._freeze(number, problem)
        return self.solved[known_as]

    def _repeat(self, number: int, deck: Deck, values: Values) -> _Variant:
        variant = self._solve(number, deck.exercise, values, refuse_flaws=False)
        assert variant
        return variant

    def _freeze(self, number: int, problem: Problem) -> _Variant:
        frozen = freeze(problem, self._set, number, asked_parts(self._set.questions[number - 1], problem.exercise))
        warnings = [
            _NARROW.format(number=number, part=part)
            for part, tolerance in zip(frozen.parts, frozen.tolerances, strict=True)
            if isinstance(key := problem.keys[part], NumberKey) and tolerance < min(key.rounding, key.tolerance)
        ]
        return _Variant(frozen._replace(form=self._forms.setdefault(frozen.form, frozen.form)), warnings)

    def _take(self, deck: Deck, variant: _Variant) -> FrozenQuestion:
        """Count the variant as issued, and note what the instructor should know about it."""
        frozen, exercise = variant.question, deck.exercise
        deck.take(frozen.givens)
        self.doubts |= dict.fromkeys(variant.warnings)
        # Sentences hardly change with the numbers, and the audit reads many more variants.
        if deck.dealt <= _VARIANTS_PROOFREAD and deck not in self._garbled and not is_built_in(exercise):
            for fault in lost_backslashes(make_problem(exercise, None, frozen.givens).work)[:1]:
                self._garbled[deck] = _MENDED.format(id=exercise.id, fault=fault)
        # Only the course's numbers, or ones set by hand, can have been issued in spite of a flaw.
        if deck.spent and (seen := (frozen.number, repr(frozen.values))) not in self._looked_at:
            self._looked_at.add(seen)
            for part in make_problem(exercise, None, frozen.givens).lenient_parts():
                if part in frozen.parts:
                    self.doubts[_LENIENT.format(number=frozen.number, part=part)] = None
        return frozen

    def _code(self, owner: str, questions: Sequence[FrozenQuestion]) -> str:
        """Make a paper's code. It depends on what is asked, so that a replaced paper's code matches no paper."""
        asked = [(question.exercise, question.values, question.parts) for question in questions]
        digests = (derived(self.secret, "code", owner, asked, attempt) for attempt in count())
        codes = ("".join(signs[byte % len(signs)] for signs, byte in zip(_CODE, d, strict=False)) for d in digests)
        code = next(code for code in codes if code not in self._codes)
        self._codes.add(code)
        return code

    def notes(self) -> tuple[Text, ...]:
        repeats = [
            _REPEATS.format(id=id, count=len(deck.uses))
            for number, decks in self._decks.items()
            for id, deck in decks.items()
            if deck.dealt > len(deck.uses) and self._set.questions[number - 1].numbers == "random"
        ]
        return (*dict.fromkeys([*repeats, *self._garbled.values()]), *self.doubts)


class _Rehearsal:
    """Draws some of the papers in another process, only for the sake of solving their variants.

    A paper's draw depends on all the papers before it, so the real draw stays in one process. It finds most of its
    variants solved, and solves the rest.
    """

    def __init__(self, question_set: QuestionSet, secret: str, solved: _Solved) -> None:
        self._set, self._secret, self._solved = question_set, secret, solved
        self._dealer: _Dealer | None = None

    def __reduce__(self) -> tuple[object, ...]:
        return _Rehearsal, (self._set, self._secret, {})

    def __call__(self, owners: Sequence[str], bank: Bank) -> _Solved:
        """Return the variants that were solved for these owners."""
        before = len(self._solved)
        self._dealer = self._dealer or _Dealer(self._set, bank, self._secret)
        self._dealer.solved = self._solved
        with suppress(Exception):  # the real draw reports the error, if it meets it
            self._dealer.papers(owners, None)
        return dict(islice(reversed(self._solved.items()), len(self._solved) - before))
