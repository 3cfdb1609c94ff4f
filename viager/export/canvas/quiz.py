"""Writes a Canvas Classic quiz. A Canvas question has one box, so each part becomes a group of variants."""

import math
import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import partial
from itertools import groupby
from typing import NamedTuple

from exercises import Language, Text, Wording
from exercises.engine.numbers import format_tex
from viager.export import online_boxes
from viager.export.canvas import comments, qti
from viager.export.editable_files import Figures
from viager.export.job import Files, Job
from viager.export.online_boxes import AnswerBox, Target, decimal
from viager.export.online_solution import Solution
from viager.export.paper_content import blocks
from viager.export.variants import each_variant
from viager.sets import FrozenQuestion, Paper, item_name
from viager.system.files import zipped
from viager.typeset import convert, literal, svg_to_png

_KEPT_DECIMALS = 4  # Canvas rounds each entry to these
_SMALLEST_UNSCALED = 0.01  # below it, that rounding is over 0.5% of the answer
_SCALES = (1, 10**3, 10**6, 10**9)
_LONGEST_TEXT = 16_000
_WIDTH = re.compile(r'width="\d+"')

_DECIMAL_MARK = Text(",", ".")
_HOW_TO_TYPE = Text(
    "Tapez un nombre seul, sans calcul, fraction, symbole ni séparateur de milliers, "
    "avec une virgule décimale si votre Canvas est en français, et un point s’il est en anglais.",
    "Type a plain number: no arithmetic, fraction, symbol or thousands separator. "
    "Use a decimal point if your Canvas is in English, and a comma if it is in French.",
)
_OWN_NUMBERS = Text(
    "Chaque question a ses propres données, même si son énoncé ressemble à un autre.",
    "Each question has its own numbers, even if its statement looks like another.",
)
_SCALE = Text("**Multipliez votre réponse par** ${scale}$.", "**Multiply your answer by** ${scale}$.")
_SCALED_FORM = Text("à {decimals} décimales, après multiplication", "to {decimals} decimals, once multiplied")
_ONE_BOX = Text(
    "Canvas n’a qu’une case par question : chaque partie répète l’énoncé, et est tirée à part, avec ses données. "
    "Il n’y a ni crédit partiel ni rétroaction sur les erreurs numériques.",
    "Canvas has one box a question: each part repeats the statement, and is drawn apart, with its own numbers. "
    "There is no partial credit, and no feedback on numerical mistakes.",
)
_HIDDEN = Text(
    "Le questionnaire arrive non publié et cache ses résultats, qui contiennent les corrigés : montrez-les à la fin.",
    "The quiz arrives unpublished and hides its results, which hold the solutions: show them once it has closed.",
)
_WIDENED = Text(
    "Canvas arrondit les saisies à 4 décimales : les intervalles acceptés sont arrondis de même.",
    "Canvas rounds entries to 4 decimals: the accepted ranges are rounded likewise.",
)
_SCALED_NOTE = Text(
    "Exercice {exercise}, partie « {part} » : quand 4 décimales ne suffisent pas, on demande {scale} fois la réponse.",
    "Exercise {exercise}, part '{part}': where 4 decimals are too few, {scale} times the answer is asked.",
)
_POOLED = Text(
    "Question {number} : ses exercices n’ont pas le même nombre de parties; {drawn} sont tirées parmi toutes.",
    "Question {number}: its exercises differ in their number of parts, so {drawn} are drawn from among them all.",
)
_SHUFFLE = Text("Canvas garde l’ordre des questions.", "Canvas keeps the questions in order.")
_TOO_LONG = Text(
    "Exercice {exercise} : l’énoncé dépasse 16 ko, et Canvas pourrait l’écarter. Vérifiez-le après l’importation.",
    "Exercise {exercise}: the statement is over 16 kB, and Canvas may drop it. Check it after importing.",
)
_IN_TWO = Text(
    "Exercice {exercise} : Canvas limite un commentaire à 5 ko. Un corrigé plus long commence dans les commentaires de "
    "bonne et de mauvaise réponse, et se termine dans le commentaire général.",
    "Exercise {exercise}: Canvas limits a comment to 5 kB. A longer solution starts in the comments for a right and "
    "a wrong answer, and ends in the general comment.",
)
_CUT = Text(
    "Exercice {exercise}, partie « {part} » : le corrigé ou une rétroaction dépasse ce que Canvas admet, et a été "
    "abrégé. Le format « solutions » donne le corrigé entier.",
    "Exercise {exercise}, part '{part}': the solution or a comment is longer than Canvas allows, and was shortened. "
    "The 'solutions' format has the whole solution.",
)


class _Items(NamedTuple):
    """One variant's Canvas questions, as XML in the order of its parts, and the PNG files that they show."""

    xml: list[str]
    images: dict[str, bytes]


def write(job: Job) -> Files:
    definition, title = job.issued.definition, online_boxes.title(job.issued)
    ident = f"g{online_boxes.fingerprint(job.issued)[:32]}"
    images: dict[str, bytes] = {}
    job.note(_ONE_BOX, _HIDDEN, _SHUFFLE if definition.shuffle else None)
    lines = [*definition.instructions.splitlines(), _OWN_NUMBERS[job.language]]
    description = "".join(f"<p>{literal(line, 'html')}</p>" for line in lines if line.strip())
    quiz, meta = f"{ident}/{ident}.xml", f"{ident}/assessment_meta.xml"
    texts = {
        quiz: qti.assessment(ident, title, _groups(job, ident, images)),
        meta: qti.settings(ident, title, description, decimal(float(definition.total))),
        "imsmanifest.xml": qti.manifest(ident, quiz, meta, images),
    }
    yield f"{job.stem}.zip", zipped({path: text.encode() for path, text in texts.items()} | images)


