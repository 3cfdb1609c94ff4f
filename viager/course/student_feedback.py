"""Gives a student their marks, solutions and PDFs, each only when the set's terms allow it."""

from dataclasses import replace

from exercises import Text
from viager.course.errors import NotAllowed, NotOpen
from viager.course.hand_ins import EARLY
from viager.course.marking_input import MarkingInput, marking_input_for
from viager.course.marks import Feedback, feedback_of, is_present, marks_of
from viager.course.papers import paper_of
from viager.course.permissions import CheckedService
from viager.course.roles import STAFF, Role, SignedIn, named
from viager.course.terms import Standing, publication_of, standing_of
from viager.course.turns import note_seen
from viager.export import export

_NOT_YET = Text("Les résultats de cette série ne sont pas diffusés.", "The results of this set are not available.")
_NO_SOLUTIONS = Text("Le corrigé de cette série n’est pas diffusé.", "The solutions of this set are not available.")


class StudentFeedback(CheckedService):
    """What a student gets back. Every method is for students, except `paper_pdf_of`.

    No key is returned before the terms allow it, so a page has nothing to hide.
    """

    def feedback(self, who: SignedIn, publication_id: int) -> Feedback:
        """Return the student's feedback, after overrides and regrades.

        Raises `NotAllowed` until the terms show feedback or solutions.
        """
        standing, own = self._own_noting_solutions(who, publication_id)
        if not (standing.sees_feedback or standing.sees_solutions):
            raise NotAllowed(_NOT_YET)
        return feedback_of(standing, own, marks_of(own, self._bank, self._config), self._bank)

    def paper_pdf(self, who: SignedIn, publication_id: int) -> bytes:
        """Return the student's paper as a PDF. Raises `NotOpen` before the opening time."""
        standing, own = self._own(who, publication_id)
        if not standing.opened:
            raise NotOpen(EARLY)
        return self._printed(own, "pdf")

    def paper_pdf_of(self, who: SignedIn, publication_id: int, student: str) -> bytes:
        """Return any student's paper as a PDF, even before the set opens. Only the staff may call this."""
        with self._reading(who, *STAFF) as (connection, _):
            publication, person = publication_of(connection, publication_id, withdrawn=True), named(connection, student)
            paper_of(connection, publication, person)
            own = marking_input_for(connection, publication, [person], self._config)
        return self._printed(_with_one_paper(own, person.id), "pdf")

    def feedback_pdf(self, who: SignedIn, publication_id: int) -> bytes:
        """Return the solutions as a PDF, with any marks that the student may see.

        Raises `NotAllowed` until the terms show solutions.
        """
        from viager.reports.feedback import feedback_files

        standing, own = self._own_noting_solutions(who, publication_id)
        if not standing.sees_solutions:
            raise NotAllowed(_NO_SOLUTIONS)
        marks = marks_of(own, self._bank, self._config)
        if not (standing.sees_feedback and marks.graded and is_present(own, marks)):
            return self._printed(own, "solutions")
        [(_, pdf)] = feedback_files(marks, self._bank)
        return pdf.data

    def _own(self, who: SignedIn, publication_id: int) -> tuple[Standing, MarkingInput]:
        with self._reading(who, Role.STUDENT) as (connection, me):
            standing = standing_of(connection, publication_of(connection, publication_id), me, self._clock())
            own = marking_input_for(connection, standing.publication, [me], self._config)
        return standing, _with_one_paper(own, me.id)

    def _own_noting_solutions(self, who: SignedIn, publication_id: int) -> tuple[Standing, MarkingInput]:
        """Like `_own`, but if the student may see solutions, first record in the database that they have."""
        standing, own = self._own(who, publication_id)
        while standing.sees_solutions and not standing.saw_solutions:
            with self._writing(who, Role.STUDENT) as (connection, me):
                publication, now = publication_of(connection, publication_id), self._clock()
                if standing_of(connection, publication, me, now).sees_solutions:
                    note_seen(connection, publication, me, now)
            standing, own = self._own(who, publication_id)
        return standing, own

    def _printed(self, own: MarkingInput, format: str) -> bytes:
        return next(iter(export(own.issued, format, self._bank).files.values()))


def _with_one_paper(own: MarkingInput, student: str) -> MarkingInput:
    paper = own.paper(student)
    listed = tuple(each for each in own.issued.students if each.id == paper.owner)
    return replace(own, issued=replace(own.issued, secret="", students=listed, papers=(paper,)))
