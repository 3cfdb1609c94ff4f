"""Moodle's and Canvas's rules for reading a file and marking an entry, written apart from the exports."""

import base64
import csv
import html
import io
import re
import zipfile
from decimal import ROUND_HALF_UP, Decimal
from html.parser import HTMLParser
from types import SimpleNamespace
from xml.etree import ElementTree

GAP = re.compile(r"\{(\d*):(NUMERICAL|MULTICHOICE):(.*?)(?<!\\)\}", re.DOTALL)
ANSWER = re.compile(r"(=|%0%)([^#]+)(?:#(.*))?", re.DOTALL)


class Page(HTMLParser):
    """What a browser shows of some HTML."""

    def __init__(self, source):
        super().__init__()
        self.text, self.tags, self.images = "", set(), []
        self.feed(source)
        self.close()

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.text += " " * (tag in ("p", "li", "td", "th"))
        self.images += [dict(attributes)] * (tag == "img")

    def handle_data(self, data):
        self.text += data


def gap_of(weight, kind, body):
    answers = []
    for alternative in re.split(r"(?<!\\)~", body):
        mark, answer, feedback = ANSWER.fullmatch(alternative).groups("")
        assert re.fullmatch(r"-?\d+(\.\d+)?(:\d+(\.\d+)?)?", answer)
        value, _, tolerance = answer.partition(":")
        feedback = html.unescape(feedback).replace("\\}", "}").replace("\\#", "#")
        answers.append(
            SimpleNamespace(
                right=mark == "=", shown=value, value=float(value), tolerance=float(tolerance or 0), feedback=feedback
            )
        )
    return SimpleNamespace(weight=int(weight), kind=kind, answers=answers)


def read_moodle(data):
    # Moodle's parser cuts text at each entity, and drops a piece that is only a space. CDATA comes whole.
    assert b"&" not in re.sub(rb"(?s)<!\[CDATA\[.*?\]\]>", b"", data)
    questions = []
    for element in ElementTree.fromstring(data):
        if element.get("type") == "category":
            path = [name.replace("//", "/").strip() for name in re.split("(?<!/)/(?!/)", element.findtext("*/text"))]
            continue
        assert element.get("type") == "cloze"
        for field in (element.find("questiontext"), element.find("generalfeedback")):
            files = {f"@@PLUGINFILE@@/{file.get('name')}": file.text for file in field.iter("file")}
            assert {image["src"] for image in Page(field.findtext("text")).images} == set(files)
            assert all(ElementTree.fromstring(base64.b64decode(file)).tag.endswith("svg") for file in files.values())
        text = element.findtext("questiontext/text")
        questions.append(
            SimpleNamespace(
                category=path,
                code=element.findtext("idnumber"),
                body=GAP.sub("_____", text),
                gaps=[gap_of(*found) for found in GAP.findall(text)],
                solution=element.findtext("generalfeedback/text"),
            )
        )
    return questions


def moodle_match(gap, typed, language="en"):
    """The first answer that fits. Without a point, a lone comma is decimal in French only; what follows is ignored."""
    typed = typed.replace(" ", "")
    typed = typed.replace(",", "." if language == "fr" and "." not in typed and typed.count(",") == 1 else "")
    if not (number := re.match(r"[+-]?\d+(\.\d*)?", typed)):
        return None
    value = float(number[0])
    return next((each for each in gap.answers if abs(value - each.value) <= each.tolerance + 1e-14 * abs(value)), None)


def moodle_right(gap, typed, language="en"):
    return bool((answer := moodle_match(gap, typed, language)) and answer.right)


def moodle_report(student, attempts, language):
    """A responses report of one attempt, given as each question with what was typed in its gaps."""
    label = "partie {} : {}" if language == "fr" else "part {}: {}"
    header = ["Last name", "First name", "ID number", "Status"]
    row = ["Student", student.lstrip("0"), student, "Finished"]
    for number, (question, typed) in enumerate(attempts, 1):
        header += [f"Question {number}", f"Response {number}"]
        row += [Page(question.body).text, "; ".join(label.format(*each) for each in enumerate(typed, 1))]
    text = io.StringIO()
    csv.writer(text).writerows([header, row])
    return "report.csv", text.getvalue().encode("utf-8-sig")


def read_canvas(data):
    """Found from the manifest, as the importer finds it."""
    package = zipfile.ZipFile(io.BytesIO(data))
    resources = ElementTree.fromstring(package.read("imsmanifest.xml")).findall(".//{*}resource")
    listed = [(resource.get("type"), resource.find("{*}file").get("href")) for resource in resources]
    assert {path for _, path in listed} | {"imsmanifest.xml"} == set(package.namelist())
    images = {f"%24IMS-CC-FILEBASE%24/{path}": package.read(path) for kind, path in listed if kind == "webcontent"}
    [path] = [path for kind, path in listed if kind == "imsqti_xmlv1p2"]
    quiz, folder = ElementTree.fromstring(package.read(path)), path.split("/")[0]
    assert path == f"{folder}/{folder}.xml"
    idents = [item.get("ident") for item in quiz.findall(".//{*}item")]
    assert len(set(idents)) == len(idents)
    groups = [
        SimpleNamespace(
            name=section.get("title"),
            drawn=int(section.findtext(".//{*}selection_number")),
            points=float(section.findtext(".//{*}points_per_item")),
            items=[canvas_item(item, images) for item in section.findall("{*}item")],
        )
        for section in quiz.findall("{*}assessment/{*}section/{*}section")
    ]
    meta = ElementTree.fromstring(package.read(f"{folder}/assessment_meta.xml"))
    return groups, {field.tag.split("}")[1]: field.text for field in meta}


def canvas_item(item, images):
    for text in item.findall(".//{*}mattext"):
        assert all(images[image["src"]].startswith(b"\x89PNG") for image in Page(text.text).images)
    scoring = [rule for rule in item.findall(".//{*}respcondition") if rule.findtext("{*}setvar") == "100"]
    bounds = [(rule.findtext(".//{*}vargte"), rule.findtext(".//{*}varlte")) for rule in scoring]
    options = {o.get("ident"): o.findtext(".//{*}mattext") for o in item.findall(".//{*}render_choice/*")}
    comments = {each.get("ident"): each.findtext(".//{*}mattext") for each in item.findall("{*}itemfeedback")}
    assert set(comments) == {shown.get("linkrefid") for shown in item.findall(".//{*}displayfeedback")}
    assert all(len(comment.encode()) <= 5000 for comment in comments.values())
    assert comments.get("correct_fb") == comments.get("general_incorrect_fb")
    return SimpleNamespace(
        title=item.get("title"),
        kind=item.findtext(".//{*}fieldentry"),
        body=item.findtext("{*}presentation/{*}material/{*}mattext"),
        solution=comments.get("correct_fb", "") + comments["general_fb"],
        ranges=[(Decimal(low), Decimal(high)) for low, high in bounds if low],
        chosen=options.get(scoring[0].findtext(".//{*}varequal")),
    )


def canvas_right(item, value):
    """Every range listed is a right answer, and the browser first rounds the entry to four decimals."""
    entry = Decimal(f"{value:.12f}").quantize(Decimal("0.0001"), ROUND_HALF_UP)
    return any(low <= entry <= high for low, high in item.ranges)
