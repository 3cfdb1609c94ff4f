"""The Moodle and Canvas exports, read back and answered under each platform's own rules."""

import math
import re
from fractions import Fraction
from functools import cache
from string import ascii_lowercase

import pytest

from exercises import PROBABILITY, Text
from exercises.engine.keys import ChoiceKey, FormulaKey, NumberKey
from grader import Verdict, grade, messages
from grader.grading import as_markdown, read_answer
from grader.responses import read_responses
from tests.viager.export import platforms
from tests.viager.export.platforms import Page, canvas_right, moodle_match, moodle_right
from tests.viager.sets.classroom import BANK, HOSTILE, bank_with, by_hand, issued_set, revised_bank
from viager.export import export
from viager.export.moodle import cloze
from viager.export.online_boxes import AnswerBox, Target
from viager.marking import mark
from viager.sets import restore
from viager.sets.trial_points import as_asked_online
from viager.typeset import markdown
from viager.typeset.plain import plain_text

FORCES = {"exercise": "2.11", "parts": ["q1", "density", "q_deferred"], "points": [1.5, 1, 0.5]}
LANGUAGES = pytest.mark.parametrize("language", ["fr", "en"])


def exported(issued, name, bank=BANK):
    files, notes = export(issued, name, bank)
    [data] = files.values()
    return (platforms.read_moodle if name == "moodle" else platforms.read_canvas)(data), " ".join(n.en for n in notes)


@cache
def whole_bank(language):
    return issued_set(*({"exercise": exercise.id} for exercise in BANK), owners=1, language=language)


def number_in(tex):
    return float(tex.replace(r"\,", "").replace("{,}", "." if re.search(r"\{,\}(?!\d{3}(?!\d))|^0\{", tex) else ""))


def stated_point(text):
    """The values that a part's text gives to the letters of its formula."""
    sentence = re.search(r"(?:trial point|point d’essai)(.*?\\\))\. \(", text)[1]
    return [number_in(value) for value in re.findall(r"= ([^=]*?)\\\)", sentence)]


def expected(key, answer, text):
    """A number or an option's rank; for a formula, the issued text evaluated by the grader where the question says."""
    if isinstance(key, FormulaKey):
        point = dict(zip((variable.name for variable in key.step.variables), stated_point(text), strict=True))
        return read_answer(key, answer, "en")[0].at(point)
    return list(key.step.part.options).index(answer) + 1 if isinstance(key, ChoiceKey) else answer


def as_asked(value, text):
    """Rounded to the decimals that the part's text asks for."""
    decimals = re.findall(r"(?:to|à) (\d+) d[eé]cimal", text)
    return f"{value:.{decimals[-1] if decimals else 0}f}"


def part_texts(question):
    return Page(question.body).text.split("_____")[:-1]


def answers_shown(solution, letter="[a-z]"):
    """What a student would copy from the answer line, and from the remark on exact values."""
    text = Page(solution).text
    lines = re.findall(rf"(?:Answer|Réponse) \({letter}\)\s?: (\S+)", text)
    remarks = re.findall(r"(?:you would get|on obtient) (.*?\([a-z]\))\.", text)
    return lines + re.findall(rf"(\S+) (?:\([^;]*\) )?(?:in|en) \({letter}\)", "; ".join(remarks))


def check_mathematics(source):
    """MathJax 2.7 has no \\angl, Canvas does not start it for \\[, and a gap must stay outside it."""
    text = Page(source).text
    assert not re.search(r"\\angl(?!e)|(?<!\\)\\\[", text)
    formulas = re.findall(r"\\\((.*?)\\\)", text, re.DOTALL)
    assert len(formulas) == text.count(r"\(") and not any("_____" in formula for formula in formulas)


