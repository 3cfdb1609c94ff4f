"""Writes the XML of a QTI 1.2 package, in the dialect that Canvas exports."""

from collections.abc import Iterable, Sequence
from html import escape

from viager.export.canvas.comments import Comments

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_RESPONSE = 'respident="response1"'
_FULL_MARKS = '<setvar action="Set" varname="SCORE">100</setvar>'
_META_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"

ItemHead = tuple[str, str, str]
"""A question's identifier, title and points."""


def numerical(head: ItemHead, text: str, solution: Comments, ranges: Iterable[tuple[str, str]]) -> str:
    """Write a question that takes a number. Canvas counts a number in any of the `ranges` as right."""
    response = (
        '<response_str ident="response1" rcardinality="Single">'
        '<render_fib fibtype="Decimal"><response_label ident="answer1"/></render_fib></response_str>'
    )
    tests = (f"<vargte {_RESPONSE}>{low}</vargte><varlte {_RESPONSE}>{high}</varlte>" for low, high in ranges)
    conditions = "".join(_scoring(test, solution) for test in tests)
    return _item(head, "numerical_question", _material(text) + response, conditions, solution, "")


def multiple_choice(head: ItemHead, text: str, solution: Comments, options: Sequence[tuple[str, bool, str]]) -> str:
    """Write a question that takes a choice. Each option gives its HTML, whether it is right, and its feedback."""
    labels, comments, scoring, feedback = "", "", "", ""
    for number, (option, right, lesson) in enumerate(options, 1):
        chosen = f"<varequal {_RESPONSE}>{number}</varequal>"
        labels += f'<response_label ident="{number}">{_material(option)}</response_label>'
        if right:
            scoring = _scoring(chosen, solution)
        if lesson:
            comments += _condition(chosen, _show(f"{number}_fb"), "Yes")
            feedback += _feedback(f"{number}_fb", lesson)
    response = f'<response_lid ident="response1" rcardinality="Single"><render_choice>{labels}</render_choice>'
    shown = f"{_material(text)}{response}</response_lid>"
    return _item(head, "multiple_choice_question", shown, comments + scoring, solution, feedback)


def group(ident: str, title: str, drawn: int, points: str, items: Iterable[str]) -> str:
    return (
        f'<section ident="{ident}" title="{escape(title)}"><selection_ordering><selection>'
        f"<selection_number>{drawn}</selection_number>"
        f"<selection_extension><points_per_item>{points}</points_per_item></selection_extension>"
        f"</selection></selection_ordering>\n{''.join(items)}</section>\n"
    )


def assessment(ident: str, title: str, groups: Iterable[str]) -> str:
    return (
        f'{_DECLARATION}<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">'
        f'<assessment ident="{ident}" title="{escape(title)}">{_metadata(cc_maxattempts="1")}'
        f'<section ident="root_section">\n{"".join(groups)}</section></assessment></questestinterop>\n'
    )


def settings(ident: str, title: str, description: str, points: str) -> str:
    """Write the quiz's settings. It is unpublished and hides its results, which hold the worked solutions."""
    fields = {
        "title": title,
        "description": description,
        "shuffle_answers": "false",
        "hide_results": "always",
        "quiz_type": "assignment",
        "points_possible": points,
        "allowed_attempts": "1",
        "available": "false",
    }
    body = "".join(f"<{name}>{escape(value, quote=False)}</{name}>" for name, value in fields.items())
    return f'{_DECLARATION}<quiz identifier="{ident}" xmlns="http://canvas.instructure.com/xsd/cccv1p0">{body}</quiz>\n'


def manifest(ident: str, quiz: str, meta: str, images: Iterable[str]) -> str:
    figures = "".join(
        f'<resource identifier="{ident}_f{number}" type="webcontent" href="{path}"><file href="{path}"/></resource>'
        for number, path in enumerate(images, 1)
    )
    return (
        f'{_DECLARATION}<manifest identifier="{ident}_manifest" '
        'xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1">'
        "<metadata><schema>IMS Content</schema><schemaversion>1.1.3</schemaversion></metadata>"
        f'<organizations/><resources><resource identifier="{ident}" type="imsqti_xmlv1p2"><file href="{quiz}"/>'
        f'<dependency identifierref="{ident}_meta"/></resource>'
        f'<resource identifier="{ident}_meta" type="{_META_TYPE}" href="{meta}"><file href="{meta}"/></resource>'
        f"{figures}</resources></manifest>\n"
    )


def _item(head: ItemHead, kind: str, shown: str, conditions: str, solution: Comments, feedback: str) -> str:
    ident, title, points = head
    if solution.start:
        conditions += _condition("<other/>", _show("general_incorrect_fb"), "Yes")
        starts = _feedback("correct_fb", solution.start) + _feedback("general_incorrect_fb", solution.start)
        feedback = starts + feedback
    return (
        f'<item ident="{ident}" title="{escape(title)}">'
        f"<itemmetadata>{_metadata(question_type=kind, points_possible=points)}</itemmetadata>"
        f"<presentation>{shown}</presentation><resprocessing>"
        '<outcomes><decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>'
        f"{_condition('<other/>', _show('general_fb'), 'Yes')}{conditions}</resprocessing>"
        f"{_feedback('general_fb', solution.end)}{feedback}</item>\n"
    )


def _metadata(**fields: str) -> str:
    entries = (f"<fieldlabel>{label}</fieldlabel><fieldentry>{entry}</fieldentry>" for label, entry in fields.items())
    return f"<qtimetadata>{''.join(f'<qtimetadatafield>{entry}</qtimetadatafield>' for entry in entries)}</qtimetadata>"


def _material(html: str) -> str:
    return f'<material><mattext texttype="text/html">{escape(f"<div>{html}</div>", quote=False)}</mattext></material>'


def _condition(test: str, action: str, goes_on: str) -> str:
    return f'<respcondition continue="{goes_on}"><conditionvar>{test}</conditionvar>{action}</respcondition>'


def _scoring(test: str, solution: Comments) -> str:
    return _condition(test, _FULL_MARKS + (_show("correct_fb") if solution.start else ""), "No")


def _show(ident: str) -> str:
    return f'<displayfeedback feedbacktype="Response" linkrefid="{ident}"/>'


def _feedback(ident: str, html: str) -> str:
    return f'<itemfeedback ident="{ident}"><flow_mat>{_material(html)}</flow_mat></itemfeedback>'
