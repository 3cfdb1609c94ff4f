"""Every formula of the reference page, read from its LaTeX and held to the solvers."""

import re

import pytest

from exercises.topics import TOPICS
from tests.sweeps import sweep
from tests.viager.reference import life_worlds, worlds
from tests.viager.reference.printed import holds
from viager.reference.formulas import SHEETS

FORMULAS = {f"{topic}.{formula.id}": formula for topic, sheet in SHEETS.items() for formula in sheet.formulas}
_SPACED_SIGN = re.compile(r"(?<= )[-+](?= )")


def world_of(name):
    topic, id = name.split(".")
    return (getattr(worlds, topic, None) or getattr(life_worlds, topic))(id)


@pytest.mark.parametrize("name", sweep(FORMULAS, quick=10))
def test_a_formula_holds_as_printed_and_fails_with_any_sign_changed(name):
    world = world_of(name)
    for tex in FORMULAS[name].equations:
        assert holds(tex, world), tex
        for sign in _SPACED_SIGN.finditer(tex):
            slip = tex[: sign.start()] + ("+" if sign[0] == "-" else "-") + tex[sign.end() :]
            assert not holds(slip, world), slip


@pytest.mark.parametrize(
    ("name", "slip"),
    [
        ("two_lives.joint", r"{}_{t}q_{xy} = {}_{t}q_{x}\,{}_{t}p_{y} + {}_{t}p_{x}\,{}_{t}q_{y}"),
        ("two_lives.death_within", r"Y_2 = \bar{a}_{y:\angl{n}} - \bar{a}_{xy:\angl{n}}"),
        ("disability.model_a", r"\Lambda^{ai}_{x+1} = G^{ai}\,\frac{1 - q^i}{1 - 0.5\,q^a}"),
        ("decrements.total", r"{}_{t}p_{x}^{(\tau)} = \exp\left(\int_{0}^{t} \mu_{x+s}^{(\tau)}\,ds\right)"),
    ],
)
def test_the_slips_of_the_sources_would_be_caught(name, slip):
    assert not holds(slip, world_of(name))


def test_every_topic_has_its_sheet_and_no_formula_hides_another():
    assert list(SHEETS) == [topic.id for topic in TOPICS]
    assert len(FORMULAS) == sum(len(sheet.formulas) for sheet in SHEETS.values())


def test_both_languages_quote_the_same_mathematics():
    texts = [text for sheet in SHEETS.values() for text in sheet.notation.values()]
    texts += [formula.heading for formula in FORMULAS.values()]
    for text in texts:
        assert sorted(re.findall(r"\$.+?\$", text.fr)) == sorted(re.findall(r"\$.+?\$", text.en))


def test_french_formulas_take_a_decimal_comma():
    assert r"0{,}75\,q^a" in SHEETS["disability"].formulas_markdown("fr")
    assert r"0.75\,q^a" in SHEETS["disability"].formulas_markdown("en")
