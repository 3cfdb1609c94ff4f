"""Holds a student's paper for one browser tab, so that no typed answer is lost while the database is down."""

import secrets
import threading
import time
from collections.abc import Callable, Iterator

from exercises import Bank, Text, UserError, Wording, make_problem
from exercises.engine.keys import ChoiceKey
from grader.boxes import Boxes
from grader.reading import Unreadable
from viager.course.course import Course
from viager.course.errors import AlreadyHandedIn, Redrawn
from viager.course.hand_ins import REDRAWN, HandIn
from viager.course.marks import Feedback
from viager.course.roles import SignedIn
from viager.store import DatabaseUnavailable

# After a save takes 3 s to fail, wait 15 s before the next. Otherwise every keystroke would wait for it.
_PAUSE_FACTOR = 5
_NOT_SAVED = Text(
    "Votre remise n’a PAS été enregistrée : la base de données ne répond pas. Vos réponses sont toujours dans cette "
    "page. Gardez-la ouverte et réessayez ; cela ne coûte aucune tentative.",
    "Your hand-in was NOT saved: the database is not answering. Your answers are still on this page. Keep it open and "
    "try again; this costs no attempt.",
)
_MISSING = Text(
    "Il manque au serveur un exercice de cette copie. Prévenez votre enseignant.",
    "The server lacks an exercise of this paper. Tell your instructor.",
)


class DraftPaper:
    """A paper, what is `typed` on it, and which of those answers are still `unsaved`.

    `save_error` is the reason why the last save failed, or None.
    """

    def __init__(self, course: Course, who: SignedIn, number: int, timer: Callable[[], float] = time.monotonic) -> None:
        self._course, self._number, self._timer = course, number, timer
        self._turn = threading.Lock()  # a page's new run may start before the last has stopped
        self._paused_until = 0.0
        self.name = secrets.token_hex(4)
        self.paper = course.work.paper(who, number)
        draft = course.work.draft(who, number)
        self.typed = dict.fromkeys(self.paper.items, "") | dict(draft.answers if draft else {})
        self.unsaved: dict[str, str] = {}
        self.save_error: UserError | None = None
        self.token = secrets.token_hex(16)
        self.refresh(who)

    def refresh(self, who: SignedIn) -> None:
        """Read the terms, the receipts and the feedback again. Raises `Redrawn` once this paper has been replaced."""
        standing = self._course.work.standing(who, self._number)
        if standing.draw != self.paper.draw:
            raise Redrawn(REDRAWN)
        hand_ins = self._course.work.hand_ins(who, self._number)
        shown = standing.sees_feedback or standing.sees_solutions
        self.feedback: Feedback | None = self._course.returns.feedback(who, self._number) if shown else None
        self.standing, self.hand_ins = standing, hand_ins

    @property
    def answered(self) -> int:
        return sum(bool(text.strip()) for text in self.typed.values())

    @property
    def last_hand_in(self) -> HandIn | None:
        """The latest hand-in of this paper. Hand-ins from before a redraw are ignored, as they answer other numbers."""
        return next((each for each in reversed(self.hand_ins) if each.draw == self.paper.draw), None)

    @property
    def has_unsent(self) -> bool:
        """Whether the typed answers, if there are any, differ from the last hand-in."""
        return bool(self.answered) and not (self.last_hand_in and self.last_hand_in.answers == self.typed)

    def wording(self, position: int, bank: Bank) -> Wording:
        """Return the wording of the question at `position`, counted from 1."""
        question = self.paper.questions[position - 1]
        if self.feedback and self.feedback.solved:
            problem = self.feedback.solved[position - 1]
        elif question.exercise in bank:
            problem = make_problem(bank[question.exercise], None, question.givens)
        else:
            raise UserError(_MISSING)  # the bank's own error would name other exercises and their files
        return Wording(problem, self.paper.language, question.parts)

    def unreadable(self, bank: Bank) -> Iterator[str]:
        """Yield the items whose text cannot be read, or is a lone symbol.

        No key's value is used, so none is revealed.
        """
        for position, question in enumerate(self.paper.questions, 1):
            problem = self.wording(position, bank).problem
            items = dict(zip(question.parts, question.items, strict=True))
            typed = {part: self.typed[item] for part, item in items.items()}
            boxes = Boxes(problem, self.paper.language, typed, question.parts, question.arithmetic)
            for part, item in items.items():
                key = problem.keys[part]
                try:
                    readings = () if isinstance(key, ChoiceKey) else boxes.accepted(key, typed[part])
                    if readings and readings[0].is_symbol:
                        yield item
                except Unreadable:
                    yield item

    def write(self, who: SignedIn, item: str, text: str) -> None:
        if text != self.typed[item]:
            with self._turn:
                self.typed[item] = self.unsaved[item] = text
            self.save(who)

    def changed_elsewhere(self, who: SignedIn) -> list[str]:
        """Return the items that another tab or device has changed, or none if the database cannot say."""
        try:
            draft = None if self.save_error else self._course.work.draft(who, self._number)
        except DatabaseUnavailable:
            return []
        return [item for item, text in self.typed.items() if draft and draft.answers.get(item) != text]

    def save(self, who: SignedIn) -> None:
        """Save only the items changed in this tab, so that an old tab cannot wipe newer answers."""
        with self._turn:
            started = self._timer()
            if not self.unsaved or started < self._paused_until:
                return
            try:
                self._course.work.save_draft(who, self._number, self.unsaved, draw=self.paper.draw)
            except UserError as error:
                self.save_error, now = error, self._timer()
                self._paused_until = now + _PAUSE_FACTOR * (now - started) * isinstance(error, DatabaseUnavailable)
            else:
                self.unsaved, self.save_error = {}, None

    def hand_in(self, who: SignedIn, token: str) -> HandIn:
        """Hand the paper in.

        Pass `self.token` as it was before the confirmation, so that two presses use one attempt.
        """
        with self._turn:
            try:
                handed = self._course.work.hand_in(who, self._number, self.typed, token, draw=self.paper.draw)
            except DatabaseUnavailable:
                raise UserError(_NOT_SAVED) from None
            except AlreadyHandedIn:
                self.token = secrets.token_hex(16)
                raise
            if handed not in self.hand_ins:  # the receipt shows even if the database now goes down
                self.hand_ins = [*self.hand_ins, handed]
            self.token, self.unsaved, self.save_error = secrets.token_hex(16), {}, None
            return handed
