"""Writes Moodle XML, with a category for each question of the set and in it a cloze question for each variant."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby

from exercises import Text, Wording
from viager.export import online_boxes
from viager.export.job import Files, Job
from viager.export.moodle import cloze
from viager.export.moodle.diagnoses import diagnosed
from viager.export.online_solution import Solution
from viager.export.paper_content import Block, blocks, points_text
from viager.export.variants import each_variant
from viager.sets import FrozenQuestion, Paper
from viager.typeset import convert, literal
from viager.typeset.tex import for_html

_LONGEST_CATEGORY = 240
_VARIANT = Text("Variante", "Variant")
_HOW_TO_TYPE = Text(
    "Tapez un nombre seul, sans calcul, fraction, symbole ni séparateur de milliers. "
    "Le point décimal convient toujours; la virgule, seulement si votre Moodle est en français.",
    "Type a plain number with a decimal point: no arithmetic, fraction, symbol or thousands separator.",
)
_BUILD = Text(
    "À l’importation, vérifiez que la catégorie est lue dans le fichier, et n’importez celui-ci qu’une fois. Dans le "
    "test, ajoutez une question aléatoire de chaque catégorie, avec ces notes maximales : {marks}. Donnez au test la "
    "note maximale de {total}.",
    "Import the file once only, with 'Get category from file' ticked. In the quiz, add one random question from each "
    "category, with these maximum marks: {marks}. Set the quiz's maximum grade to {total}.",
)
_SETTINGS = Text(
    "Fixez la date de fermeture avant les options de relecture : sans elle, Moodle ne montrera jamais les corrigés "
    "réservés à l’après-fermeture. Choisissez le nombre de tentatives : par défaut, il est illimité et la meilleure "
    "compte.",
    "Set the closing date before the review options: without it, Moodle never shows the solutions that are kept for "
    "after the quiz closes. Choose the number of attempts: by default it is unlimited, and the highest counts.",
)
_LANGUAGE = Text(
    "Moodle lit les nombres selon la langue de chaque étudiant : imposez la langue du cours.",
    "Moodle reads numbers in each student's own language: force the course's language.",
)
_CREDIT = Text(
    "Moodle ne lit ni calcul ni fraction, et ne crédite ni une erreur reportée ni une réponse imprécise. "
    "Pour appliquer les règles de la série, faites corriger son rapport de réponses par Viager : cochez le texte de la "
    "question, affichez le rapport, puis téléchargez-le.",
    "Moodle reads no arithmetic or fraction, and credits neither follow-through nor an imprecise answer. "
    "To apply the set's rules, have Viager mark its Responses report: tick 'question text', press 'Show report', then "
    "download it.",
)
_INSTRUCTIONS = Text(
    "Les consignes de la série sont dans la description de sa catégorie : copiez-les dans celle du test.",
    "The set's instructions are in the description of its category: copy them to that of the quiz.",
)
_CHOICES = Text(
    "Un choix est une liste numérotée, suivie d’un menu des numéros.",
    "A choice is a numbered list, followed by a menu of the numbers.",
)


def write(job: Job) -> Files:
    yield f"{job.stem}.xml", b"\n".join(_elements(job))


def _elements(job: Job) -> Iterator[bytes]:
    definition, root = job.issued.definition, _root_category(job)
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>'
    yield _category(root, "".join(f"<p>{literal(line, 'html')}</p>" for line in definition.instructions.splitlines()))
    marks = {}
    for number, variants in groupby(each_variant(job, _question), lambda variant: variant[0].number):
        name = f"Q{number:0{len(str(len(definition.questions)))}}"  # Moodle sorts categories as text
        yield _category(f"{root}/{name}", "")
        yield from (xml for _, xml in variants)
        marks[name] = definition.questions[number - 1].total
    yield b"</quiz>\n"
    fr, en = ([f"{name} ({points_text(total, tongue)})" for name, total in marks.items()] for tongue in ("fr", "en"))
    total = Text(points_text(definition.total, "fr"), points_text(definition.total, "en"))
    job.note(_BUILD.format(marks=Text(", ".join(fr), ", ".join(en)), total=total))
    job.note(_SETTINGS, _LANGUAGE, _CREDIT, _INSTRUCTIONS if definition.instructions.strip() else None)


def _root_category(job: Job) -> str:
    """Return the path of the set's category. Moodle strips tags from a name, and splits a path at each lone slash."""
    title = online_boxes.title(job.issued)
    while len(name := escape(title, quote=False)) > _LONGEST_CATEGORY:
        title = title[:-1]
    name = name.replace("/", "//")
    return f"$course$/top/{' ' * name.startswith('/')}{name} [{online_boxes.fingerprint(job.issued)[:6]}]"


