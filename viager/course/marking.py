"""Lets the staff mark a set's hand-ins, and records their overrides and decisions."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from exercises import Text, UserError
from viager.course.errors import Conflict
from viager.course.hand_ins import NO_SUCH_ITEM, Draft, HandIn, add_hand_in, unsent_drafts
from viager.course.marking_input import (
    MarkingInput,
    StoredDecisions,
    StoredOverride,
    decisions_of,
    marking_input_for,
    overrides_of,
)
from viager.course.marks import Marked, counted_draw, marks_of
from viager.course.papers import paper_of
from viager.course.permissions import CheckedService
from viager.course.roles import STAFF, Role, SignedIn, enrolled, named
from viager.course.terms import publication_of, standing_of
from viager.marking.overrides import highest_typed
from viager.store import schema
from viager.store.database import take_turns

_LARGEST_DECISIONS = 200_000
_POINTS = Text("La note de {item} va de 0 à {most}.", "The points for {item} run from 0 to {most}.")
_NO_DRAFT = Text(
    "Cette personne n’a aucun brouillon qui diffère de sa dernière remise.",
    "This student has no draft that differs from their last hand-in.",
)
_OVERTAKEN = Text(
    "{who} vient de modifier la correction. Rechargez la page, puis recommencez.",
    "{who} has just changed the marking. Reload the page, then try again.",
)
_TOO_LARGE = Text("Ces décisions sont trop longues. Abrégez-les.", "These decisions are too long. Shorten them.")


class Marking(CheckedService):
    """Marking, for graders and instructors. Only an instructor may accept a draft."""

    def collect(self, who: SignedIn, publication_id: int) -> MarkingInput:
        """Read all that is needed to mark the students who are enrolled."""
        with self._reading(who, *STAFF) as (connection, _):
            publication = publication_of(connection, publication_id, withdrawn=True)
            return marking_input_for(connection, publication, enrolled(connection), self._config)

    def marks(self, who: SignedIn, publication_id: int, earlier: Marked | None = None) -> Marked:
        """Mark the whole class. Returns `earlier` itself if nothing has changed since it was made."""
        inputs = self.collect(who, publication_id)
        if earlier and earlier.inputs == inputs:
            return earlier
        return Marked(inputs, marks_of(inputs, self._bank, self._config))

    def drafts(self, who: SignedIn, publication_id: int) -> dict[str, Draft]:
        """Return, by student id, the drafts that hold answers which were not handed in."""
        with self._reading(who, *STAFF) as (connection, _):
            publication_of(connection, publication_id, withdrawn=True)
            return unsent_drafts(connection, publication_id, enrolled(connection))

    def accept_draft(self, who: SignedIn, publication_id: int, student: str) -> HandIn:
        """Hand in the draft of a student who forgot to. The hand-in is dated when the draft was saved."""
        with self._writing(who, Role.INSTRUCTOR) as (connection, me):
            publication, person = publication_of(connection, publication_id), named(connection, student)
            take_turns(connection, f"student {person.number}")
            draft = unsent_drafts(connection, publication_id, [person]).get(person.id)
            if draft is None:
                raise UserError(_NO_DRAFT)
            standing = standing_of(connection, publication, person, self._clock())
            attempt = standing.attempts_used + 1
            standing = replace(standing, attempts=max(standing.attempts, attempt))
            return add_hand_in(connection, standing, person, draft, f"draft accepted as attempt {attempt}", me)

    def override(
        self, who: SignedIn, publication_id: int, student: str, item: str, points: float | None, comment: str = ""
    ) -> None:
        """Set a student's points for an item, or remove the override if `points` is None.

        `item` is named as on the paper that counts. The student sees the comment with their feedback.
        """
        with self._writing(who, *STAFF) as (connection, me):
            publication, person = publication_of(connection, publication_id), named(connection, student)
            paper_of(connection, publication, person)
            own = marking_input_for(connection, publication, [person], self._config)
            draw = counted_draw(own, person.id, self._bank, self._config)
            paper = own.draws[person.id][draw] if own.draws else own.paper(person.id)
            most = {each.name: each.points for each in paper.items}
            if item not in most:
                raise UserError(NO_SUCH_ITEM.format(item=item[:20]))
            if points is not None:
                if not 0 <= points <= float(highest_typed(most[item])):
                    raise UserError(_POINTS.format(item=item, most=most[item]))
                points = min(points, float(most[item]))
            row = {"publication_id": publication_id, "person_id": person.number, "item": item, "points": points}
            signed = {"comment": comment, "made_by": me.number, "at": self._clock()}
            connection.execute(schema.overrides.insert(), row | signed | {"draw": draw})

    def override_history(self, who: SignedIn, publication_id: int) -> list[StoredOverride]:
        """Return every override ever made or removed, earliest first."""
        with self._reading(who, *STAFF) as (connection, _):
            return overrides_of(connection, publication_of(connection, publication_id, withdrawn=True).id)

    def decide(self, who: SignedIn, publication_id: int, content: Mapping[str, Any], after: int) -> StoredDecisions:
        """Replace the set's decisions. `after` is the revision that the caller read; a newer one raises `Conflict`."""
        with self._writing(who, *STAFF) as (connection, me):
            latest = decisions_of(connection, publication_of(connection, publication_id).id)[-1]
            if latest.revision != after:
                raise Conflict(_OVERTAKEN.format(who=latest.by))
            if len(json.dumps(dict(content))) > _LARGEST_DECISIONS:
                raise UserError(_TOO_LARGE)
            row = {"publication_id": publication_id, "revision": after + 1, "content": dict(content)}
            connection.execute(schema.decisions.insert(), row | {"made_by": me.number, "at": self._clock()})
            return decisions_of(connection, publication_id)[-1]

    def decision_history(self, who: SignedIn, publication_id: int) -> list[StoredDecisions]:
        """Return every saved revision of the decisions, earliest first."""
        with self._reading(who, *STAFF) as (connection, _):
            return decisions_of(connection, publication_of(connection, publication_id, withdrawn=True).id)[1:]