@pytest.mark.sweep
@LANGUAGES
def test_moodle_has_the_key_of_every_exercise_and_gives_it_back(language):
    issued = whole_bank(language)
    questions, _ = exported(issued, "moodle")
    attempts = []
    for found, frozen in zip(questions, issued.papers[0].questions, strict=True):
        keys, typed = restore(frozen, BANK).problem.keys, []
        for part, answer, gap, text in zip(frozen.parts, frozen.answers, found.gaps, part_texts(found), strict=True):
            key, value = keys[part], expected(keys[part], answer, text)
            assert any(a.value == pytest.approx(value, rel=1e-9) for a in gap.answers if a.right)
            entry = str(value) if isinstance(key, ChoiceKey) else as_asked(value, text)
            typed.append(entry.replace(".", ",") if language == "fr" else entry)
            assert moodle_right(gap, typed[-1], language) and moodle_right(gap, entry, language)
            if isinstance(key, NumberKey):
                for side in (-key.tolerance, key.tolerance):
                    assert moodle_right(gap, f"{value + side:.15f}")
                    assert not moodle_right(gap, f"{value + 1.001 * side + math.copysign(1e-9, side):.15f}")
        check_mathematics(found.body + found.solution)
        attempts.append((found, typed))
    report = platforms.moodle_report("00001", attempts, language)
    [submission] = read_responses([report], issued.items, issued.directory).submissions["00001"]
    assert len(submission.variants) == len(questions)
    for variant in submission.variants:
        _, frozen = issued.variant(variant.code)
        typed = {part: cell.text for part, cell in zip(frozen.parts, variant.parts, strict=True)}
        results = grade(as_asked_online(restore(frozen, BANK).problem), typed, language)
        assert {result.verdict for result in results.values()} == {Verdict.CORRECT}, frozen.exercise


@pytest.mark.sweep
@LANGUAGES
def test_canvas_has_the_key_of_every_exercise(language, monkeypatch):
    monkeypatch.setattr("viager.export.canvas.quiz.svg_to_png", lambda svg: b"\x89PNG")  # drawn in another test
    issued = whole_bank(language)
    (groups, _), notes = exported(issued, "canvas")
    keys = {frozen.number: restore(frozen, BANK).problem.keys for frozen in issued.papers[0].questions}
    for group, asked in zip(groups, issued.papers[0].items, strict=True):
        [item], key = group.items, keys[asked.question.number][asked.part]
        assert (group.name, group.drawn, group.points) == (asked.name, 1, pytest.approx(float(asked.points)))
        check_mathematics(item.body + item.solution)
        text = Page(item.body).text
        if isinstance(key, ChoiceKey):
            assert item.kind == "multiple_choice_question"
            assert key.step.part.options[asked.answer][language] in Page(item.chosen).text
            continue
        scale = re.search(r" (?:Multiply your answer by|Multipliez votre réponse par) \\\((.*?)\\\)\.", text)
        times = int(re.sub(r"\D", "", scale[1])) if scale else 1
        value = times * expected(key, asked.answer, text.replace(scale[0], "") if scale else text)
        shown = answers_shown(item.solution)
        assert shown and not any(re.search(r"[^-\d,]" if language == "fr" else r"[^-\d.]", each) for each in shown)
        assert all(canvas_right(item, float(each.replace(",", "."))) for each in shown)
        assert item.kind == "numerical_question" and canvas_right(item, float(as_asked(value, text)))
        margin = times * asked.tolerance
        assert canvas_right(item, value - margin) and canvas_right(item, value + margin)
        assert not value or not canvas_right(item, value * 1.03 + margin)
        if isinstance(key, NumberKey):
            assert not any(canvas_right(item, times * trap.value) for trap in key.traps)
    assert "1000 times the answer" in notes and "rounded likewise" in notes and "16 kB" not in notes
    assert "limits a comment to 5 kB" in notes and "shortened" not in notes


