"""Chooses which of a student's attempts counts, and tells the grader about the choice."""

from collections.abc import Mapping, Sequence

from exercises import Text
from grader.responses.partial_sheets import clashes, filled
from viager.marking.attempts import SubmittedAttempt
from viager.marking.decisions import Rule
from viager.marking.marks import Review, in_both_languages

_MOST_SCORES = 10
_RULES: Mapping[Rule, Text] = {
    "last": Text("la dernière", "the last"),
    "first": Text("la première", "the first"),
    "best": Text("la meilleure", "the best"),
}
_SUBMISSIONS = Text("{count} remises.", "{count} submissions.")
_COUNTED = Text("La remise {number} compte (règle : {rule}).", "Number {number} counts (rule: {rule}).")
_CHOSEN = Text("La remise {number} compte, car vous l’avez attribuée.", "Number {number} counts, as you assigned it.")
_SCORES = Text("Leurs notes : {scores}.", "Their marks: {scores}.")
_SORTED = Text("Vérifiez que la feuille n’a pas été triée.", "Check that the sheet was not sorted.")
_LOSES = Text("Elle perd ce qu’une autre remise réussit : {items}.", "It loses what another has right: {items}.")
_UNKNOWN_ORDER = Text(
    "Rien n’indique laquelle de {count} remises est {rule}, et la note en dépend : celle-ci vaut {score}.",
    "Nothing says which of {count} submissions is {rule}, and the mark depends on it: this one earns {score}.",
)
_DIFFER = Text("Elles diffèrent à {items}.", "They differ on {items}.")
_SAY_WHICH = Text(
    "Attribuez celle qui compte, ou corrigez les fichiers.", "Assign the one that counts, or correct the files."
)
_ADDED_UP = Text(
    "Les réponses de ces lignes sont réunies : {places}.", "The answers of these rows were added up: {places}."
)


def choose(attempts: Sequence[SubmittedAttempt], rule: Rule) -> list[SubmittedAttempt]:
    """Return the attempt that counts; or several, if their order is unknown and the mark depends on it.

    The best attempt is chosen before overrides apply, and a tie goes to the latest.
    """
    marked = [attempt for attempt in attempts if attempt.questions]
    if len(marked) < 2:
        return marked
    if rule == "best":
        return [max(reversed(marked), key=lambda attempt: attempt.score)]
    rivals = _rivals(marked, rule)
    rivals = [attempt for attempt in rivals if attempt.submission.chosen] or rivals
    return rivals if _matters(rivals) else [rivals[0 if rule == "first" else -1]]


def _rivals(marked: Sequence[SubmittedAttempt], rule: Rule) -> list[SubmittedAttempt]:
    if rule == "first":
        return [attempt for attempt in marked if attempt is marked[0] or attempt.submission.rank.may_be_first]
    return [attempt for attempt in marked if attempt is marked[-1] or attempt.submission.rank.may_be_last]


def _matters(rivals: Sequence[SubmittedAttempt]) -> bool:
    """Tell whether the choice affects the mark. Equal totals may still hide partial sheets that should add up."""
    if len({attempt.score for attempt in rivals}) > 1:
        return True
    if any(attempt.submission.pieces for attempt in rivals):
        return len({tuple(item.points for item in attempt.items) for attempt in rivals}) > 1
    sheets = [attempt for attempt in rivals if not attempt.submission.stamp.whole]
    boxes = [set(filled(attempt.submission)) for attempt in sheets]
    each_has_its_own = bool(boxes) and set[str]().union(*boxes) not in boxes
    return each_has_its_own or any(_missed(attempt, rivals) for attempt in sheets)


def _missed(counted: SubmittedAttempt, attempts: Sequence[SubmittedAttempt]) -> list[str]:
    """Return the items that another attempt has right and this one has blank, or wrong on a typist's sheet."""
    is_own_work = counted.submission.stamp.whole
    earning = {item.name for attempt in attempts for item in attempt.items if item.earned}
    lost = (item for item in counted.items if item.name in earning and not item.earned and not item.decision)
    return [item.name for item in lost if not (item.typed and is_own_work)]


def unknown_order(rivals: Sequence[SubmittedAttempt], rule: Rule) -> list[Review]:
    """Return a review line for each submission that may be the one that counts."""
    items = clashes([attempt.submission for attempt in rivals])
    advice = _DIFFER.format(items=", ".join(items)) + _SAY_WHICH if items else _SAY_WHICH
    return [
        Review(
            "unknown_order",
            attempt.submission.place,
            _UNKNOWN_ORDER.format(count=len(rivals), rule=_RULES[rule], score=in_both_languages(attempt.score))
            + advice,
            attempt.submission.student,
        )
        for attempt in rivals
    ]


def account(
    counted: SubmittedAttempt, attempts: Sequence[SubmittedAttempt], rule: Rule, ordered: Text | None
) -> list[Review]:
    """Explain how the attempt that counts was put together and chosen. `ordered` says how the files were ordered."""
    sent, lines = counted.submission, []
    if sent.pieces:
        places = Text(*("; ".join(piece.place.text[language] for piece in sent.pieces) for language in ("fr", "en")))
        lines.append(Review("added_up", sent.place, _ADDED_UP.format(places=places), sent.student))
    if len(attempts) < 2:
        return lines
    number = next(n for n, attempt in enumerate(attempts, 1) if attempt is counted)
    by_word = sent.chosen and rule != "best" and len(_rivals(attempts, rule)) > 1
    message = ordered or _SUBMISSIONS.format(count=len(attempts))
    message += (_CHOSEN if by_word else _COUNTED).format(number=number, rule=_RULES[rule])
    scores = [attempt.score for attempt in attempts if attempt.questions]
    if len(set(scores)) > 1 and len(scores) <= _MOST_SCORES:
        shown = list(map(in_both_languages, scores))
        message += _SCORES.format(scores=Text("; ".join(s.fr for s in shown), ", ".join(s.en for s in shown)))
    doubt = None if by_word else _doubt(counted, attempts, rule)
    return [
        *lines,
        Review("resubmission", sent.place, message + (doubt or Text("", "")), sent.student, doubtful=bool(doubt)),
    ]


def _doubt(counted: SubmittedAttempt, attempts: Sequence[SubmittedAttempt], rule: Rule) -> Text | None:
    sent, scores = counted.submission, {attempt.score for attempt in attempts if attempt.questions}
    if sent.variants:
        return sent.variants[0].report.if_not_the_best if counted.score < max(scores) else None
    if sent.rank.by_rows and rule != "best" and len(scores) > 1:
        return _SORTED
    missed = _missed(counted, attempts)
    return _LOSES.format(items=", ".join(missed)) if missed else None
