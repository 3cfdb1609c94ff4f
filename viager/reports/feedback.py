"""Writes a PDF for each student: what they typed, the verdict and why, and the solution on their numbers."""

from collections.abc import Iterator, Sequence

from exercises import Bank, Language, Text, Wording
from exercises.engine.keys import FormulaKey
from exercises.engine.numbers import format_tex
from grader import Verdict
from viager.export import Job, file_name, typst
from viager.export.paper_content import Heading, PartText, QuestionText, question_text, set_heading
from viager.marking import ItemMark, Marks, StudentMark
from viager.reports.outputs import Files, Request
from viager.reports.pdf_pieces import call, named_figures, out_of, preamble, short
from viager.sets import FrozenQuestion, Paper, Progress
from viager.sets.trial_points import trial
from viager.typeset import Pdf, compile_each, convert, literal, typst_string
from viager.typeset.plain import plain_text

_UNPRINTED = Text("{file} : aucune police n’a pu imprimer « {signs} ».", "{file}: no font could print '{signs}'.")
_LONGEST_ANSWER = 400
_TONES = {
    Verdict.CORRECT: "right",
    Verdict.FOLLOW_THROUGH: "right",
    Verdict.IMPRECISE: "nearly",
    Verdict.BLANK: "none_",
    Verdict.UNREADABLE: "nearly",
}
_FEEDBACK = Text("Rétroaction", "Feedback")
_NAME, _ID = Text("Nom", "Name"), Text("Matricule", "Student ID")
_CODE, _MARK = Text("Code de la copie", "Paper code"), Text("Note", "Mark")
_TYPED, _EXPECTED = Text("Votre réponse", "Your answer"), Text("Attendu", "Expected")
_VERDICT, _GRADER = Text("Verdict", "Verdict"), Text("Ajustement", "Grader")
_OVERRIDDEN = Text("Note portée de {earned} à {points}.", "Points changed from {earned} to {points}.")
_AT_POINT = Text("{formula}, soit ${value}$ pour {at}", "{formula}, which is ${value}$ at {at}")
_CONFIRMED = Text("Note confirmée.", "Points confirmed.")
_DECISIONS = {
    "dropped": Text("Cette partie ne compte pour personne.", "This part counts for nobody."),
    "credited": Text("Les points de cette partie sont accordés à tous.", "Everyone gets the points for this part."),
}
_ATTEMPT = Text(
    "Cette note est celle de votre remise {number} sur {count}.", "This is your submission {number} of {count}."
)


def feedback_files(marks: Marks, bank: Bank, progress: Progress | None = None) -> Iterator[tuple[str, Pdf]]:
    """Yield a unique file name and a PDF for each student who is graded."""
    students = marks.graded
    taken: set[str] = set()
    for done, (student, pdf) in enumerate(zip(students, compile_each(_sources(marks, bank)), strict=True), 1):
        stem = name = "_".join(map(file_name, filter(None, dict.fromkeys([student.student, student.name]))))
        while name.casefold() in taken:
            name = f"{stem}_{len(taken)}" if name == stem else f"{name}_"
        taken.add(name.casefold())
        yield f"{name}.pdf", pdf
        if progress:
            progress(done, len(students))


def _questions(job: Job, student: StudentMark) -> list[QuestionText]:
    """Word the questions with the keys and tolerances that were used to mark them, which a regrade may change."""
    marked = tuple(
        question._replace(answers=tuple(i.key for i in items), tolerances=tuple(i.tolerance for i in items))
        for question, items in student.questions
    )
    paper = Paper(student.paper, "", marked)
    texts = [question_text(job, paper, position, solved=True) for position in range(1, len(marked) + 1)]
    if not student.asked_online:
        return texts
    return [_at_trial_points(text, q, job.wording(paper, q)) for text, q in zip(texts, marked, strict=True)]


