"""An invented class, with one set that closes an hour after the clock starts."""

from dataclasses import replace
from datetime import timedelta
from functools import cache

from exercises import load_bank
from grader.roster import Student
from viager.authoring import write_starter
from viager.course import Config, Role, Terms, open_course
from viager.course.administration import acting_instructor, create_course
from viager.sets import QuestionSet, issue

ROSTER = (Student("001", "Zoé", "zoe@example.invalid", ("zcote",)), Student("002", "An", "an@example.invalid"))


@cache
def issued(owners=ROSTER, numbers="random"):
    question = {"exercise": "2.11", "parts": ["q1", "density"], "points": 2, "numbers": numbers}
    return issue(
        QuestionSet(title="Devoir", language="fr", question=[question]), owners, load_bank(), secret="s"
    ).issued


def own_exercise(folder, id, public=False):
    """The starter, under a title that no other exercise has."""
    file, _ = write_starter(folder / f"{id.lower()}.py", id, force=True)
    source = file.read_text(encoding="utf-8").replace('"Pure endowment"', f'"Own question {id}"')
    file.write_text(source.replace("solve=solve,", "solve=solve, public=True," if public else "solve=solve,"), "utf-8")
    return file


def issued_from(bank, *questions, owners=ROSTER, title="Exam"):
    return issue(QuestionSet(title=title, language="en", question=list(questions)), owners, bank, secret="s").issued


class Classroom:
    def __init__(self, folder, url, clock, bank=None):
        create_course(folder, Config(database_url=url), ROSTER)
        self.folder, self.clock, self.bank = folder, clock, bank
        self.course = self.open()
        self.course.people.add(acting_instructor(self.course), "grader", Role.GRADER)
        self.instructor, self.grader, self.zoe, self.an = map(self.sign_in, ("instructor", "grader", "001", "002"))
        self.terms = Terms(clock.now, clock.now + timedelta(hours=1))
        self.id = self.course.sets.publish(self.instructor, issued(), self.terms).publication.id

    def open(self):
        return open_course(self.folder, self.bank, self.clock)

    def link(self, id, **options):
        return self.course.access.make_links(acting_instructor(self.course), [id], **options)[id].partition("link=")[2]

    def sign_in(self, id):
        return self.course.access.signed_in(self.course.access.sign_in(self.link(id)))

    def change(self, **terms):
        self.course.sets.change_terms(self.instructor, self.id, replace(self.terms, **terms))

    def hand_in(self, who, token, text="0,25"):
        return self.course.work.hand_in(who, self.id, {"Q1a": text}, token)