def long_solution(steps):
    """A Canvas item whose solution has this many paragraphs before its last lines, and the export's notes."""
    solve = BANK["2.11"].solve

    def wordy(g, w):
        for number in range(steps):
            w.note(Text(f"Étape {number}." + " é" * 100, f"Step {number}." + " é" * 100))
        solve(g, w)

    bank = bank_with(solve=wordy)
    ([group], _), notes = exported(
        issued_set({"exercise": "2.11", "parts": ["q1"]}, owners=1, bank=bank), "canvas", bank
    )
    text = Page(group.items[0].solution).text
    assert "Answer (a)" in text
    return [int(number) for number in re.findall(r"Step (\d+)", text)], text, notes


@pytest.mark.parametrize("steps", [2, 20])
def test_a_long_solution_takes_two_of_canvas_comments(steps):
    kept, _, notes = long_solution(steps)
    assert kept == list(range(steps)) and ("5 kB" in notes) == (steps == 20) and "shortened" not in notes


def test_what_canvas_cannot_hold_is_told_to_both_student_and_instructor():
    kept, text, notes = long_solution(60)
    assert kept == sorted(set(kept)) and {0, 59} < set(kept) < set(range(60))
    assert "left out here" in text and "Exercise 2.11, part 'q1'" in notes and "shortened" in notes


def test_a_statement_too_long_for_canvas_is_reported():
    bank = bank_with(statement=Text("é " * 5500, "é " * 5500))
    assert "over 16 kB" in exported(issued_set(FORCES, owners=1, bank=bank), "canvas", bank)[1]


@pytest.mark.sweep
@LANGUAGES
def test_every_answer_that_moodle_shows_is_short_and_right_when_copied_in_either_language(language):
    questions, _ = exported(whole_bank(language), "moodle")
    for question in questions:
        for letter, gap, text in zip(ascii_lowercase, question.gaps, part_texts(question), strict=False):
            key = next(answer.shown for answer in gap.answers if answer.right)
            asked = re.findall(r"(?:to|à) (\d+) d[eé]cimal", text)
            assert len(key.partition(".")[2]) <= int(asked[-1] if asked else 0)
            shown = answers_shown(question.solution, letter)
            assert shown and all(moodle_right(gap, each, tongue) for each in (key, *shown) for tongue in ("fr", "en"))


@pytest.mark.sweep
@LANGUAGES
def test_a_gaps_feedback_is_plain_text_and_what_the_grader_says(language):
    issued, seen = whole_bank(language), set()
    for found, frozen in zip(exported(issued, "moodle")[0], issued.papers[0].questions, strict=True):
        problem = as_asked_online(restore(issued.variant(found.code)[1], BANK).problem)
        for part, gap in zip(frozen.parts, found.gaps, strict=True):
            key = problem.keys[part]
            entries = [answer.shown for answer in gap.answers if not answer.right]
            if isinstance(key, NumberKey):
                entries += [f"{trap.value:.12f}" for trap in key.traps]
            for typed in entries:
                match, result = moodle_match(gap, typed), grade(problem, {part: typed}, "en")[part]
                said = Page(match.feedback)
                assert not match.right and not said.tags and not re.search(r"[\\_{}]|\*\*", said.text)
                if language == "en":
                    check_diagnosis(said.text, result, key)
                    seen.add(result.mistake or result.verdict)
    assert language == "fr" or {"sign", "complement", "percent", Verdict.IMPRECISE} < seen


def check_diagnosis(said, result, key):
    """Moodle's words are the grader's, unless the grader knows of a second cause for the same number."""
    assert result.credit < 1 and (said or isinstance(key, ChoiceKey))
    if "too few digits" in said:
        assert result.verdict is Verdict.IMPRECISE and "too few digits" in result.message
    elif said == messages.SIGN.lesson.en:
        assert float(result.typed) == pytest.approx(-(key.values[0] if isinstance(key, FormulaKey) else key.answer))
    elif said == messages.COMPLEMENT.lesson.en:
        assert float(result.typed) == pytest.approx(1 - key.answer) and key.kind is PROBABILITY
    elif "ignores the % sign" in said:
        assert round(math.log10(float(result.typed) / key.answer), 6) in (2, -2)
    else:
        assert said in plain_text(result.message)