def _text(text: str) -> str:
    """Wrap text in CDATA, since Moodle's parser drops a lone space between an entity and an accented letter."""
    return f"<text><![CDATA[{text.replace(']]>', ']]]]><![CDATA[>')}]]></text>"


def _category(path: str, description: str) -> bytes:
    info = f'<info format="html">{_text(description)}</info>'
    return f'<question type="category"><category>{_text(path)}</category>{info}</question>'.encode()


def _question(job: Job, paper: Paper, question: FrozenQuestion) -> Iterator[bytes | None]:
    code, (problem, _, changes) = online_boxes.as_asked(job, paper, question)
    yield None
    wording = Wording(problem, job.language, question.parts)
    boxes = {part: diagnosed(online_boxes.box(job, wording, question, part), wording, part) for part in question.parts}
    job.note(_CHOICES if any(box.options for box in boxes.values()) else None)
    yield None
    parts = [_part(box, weight) for box, weight in zip(boxes.values(), cloze.weights(question.points), strict=True)]
    if not all(box.options for box in boxes.values()):
        parts.append(online_boxes.how_to_type(job, _HOW_TO_TYPE))
    # Moodle reads a decimal point in every language, and a comma in some.
    solution = Solution(wording, boxes, decimal_mark=".", numbered=True)
    statement, steps = wording.statement(), solution.worked(changes)
    yield None
    asked, solved = blocks(wording, statement), solution.drawn(steps)
    yield None
    # The code comes first, since a report may cut a long text short.
    top = f"<p><small>{_VARIANT[job.language]} {code}</small></p>\n"
    name = escape(f"{code} – {question.exercise}", quote=False)
    yield (
        f'<question type="cloze">\n<name>{_text(name)}</name>\n'
        f"{_field('questiontext', asked, top, ''.join(parts))}\n"
        f"{_field('generalfeedback', solved)}\n"
        f"<idnumber>{code}</idnumber>\n</question>"
    ).encode()


def _part(box: online_boxes.AnswerBox, weight: int) -> str:
    lead = convert(box.question, "html")
    if box.options:
        lead += f"<ol>{''.join(f'<li>{online_boxes.inline(option.text)}</li>' for option in box.options)}</ol>"
    label = for_html(f"{box.label} =", display=False) + " " if box.label and not box.options else ""
    return f"\n{cloze.inert(f'{lead}<p>{label}')}{cloze.gap(box, weight)}</p>"


def _field(tag: str, items: Sequence[Block], before: str = "", after: str = "") -> str:
    """Write an XML element that holds HTML and the files of its figures."""
    names: dict[str, str] = {}

    def source(svg: str) -> str:
        return f'src="@@PLUGINFILE@@/{names.setdefault(svg, f"figure-{len(names) + 1}.svg")}"'

    text = _text(before + cloze.inert(online_boxes.page(items, source)) + after)
    files = "".join(
        f'<file name="{name}" path="/" encoding="base64">{b64encode(svg.encode()).decode()}</file>'
        for svg, name in names.items()
    )
    return f'<{tag} format="html">{text}{files}</{tag}>'