def _groups(job: Job, ident: str, images: dict[str, bytes]) -> Iterator[str]:
    """Yield the XML of each group, and add the files of its figures to `images`."""
    shares: dict[int, set[tuple[Fraction, ...]]] = {}
    for paper in job.issued.papers:
        for question in paper.questions:
            shares.setdefault(question.number, set()).add(question.points)
    # A group's items are all worth the same, so exercises of unequal lengths can only share one group.
    pooled = {number: min(each, key=len) for number, each in shares.items() if len(each) > 1}
    written = each_variant(job, partial(_items, ident, pooled))
    for number, variants in groupby(written, lambda variant: variant[0].number):
        groups: dict[int, list[str]] = {}
        for _, items in variants:
            images |= items.images
            for place, xml in enumerate(items.xml):
                groups.setdefault(0 if number in pooled else place, []).append(xml)
        points = min(shares[number], key=len)
        job.note(_POOLED.format(number=number, drawn=len(points)) if number in pooled else None)
        for place, members in groups.items():
            name, drawn = (f"Q{number}", len(points)) if number in pooled else (item_name(number, place), 1)
            yield qti.group(f"{ident}_{name}", name, drawn, decimal(float(points[place])), members)


def _items(
    quiz: str, pooled: Mapping[int, tuple[Fraction, ...]], job: Job, paper: Paper, question: FrozenQuestion
) -> Iterator[_Items]:
    code, (problem, _, changes) = online_boxes.as_asked(job, paper, question)
    whole, figures, xml = Wording(problem, job.language, question.parts), Figures(".png", svg_to_png), []

    def source(svg: str) -> str:
        # The PNG is drawn larger than it is shown.
        return " ".join([f'src="%24IMS-CC-FILEBASE%24/{figures.path(svg)}"', *_WIDTH.findall(svg)[:1]])

    statement = blocks(whole, whole.statement())
    for place, part in enumerate(question.parts):
        where, name = {"exercise": question.exercise, "part": part}, item_name(question.number, place)
        box = _for_canvas(job, online_boxes.box(job, whole, question, part), where)
        text = online_boxes.page([*statement, box.question], source)
        solution = Solution(whole, {part: box}, decimal_mark=_DECIMAL_MARK[job.language], numbered=False)
        steps = [online_boxes.page([block], source) for block in solution.drawn(solution.worked(changes))]
        points = pooled[question.number][0] if question.number in pooled else question.points[place]
        head = f"{quiz}_{code}_{name}", f"{name} {code}", decimal(float(points))
        xml.append(_xml(job, head, box, text, steps, where))
    yield _Items(xml, figures.files)


def _for_canvas(job: Job, box: AnswerBox, where: Mapping[str, str]) -> AnswerBox:
    """Ask for a multiple of the answer if Canvas's four decimals are too few for the answer itself."""
    if box.options:
        return box
    scale = next((scale for scale in _SCALES if _survives_rounding(box, scale)), 1)
    if scale > 1:
        job.note(_SCALED_NOTE.format(scale=scale, **where))
        box = _scaled(box, scale, job.language)
    job.note(_WIDENED if box.decimals > _KEPT_DECIMALS else None)
    return box


def _range(target: Target, scale: int = 1) -> tuple[float, float]:
    """Return the range of the right answers once Canvas has rounded them. A tie may be rounded either way."""
    unit = 10**_KEPT_DECIMALS
    low, high = ((target.value + sign * target.tolerance) * scale * unit for sign in (-1, 1))
    return math.ceil(low - 0.5001) / unit, math.floor(high + 0.5001) / unit


def _survives_rounding(box: AnswerBox, scale: int) -> bool:
    """Say whether the rounded range is still narrow, and admits no named mistake that the tolerance refuses."""
    if box.decimals - math.log10(scale) <= _KEPT_DECIMALS:
        return True
    low, high = _range(box.right[0], scale)
    admits = any(low <= round(mistake.value * scale, _KEPT_DECIMALS) <= high for mistake in box.mistakes)
    return not admits and not 0 < box.size * scale < _SMALLEST_UNSCALED


def _scaled(box: AnswerBox, scale: int, language: Language) -> AnswerBox:
    key, decimals = box.right[0], max(2, box.decimals - round(math.log10(scale)))
    return box._replace(
        prompt=f"{box.prompt} {_SCALE[language].format(scale=format_tex(scale, language))}",
        form=_SCALED_FORM[language].format(decimals=decimals),
        right=[Target(key.value * scale, key.tolerance * scale)],
        decimals=decimals,
        scale=scale,
    )


def _xml(job: Job, head: qti.ItemHead, box: AnswerBox, text: str, steps: list[str], where: Mapping[str, str]) -> str:
    """Write one Canvas question. `text` and `steps` are HTML."""
    text += "" if box.options else online_boxes.how_to_type(job, _HOW_TO_TYPE)
    job.note(_TOO_LONG.format(**where) if len(text.encode()) > _LONGEST_TEXT else None)
    solution, is_whole = comments.in_two(steps, job.language)
    whole_lessons = [convert(option.lesson, "html") for option in box.options]
    lessons = [lesson if comments.fits(lesson) else "" for lesson in whole_lessons]
    is_whole = is_whole and lessons == whole_lessons
    job.note(_CUT.format(**where) if not is_whole else _IN_TWO.format(**where) if solution.start else None)
    if box.options:
        options = [(online_boxes.inline(o.text), o.right, said) for o, said in zip(box.options, lessons, strict=True)]
        return qti.multiple_choice(head, text, solution, options)
    ranges = [(decimal(low), decimal(high)) for low, high in map(_range, box.right)]
    return qti.numerical(head, text, solution, ranges)