def test_the_complement_of_a_half_is_not_diagnosed():
    half = {"exercise": "2.11", "parts": ["q1"], "givens": {"mu1": 0.5, "mu2": 0.5, "n": 9}}
    [question], _ = exported(issued_set(half, owners=1), "moodle")
    said = [Page(answer.feedback).text for answer in question.gaps[0].answers]
    assert messages.SIGN.lesson.en in said and messages.COMPLEMENT.lesson.en not in said


def worked_by_hand(frozen, found):
    givens, [t] = frozen.givens, stated_point(part_texts(found)[1])
    density = givens["mu1"] * math.exp(-(givens["mu1"] + givens["mu2"]) * t)
    return [by_hand(givens)["q1"], density, by_hand(givens)["q_deferred"]]


def marked(factor):
    """A student is dealt someone else's variant, and answers its formula part with `factor` times the right value."""
    issued = issued_set(FORCES, language="fr")
    found = exported(issued, "moodle")[0][2]
    values = worked_by_hand(issued.papers[2].questions[0], found)
    values[1] *= factor
    typed = [as_asked(value, text).replace(".", ",") for value, text in zip(values, part_texts(found), strict=True)]
    assert [moodle_right(*each, "fr") for each in zip(found.gaps, typed, strict=True)] == [True, factor == 1, True]
    report = platforms.moodle_report("00001", [(found, typed)], "fr")
    return mark(issued, read_responses([report], issued.items, issued.directory), BANK)


@pytest.mark.parametrize(("factor", "score"), [(1, 3), (1.2, 2)])
def test_a_report_is_marked_as_moodle_asked_it(factor, score):
    assert next(each.score for each in marked(factor).students if each.student == "00001") == score


def test_variants_share_a_category_and_carry_a_code_and_whole_weights():
    issued = issued_set(FORCES, {"exercise": "2.4", "numbers": "course"}, title="Quiz", shuffle=True)
    questions, notes = exported(issued, "moodle")
    assert [question.category[-1] for question in questions] == ["Q1", "Q1", "Q1", "Q2"]
    assert [gap.weight for gap in questions[0].gaps] == [3, 2, 1]
    for question in questions:
        assert question.category[:2] == ["$course$", "top"] and issued.variant(question.code)
        assert Page(question.body).text.split()[:2] == ["Variant", question.code]
        assert "with a decimal point" in question.body and "Answer (a)" in question.solution
    assert "maximum grade to 4\u00a0points" in notes and "closing date before" in notes and "'Show report'" in notes
    assert "Q1 (3\u00a0points), Q2 (1\u00a0point)" in notes and "'density': the formula is asked" in notes
    other, _ = exported(issued_set(FORCES, title="Quiz", secret="other"), "moodle")
    assert other[0].category != questions[0].category


@pytest.mark.parametrize(
    ("points", "weights"),
    [("2 4", [2, 4]), ("4/3 4/3 4/3", [1, 1, 1]), ("0 1/2", [0, 1]), ("0 0", [1, 1]), ("999.001 999", [5000, 5000])],
)
def test_weights_are_whole(points, weights):
    assert cloze.weights([Fraction(share) for share in points.split()]) == weights


def test_feedback_survives_the_syntax_of_a_gap():
    lesson = "a < b ~ #1 {x} \\} \\# &amp; <i> {1:NM:=1} (y) \\"
    box = AnswerBox("a", "", "", right=[Target(5.25, 0.01)], mistakes=[Target(1e-7, 1e-9, as_markdown(lesson))])
    gap = platforms.gap_of(*platforms.GAP.fullmatch(cloze.gap(box, 1)).groups())
    assert Page(moodle_match(gap, "0.0000001").feedback).text == lesson
    assert moodle_right(gap, "5,25", "fr") and not moodle_right(gap, "5,25", "en")