def _at_trial_points(text: QuestionText, question: FrozenQuestion, wording: Wording) -> QuestionText:
    """The quiz asked for each formula's value at a point, which is what the student's answer must be compared with."""
    parts, language = list(text.parts), wording.language
    for index, part in enumerate(question.parts):
        if isinstance(key := wording.problem.keys[part], FormulaKey):
            point, value, decimals, *_ = trial(wording.problem, key)
            at = ", ".join(f"${wording.tex(name.symbol)} = {format_tex(x, language)}$" for name, x in point.items())
            shown = _AT_POINT.format(formula=parts[index].answer, value=format_tex(value, language, decimals), at=at)
            parts[index] = parts[index]._replace(answer=shown[language])
    return text._replace(parts=parts)


def _sources(marks: Marks, bank: Bank) -> Iterator[str]:
    job, top = Job(marks.issued, bank), preamble(marks.issued.definition)
    for student in marks.graded:
        body = _body(student, _questions(job, student), marks.language)
        yield f"{top}\n{typst.document(_heading(marks, student), body, marks.language)}"


def _heading(marks: Marks, student: StudentMark) -> Heading:
    definition, language = marks.issued.definition, marks.language
    paper = None if student.asked_online else marks.issued.by_owner.get(student.paper)
    code, name = paper.code if paper else "", student.name if student.name != student.student else ""
    mark = out_of(student.score or 0, student.out_of, language)
    fields = [(_NAME, name), (_ID, student.student), (_CODE, code), (_MARK, mark)]
    attempt = _ATTEMPT.format(number=student.attempt, count=student.attempts)[language]
    return set_heading(definition, _FEEDBACK)._replace(
        owner=name or student.student,
        code=code,
        fields=tuple((label[language], value) for label, value in fields if value),
        instructions=(attempt,) if student.attempts > 1 else (),
    )


def _body(student: StudentMark, questions: Sequence[QuestionText], language: Language) -> Iterator[str]:
    groups = [items for _, items in student.questions]
    totals = [out_of(sum(i.points for i in items), sum(i.out_of for i in items), language) for items in groups]
    if len(questions) > 1:
        yield named_figures((question.heading, total) for question, total in zip(questions, totals, strict=True))
    for question, items, total in zip(questions, groups, totals, strict=True):
        parts = [_marked_part(part, item, language) for part, item in zip(question.parts, items, strict=True)]
        yield typst.question(question._replace(points=total), parts)


def _marked_part(part: PartText, item: ItemMark, language: Language) -> str:
    """Write a part with the points that it earned, and under its prompt the answer typed and the verdict."""
    tone = _TONES.get(item.verdict, "wrong")
    rows = []
    if item.typed:
        rows.append((_TYPED, call("typed", item.typed[:_LONGEST_ANSWER] + "…" * (len(item.typed) > _LONGEST_ANSWER))))
    rows.append((_VERDICT, f"{call('toned', tone, item.verdict.label[language] + '.')} {_reason(item)}"))
    expected = f"{convert(part.label, 'typst')} {convert(part.answer, 'typst')}"
    rows.append((_EXPECTED, f"{expected} #h(0.5em) {call('small', part.margin)}"))
    if words := _graders_word(item, language):
        rows.append((_GRADER, literal(words, "typst")))
    options = typst.answer_box(part) if part.options else ""
    cells = "".join(f"{typst_string(label[language])}, [{body}], " for label, body in rows)
    points = out_of(item.points, item.out_of, language)
    return typst.part(part._replace(points=points), f'{options}\n#verdict("{tone}", {cells})')


def _reason(item: ItemMark) -> str:
    if item.verdict is Verdict.UNREADABLE:  # it quotes the student, so it goes nowhere near a parser
        return literal(plain_text(item.reason), "typst")
    obvious = item.verdict in (Verdict.CORRECT, Verdict.BLANK) and not item.second_reading
    return "" if obvious else convert(item.reason, "typst")


def _graders_word(item: ItemMark, language: Language) -> str:
    if not item.override:
        return _DECISIONS[item.decision][language] if item.decision else ""
    change = _OVERRIDDEN.format(earned=short(item.earned, language), points=short(item.points, language))
    return f"{(_CONFIRMED if item.points == item.earned else change)[language]} {item.override.comment}"


def write(request: Request) -> Files:
    for name, pdf in feedback_files(request.marks, request.bank, request.progress):
        if pdf.missing:
            request.notes.append(_UNPRINTED.format(file=name, signs=pdf.missing[:20]))
        yield f"feedback/{name}", pdf.data
