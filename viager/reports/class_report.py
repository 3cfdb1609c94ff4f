"""Writes the class report as a PDF. It names nobody, so it can be shown to the class or to a colleague."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from exercises import Bank, Language, Text, load_bank
from exercises.engine.numbers import decimals_for, format_number
from grader.analysis import Distribution
from viager.export import typst
from viager.export.paper_content import points_text, set_heading
from viager.marking import Marks
from viager.reports import class_report_text as says
from viager.reports.class_statistics import Summary, Task, TaskFigures, summarize
from viager.reports.outputs import Files, Request
from viager.reports.part_names import part_names
from viager.reports.pdf_pieces import call, named_figures, preamble, short
from viager.typeset import Pdf, compile_pdf, convert, literal, typst_string

_FEW_STUDENTS = 20
_MOST_LISTED = 12
_HARD = 0.3
_NONE = "–"


def class_report(marks: Marks, bank: Bank | None = None) -> Pdf:
    """Write the report in the language of the papers. `bank` is needed for an instructor's own exercises."""
    definition, language, summary = marks.issued.definition, marks.language, summarize(marks)
    counts = ((name[language], str(summary.statuses[status])) for status, name in says.STATUSES.items())
    most = max((student.out_of for student in marks.students), default=definition.total)
    heading = set_heading(definition, says.TITLE)
    heading = heading._replace(total=points_text(most, language), owner=heading.title)
    report = _Report(summary, part_names(marks, bank or load_bank()), language)
    body = [named_figures(counts), *report.sections(float(most))]
    # A paper's heading, less its row of names and codes.
    top = f"{preamble(definition)}\n#let paper-head = report-head"
    return compile_pdf(f"{top}\n{typst.document(heading, body, language)}")


def _array(cells: Iterable[str]) -> str:
    return "(" + "".join(f"{cell}, " for cell in cells) + ")"


class _Report:
    def __init__(self, summary: Summary, names: Mapping[tuple[str, str], str], language: Language) -> None:
        self._summary, self._language = summary, language
        self._names = {key: convert(name, "typst") for key, name in names.items()}

    def sections(self, most: float) -> Iterator[str]:
        scores = self._summary.scores
        if scores is None:
            yield self._say(says.NO_POINTS if self._summary.statuses.get("graded") else says.NOBODY)
            return
        yield from self._scores(scores, most)
        yield from self._items(scores.students)
        yield from self._mistakes()
        yield from self._agreements()

    def _say(self, text: Text, function: str = "par") -> str:
        return call(function, text[self._language])

    def _fixed(self, value: float | None) -> str:
        return _NONE if value is None else format_number(value, self._language, 2)

    def _percent(self, share: float) -> str:
        return format_number(100 * share, self._language, 0) + Text("\u00a0%", "%")[self._language]

    def _table(self, header: Sequence[Text], rows: Iterable[Iterable[str]]) -> str:
        """Write a table of wrong answers. Each row is a `_lead` and one more cell, all in Typst code."""
        names = _array(typst_string(name[self._language]) for name in header)
        cells = ", ".join(cell for row in rows for cell in row)
        return f"#ruled((auto, auto, auto, 1fr), (left, left, right, left), {names}, {cells})"

    def _scores(self, scores: Distribution, most: float) -> Iterator[str]:
        language = self._language
        yield self._say(says.SCORES, "section")
        values = [scores.mean, scores.deviation, scores.minimum, scores.lower_quartile, scores.median]
        shown = [_NONE if v is None else short(v, language) for v in (*values, scores.upper_quartile, scores.maximum)]
        shown[0] += f" ({self._percent(scores.mean / most)})"
        yield named_figures((name[language], value) for name, value in zip(says.FIGURES, shown, strict=True))
        edges = _array(typst_string(short(edge, language)) for edge in scores.edges)
        yield f"#histogram({_array(map(str, scores.counts))}, {edges}, {typst_string(says.BANDS[language])})"
        alpha = self._summary.reliability
        yield self._say(says.NO_RELIABILITY if alpha is None else says.RELIABILITY.format(alpha=self._fixed(alpha)))

    def _items(self, students: int) -> Iterator[str]:
        yield self._say(says.ITEMS, "section")
        columns = "auto, 1fr, auto, auto, auto, auto, auto, auto"
        sides = "left, left, right, right, right, left, right, left"
        *plain, difficulty, discrimination = (typst_string(name[self._language]) for name in says.ITEM_COLUMNS)
        wide = (f"table.cell(colspan: 2, align: center, {name})" for name in (difficulty, discrimination))
        cells = ", ".join(cell for figures in self._summary.tasks for cell in self._item_row(figures))
        yield f"#ruled(({columns}), ({sides}), {_array([*plain, *wide])}, {cells})"
        remark = says.ITEM_LEGEND.format(hard=self._percent(_HARD))
        if self._summary.set_aside:
            remark += says.SET_ASIDE.format(items=", ".join(self._summary.set_aside))
        yield self._say(remark + says.FEW if students < _FEW_STUDENTS else remark, "remark")

    def _item_row(self, figures: TaskFigures) -> list[str]:
        task, students, blank, difficulty, discrimination = figures
        asked = f"[#strong({typst_string(task.exercise)}) {self._names[task.exercise, task.part]}]"
        hard = str(difficulty < _HARD).lower()
        against = str(discrimination is not None and round(discrimination, 2) < 0).lower()
        return [
            typst_string(task.item),
            asked,
            *map(typst_string, (str(students), str(blank))),
            f"flagged({typst_string(self._percent(difficulty))}, {hard})",
            f"gauge(0, 1, {difficulty:.4f}, {hard})",
            f"flagged({typst_string(self._fixed(discrimination))}, {against})",
            f"gauge(-1, 1, {'none' if discrimination is None else f'{discrimination:.4f}'}, {against})",
        ]

    def _lead(self, task: Task, students: int, asked: int) -> list[str]:
        share = says.SHARE.format(count=students, asked=asked)[self._language]
        return [typst_string(text) for text in (task.item, task.exercise, share)]

    def _mistakes(self) -> Iterator[str]:
        yield self._say(says.MISTAKES, "section")
        mistakes = self._summary.mistakes[:_MOST_LISTED]
        rows = [[*self._lead(m.task, m.students, m.asked), f"[{convert(m.lesson, 'typst')}]"] for m in mistakes]
        yield self._table(says.MISTAKE_COLUMNS, rows) if rows else self._say(says.NO_MISTAKE)

    def _agreements(self) -> Iterator[str]:
        yield self._say(says.AGREEMENTS, "section")
        rows = []
        for task, relation, amount, students, asked in self._summary.agreements[:_MOST_LISTED]:
            shown = format_number(amount, self._language, max(0, decimals_for(amount, 4)) if amount else 0)
            answer = says.RELATIONS[relation].format(amount=shown)[self._language]
            rows.append([*self._lead(task, students, asked), f"[{literal(answer, 'typst')}]"])
        if rows:
            yield self._table(says.AGREEMENT_COLUMNS, rows)
        yield self._say(says.AGREEMENT_LEGEND, "remark") if rows else self._say(says.NO_AGREEMENT)


def write(request: Request) -> Files:
    yield "report.pdf", class_report(request.marks, request.bank).data