def test_a_rate_is_right_as_a_decimal_or_a_percentage():
    frozen, part = next(
        (frozen, part)
        for frozen in whole_bank("en").papers[0].questions
        for part in frozen.parts
        if BANK[frozen.exercise].part(part).kind.percent
    )
    issued = issued_set({"exercise": frozen.exercise, "parts": [part]}, owners=1)
    [rate] = issued.papers[0].questions[0].answers
    [question], notes = exported(issued, "moodle")
    assert all(moodle_right(question.gaps[0], typed) for typed in (f"{rate:.6f}", f"{rate:.4%}"))
    assert "0.05 for 5%" in question.body and "% sign" not in question.body and "percentage" in notes
    ([group], _), _ = exported(issued, "canvas")
    assert canvas_right(group.items[0], rate) and canvas_right(group.items[0], 100 * rate)


def test_the_issued_key_and_tolerance_are_kept():
    issued = issued_set({**FORCES, "tolerance": {"q1": 0.02}}, owners=1)
    [question], notes = exported(issued, "moodle", revised_bank())
    values = worked_by_hand(issued.papers[0].questions[0], question)
    assert [gap.answers[0].value for gap in question.gaps] == pytest.approx(values, abs=5e-6)
    assert [moodle_right(question.gaps[0], f"{values[0] + gap:f}") for gap in (0.0199, 0.0201)] == [True, False]
    assert f"(a), the answer expected is {values[0]:.5f};" in question.solution
    assert f"Answer (b): {values[1]:.5f} (the value of" in Page(question.solution).text
    assert "The issued key is kept" in notes


def test_canvas_items_stand_alone_and_unequal_exercises_keep_the_total():
    issued = issued_set(FORCES, {"pick": ["2.8", "2.20"], "points": 2}, owners=6)
    (groups, settings), notes = exported(issued, "canvas")
    assert [group.name for group in groups] == ["Q1a", "Q1b", "Q1c", "Q2"] and "Question 2" in notes
    assert sum(group.drawn * group.points for group in groups) == pytest.approx(5) == float(settings["points_possible"])
    for item, paper in zip(groups[2].items, issued.papers, strict=True):
        givens = paper.questions[0].givens
        assert str(givens["mu1"]) in item.body and "Answer (c)" in item.solution and len(item.ranges) == 1
        assert canvas_right(item, by_hand(givens)["q_deferred"])
    assert any(Page(item.body + item.solution).images for group in groups for item in group.items)
    assert (settings["hide_results"], settings["available"]) == ("always", "false")


@pytest.mark.parametrize("title", [*HOSTILE, "/a/b/", "]]> {1:NUMERICAL:=1}"])
def test_a_title_and_instructions_stay_text(title):
    issued = issued_set({"exercise": "2.11", "parts": ["q1"]}, owners=1, title=title, instructions=title)
    [question], _ = exported(issued, "moodle")
    _, _, name, _ = question.category
    assert Page(name).text.startswith(f"{title} [") and not Page(name).tags
    (_, settings), _ = exported(issued, "canvas")
    description = Page(settings["description"])
    assert settings["title"] == title and title in description.text and description.tags == {"p"}


def test_an_authors_text_makes_no_gap_tag_or_emoticon():
    words = "<script>x</script> {{1:NUMERICAL:=1}} {{#1}} (y)"
    bank = bank_with(statement=Text(words, words))
    [question], _ = exported(issued_set(FORCES, owners=1, bank=bank), "moodle", bank)
    assert len(question.gaps) == 3 and "script" not in Page(question.body).tags
    assert "NUMERICAL:=1}" in Page(question.body).text and not re.search(r"\{#1|\(y\)", question.body)


def test_reading_markdown_does_not_grow_with_the_class(monkeypatch):
    export(issued_set(FORCES, owners=5), "moodle", BANK)
    read, to_markup = [], markdown.to_markup
    monkeypatch.setattr(markdown, "to_markup", lambda *job: read.append(job) or to_markup(*job))
    export(issued_set(FORCES, owners=25, secret="another"), "moodle", BANK)
    assert len(read) <= 5
