import math
import random
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest

from exercises.engine.figures import Arrow, Chart, Event, Series, StateDiagram, Timeline
from exercises.engine.language import LANGUAGES, UserError
from tests.sweeps import sweep
from tests.viager.figures.samples import SAMPLES, diagram, sayer
from viager.figures import describe, svg
from viager.figures.geometry import Box
from viager.figures.lettering import block

SVG = "{http://www.w3.org/2000/svg}"
WORDS = "prime nivelée réserve 100 000 $ à la fin de l’année du décès frais d’émission 0,04".split()  # noqa: SIM905


def drawn(figure, language="fr", **options):
    return ElementTree.fromstring(svg(figure, sayer(language), language, **options))


def labels(root):
    """Each line of text and the box it covers, read back from the SVG."""
    found = []
    for text in root.iter(f"{SVG}text"):
        size, x, y = (float(text.get(name)) for name in ("font-size", "x", "y"))
        runs = [(text.text or "", size)]
        for span in text:
            runs += [(span.text, float(span.get("font-size"))), (span.tail or "", float(span.get("font-size")))]
        width = sum(block(run, run_size).width for run, run_size in runs)
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
        found.append(("".join(text.itertext()), Box(left, y - 0.75 * size, left + width, y + 0.2 * size)))
    return found


def strokes(root):
    for path in root.iter(f"{SVG}path"):
        if "v" not in (data := path.get("d")):
            points = [complex(*map(float, pair.split())) for pair in data.strip("MZ").split("L")]
            yield from pairwise(points)


def assert_tidy(figure):
    root = drawn(figure)
    left, top, width, height = map(float, root.get("viewBox").split())
    boxes = labels(root)
    for text, box in boxes:
        assert left < box.left < box.right < left + width and top < box.top < box.bottom < top + height, text
        assert not any(box.cut(stroke) for stroke in strokes(root)), (text, figure)
    for (first, one), (second, other) in combinations(boxes, 2):
        assert not one.overlaps(other), (first, second, figure)
    return width


@pytest.mark.parametrize("name", SAMPLES)
def test_samples_are_tidy_and_fit_a_phone(name):
    assert assert_tidy(SAMPLES[name]) <= 440


@pytest.mark.parametrize("seed", sweep(range(30), quick=6))
def test_random_diagrams_are_tidy(seed):
    rng = random.Random(seed)
    count = rng.randint(2, 8)
    pairs = [f"{a}{b}" for a in range(count) for b in range(count)]
    names = "/".join(" ".join(rng.sample(WORDS, 2)) for _ in range(count))
    assert_tidy(diagram(names, " ".join(rng.sample(pairs, rng.randint(count - 1, 2 * count)))))


@pytest.mark.parametrize("seed", range(60))
def test_random_timelines_are_tidy(seed):
    rng = random.Random(seed)
    ticks = sorted(rng.sample([0, 1, 2, 2.75, 2.833, 3, 10, 20, 45], rng.randint(2, 7)))

    def events():
        words = (" ".join(rng.sample(WORDS, rng.randint(1, 7))) for _ in range(rng.randint(0, 5)))
        return [Event(rng.choice(ticks), text, rng.choice([None, rng.choice(ticks)])) for text in words]

    assert_tidy(Timeline(ticks, events(), events(), age=rng.choice([None, 40]), endless=rng.random() < 0.3))


def centres(figure):
    return {text: box.centre for text, box in labels(drawn(figure))}


def test_usual_models_have_their_textbook_shapes():
    at = centres(SAMPLES["triangle"])
    assert at["0"].imag == at["1"].imag < at["2"].imag and at["0"].real < at["2"].real < at["1"].real
    at = centres(SAMPLES["fan"])
    assert at["0"].real < at["1"].real == at["2"].real == at["3"].real
    at = centres(SAMPLES["lives"])
    assert at["0"].real == at["2"].real < at["1"].real == at["3"].real and at["0"].imag < at["3"].imag


def test_a_key_that_repeats_the_name_is_shown_once():
    assert [text for text, _ in labels(drawn(StateDiagram({"a": "a", "b": ""}, [Arrow("a", "b")])))] == ["a", "b"]


def test_labels_stay_text():
    typed = '<b>&"x"</text>'
    root = drawn(StateDiagram({0: typed + "\x00", 1: "b"}, [Arrow(0, 1, typed)]))
    assert [text for text, _ in labels(root)].count(typed) == 2
    assert typed in root.get("aria-label")


def test_only_the_inline_form_depends_on_the_page():
    say = sayer("en")
    assert "currentColor" in svg(SAMPLES["term"], say, "en", inline=True)
    assert "#fff" not in svg(SAMPLES["term"], say, "en", inline=True)
    assert "currentColor" not in svg(SAMPLES["term"], say, "en")


@pytest.mark.parametrize(("language", "tick"), [("fr", "−50\u00a0000"), ("en", "−50,000")])
def test_ticks_are_round_and_in_the_language(language, tick):
    assert tick in [text for text, _ in labels(drawn(SAMPLES["jump"], language))]


def test_a_curve_is_at_the_height_of_its_values_and_breaks_at_a_jump():
    root = drawn(Chart("", "", 0, 7, [Series("", lambda t: 30 if t < 3 else 10)]))
    at = {text: box.centre for text, box in labels(root)}
    before, after = (path.get("d")[1:].split("L") for path in root.iterfind(f".//{SVG}path[@stroke-width='1.9']"))
    assert [*map(float, before[-1].split())] == pytest.approx([at["3"].real, at["30"].imag], abs=1)
    assert [*map(float, after[0].split())] == pytest.approx([at["3"].real, at["10"].imag], abs=1)


@pytest.mark.parametrize(
    "function", [lambda t: 0, lambda t: -5, lambda t: 1 / (10 - t), lambda t: math.nan, lambda t: math.sqrt(5 - t)]
)
def test_degenerate_curves_are_drawn(function):
    chart = Chart("Titre", "t", 0, 10, [Series("f", function)], marks=[10])
    assert_tidy(chart)
    assert "nan" not in svg(chart, str, "fr") + describe(chart, str, "fr")


@pytest.mark.parametrize(
    ("figure", "cause"),
    [
        (StateDiagram({0: "a"}, [Arrow(0, 9)]), "state 9"),
        (Chart("", "", 5, 5, []), "stop after"),
        (Chart("", "", 0, 5, [], step=0), "steps"),
    ],
)
def test_senseless_figures_are_refused(figure, cause):
    with pytest.raises(UserError, match=cause):
        drawn(figure)


def test_descriptions_say_what_is_drawn():
    assert "from Malade to Décédé (μ¹² = 0,03)" in describe(SAMPLES["triangle"], str, "en")
    assert "À partir du temps 10\u00a0: 100 000 $ au décès." in describe(SAMPLES["whole life"], str, "fr")
    # 90 t (t - 6) is least at 3.
    assert "from 0 to 25,200, with a minimum of about −810 near 3." in describe(SAMPLES["reserve"], str, "en")
    for language in LANGUAGES:
        assert all(describe(figure, sayer(language), language).endswith(".") for figure in SAMPLES.values())
