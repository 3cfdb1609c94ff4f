"""The exercises on active and disabled lives, against the solver and the paper's tables."""

import math

import pytest
from scipy.optimize import brentq

from exercises import Wording, load_bank, make_problem
from exercises.engine.givens import GivensError
from grader import grade
from solvers.disability import PracticalModel, RationalModelA, RationalModelB, disabled_mortality_from_prevalence
from tests.exercises.decrement_answers import assert_accepted, assert_diagnosed, five, marked, variant
from tests.exercises.second_route import assert_agrees
from tests.sweeps import seeds

BANK = load_bank()


def one_year(model, g):
    rates = {"active_mortality": g.q_active, "disabled_mortality": g.q_disabled}
    rates |= {"disablement": g.disablement, "recovery": g.recovery}
    return model(active=g.active, disabled=g.disabled, **{name: [rate] for name, rate in rates.items()})


def totals(year):
    return {"disabled": year.next_disabled, "became_disabled": year.became_disabled}


def with_recovery(year):
    return totals(year) | {"recovered": year.recovered, "active_fall": year.active - year.next_active}


def practical(g):
    rates = {"active_mortality": g.q_active, "disabled_mortality": g.q_disabled, "disablement": g.disablement}
    first, second = PracticalModel(active=g.active, disabled=g.disabled, **rates).years
    later = {"active": first.next_active, "disabled_later": second.next_disabled}
    return totals(first) | later | {"general_mortality": first.general_mortality}


def rational_a(g):
    (year,) = one_year(RationalModelA, g).years
    return with_recovery(year) | {"general_mortality": year.general_mortality}


def rational_b(g):
    (year,) = one_year(RationalModelB, g).years
    return with_recovery(year) | {"round_trip": year.became_disabled_then_recovered}


def equivalent_rates(g):
    a, b = one_year(RationalModelA, g), one_year(RationalModelB, g)
    both = a.to_practical().years[0].next_disabled == pytest.approx(a.years[0].next_disabled, rel=1e-11)
    return {
        "from_a": a.to_practical().disablement[0],
        "also_matched": "always" if both else None,
        "from_b_active": b.to_practical().disablement[0],
        "from_b_disabled": b.to_practical(match="disabled").disablement[0],
    }


def b_to_a(g):
    b = one_year(RationalModelB, g)
    a = b.to_rational_a()
    return {"practical": b.to_practical().disablement[0], "disablement": a.disablement[0], "recovery": a.recovery[0]}


def from_prevalence(g):
    """The rates found must rebuild, in model A, a year with the observed figures."""
    q_disabled = disabled_mortality_from_prevalence(
        prevalence=g.prevalence,
        next_prevalence=g.next_prevalence,
        general_mortality=g.q,
        dependent_disablement=g.entry,
        disabled_exit=g.exit,
    )
    recovery = brentq(lambda rate: 1 - (1 - q_disabled) * (1 - rate) - g.exit, 0, 1)

    def year(q_active):
        return RationalModelA(
            active=g.living * (1 - g.prevalence),
            disabled=g.living * g.prevalence,
            active_mortality=[q_active],
            disabled_mortality=[q_disabled],
            disablement=[g.entry / (1 - q_active / 2)],
            recovery=[recovery],
        ).years[0]

    rebuilt = year(brentq(lambda rate: year(rate).general_mortality - g.q, 0, q_disabled))
    assert rebuilt.next_disabled / (rebuilt.next_active + rebuilt.next_disabled) == pytest.approx(g.next_prevalence)
    movers = rebuilt.active * rebuilt.disablement * (1 - rebuilt.active_mortality / 2)
    return {
        "movers": movers,
        "became_disabled": rebuilt.became_disabled,
        "q_disabled": q_disabled,
        "recovery": recovery,
    }


ROUTES = {
    "D1": practical,
    "D2": rational_a,
    "D3": rational_b,
    "D4": equivalent_rates,
    "D5": b_to_a,
    "D6": from_prevalence,
}


@pytest.mark.parametrize("exercise", ROUTES)
def test_the_solver_agrees(exercise):
    assert_agrees(exercise, ROUTES[exercise])


@pytest.mark.parametrize(
    ("exercise", "printed"),
    [
        ("D1", {"active": "82958", "disabled": "7037", "general_mortality": "0.00982", "disabled_later": "8747"}),
        ("D2", {"disabled": "2535"}),
        ("D3", {"disabled": "2534"}),
        ("D5", {"practical": "0.01151", "disablement": "0.01268", "recovery": "0.02802"}),
    ],
)
def test_the_papers_figures_agree_but_lack_digits(exercise, printed):
    problem = make_problem(BANK[exercise])
    for part, figure in printed.items():
        last_digit = 10.0 ** -len(figure.partition(".")[2])
        assert problem.keys[part].answer == pytest.approx(float(figure), abs=last_digit)
        assert grade(problem, {part: figure}, "en")[part].verdict in ("correct", "imprecise")


@pytest.mark.parametrize("seed", seeds(40))
def test_converting_with_rates_rounded_to_five_decimals_is_correct(seed):
    problem = make_problem(BANK["D5"], seed)
    g = problem.givens
    rate = round(problem.keys["practical"].answer, 5)
    ratio = round((1 - g["q_disabled"] / 2) / (1 - g["q_active"] / 2), 5)
    disablement = round(rate / (1 - g["disabled"] / g["active"] * g["recovery"] / g["disablement"] * ratio), 5)
    typed = {"disablement": disablement, "recovery": g["recovery"] * disablement / g["disablement"]}
    for part, value in typed.items():
        assert grade(problem, {part: f"{value:.5f}"}, "en")[part].verdict == "correct"


def conditional(rate):
    return (1 - rate) / (1 - rate / 2)


def halved(rate):
    return 1 - rate / 2


def root(rate):
    return math.sqrt(1 - rate)


def whole_year(rate):
    return 1 - rate


def flows(count, change, before, after, back=0.0, late=conditional, early=halved, keep=float):
    """Those who change state once, then twice, and survive. `late` and `early` escape a rate for half a year."""
    movers = count * change * keep(early(before))
    alive, settled = keep(late(after)), keep(late(back))
    return movers * alive * settled, movers * (1 - settled) * keep((1 + alive) / 2) * keep(
        (1 - before) / (1 - 0.75 * before)
    )


def projected(g, twice, **method):
    ai, aia = flows(g.active, g.disablement, g.q_active, g.q_disabled, g.recovery * twice, **method)
    ia, iai = flows(g.disabled, g.recovery, g.q_disabled, g.q_active, g.disablement * twice, **method)
    active = g.active * (1 - g.q_active) * (1 - g.disablement) + ia + aia
    disabled = g.disabled * (1 - g.q_disabled) * (1 - g.recovery) + ai + iai
    per_rate, _ = flows(g.active, 1, g.q_active, g.q_disabled, **method)
    for_active = 1 - active / (g.active * (1 - g.q_active))
    return {
        "became_disabled": ai,
        "round_trip": aia,
        "recovered": ia,
        "active_fall": g.active - active,
        "disabled": disabled,
        "general_mortality": 1 - (active + disabled) / (g.active + g.disabled),
        **dict.fromkeys(["from_a", "from_b_active", "practical"], for_active),
        "from_b_disabled": (disabled - g.disabled * (1 - g.q_disabled)) / per_rate,
    }


def two_years(g, **method):
    active, disabled, years = g.active, g.disabled, []
    for q_active, q_disabled, rate in zip(g.q_active, g.q_disabled, g.disablement, strict=True):
        entrants, _ = flows(active, rate, q_active, q_disabled, **method)
        living = active + disabled
        active, disabled = active * (1 - q_active) * (1 - rate), disabled * (1 - q_disabled) + entrants
        general = 1 - (active + disabled) / living
        years.append(
            {"active": active, "became_disabled": entrants, "disabled": disabled, "general_mortality": general}
        )
    return years[0] | {"disabled_later": disabled}


def converted(g, keep=float, **method):
    rate = round(projected(g, True, keep=keep, **method)["practical"], 7)
    ratio = keep((1 - g.q_disabled / 2) / (1 - g.q_active / 2))
    disablement = rate / (1 - keep(keep(g.disabled / g.active) * keep(g.recovery / g.disablement) * ratio))
    return {"practical": rate, "disablement": disablement, "recovery": g.recovery * keep(disablement / g.disablement)}


def answers(exercise, g, **method):
    if exercise in ("D1", "D5"):
        return (two_years if exercise == "D1" else converted)(g, **method)
    found = projected(g, exercise != "D2", **method) | {"from_a": projected(g, False, **method)["from_a"]}
    return {part.id: found[part.id] for part in BANK[exercise].parts if part.id in found}


@pytest.mark.parametrize("exercise", ["D1", "D2", "D3", "D4", "D5"])
def test_factors_at_five_decimals_are_accepted(exercise):
    assert_accepted(exercise, lambda g: [answers(exercise, g, keep=five)])


@pytest.mark.parametrize("exercise", ["D2", "D3"])
def test_a_probability_at_five_decimals_is_not_called_a_mistake(exercise):
    for seed in seeds(40):
        problem, g = variant(exercise, seed)
        value = g.active * five(answers(exercise, g)["became_disabled"] / g.active)
        assert marked(problem, {"became_disabled": value})["became_disabled"].verdict in ("correct", "imprecise")


def test_general_mortality_follows_the_students_own_counts():
    problem, g = variant("D2", 1)
    own = answers("D2", g, early=lambda _: 1)
    assert marked(problem, own)["general_mortality"].verdict == "follow_through"


ALL_HALF_YEARS = [
    *(("D1", part) for part in ("became_disabled", "disabled", "general_mortality", "disabled_later")),
    *(("D2", part) for part in ("became_disabled", "disabled", "general_mortality")),
    *(("D3", part) for part in ("round_trip", "became_disabled", "active_fall", "disabled")),
    *(("D4", part) for part in ("from_b_active", "from_b_disabled")),
    ("D5", "practical"),  # its later parts start from a rate that may be kept to five decimals
]


@pytest.mark.parametrize(("exercise", "part"), ALL_HALF_YEARS)
@pytest.mark.parametrize(
    ("mistake", "late"), [("half_rate", halved), ("half_year_root", root), ("full_year_exposure", whole_year)]
)
def test_only_the_conditional_half_year_earns_marks(exercise, part, mistake, late):
    assert_diagnosed(exercise, part, mistake, lambda g: answers(exercise, g, late=late)[part])


@pytest.mark.parametrize(
    ("exercise", "part"),
    [("D1", "disabled"), ("D2", "recovered"), ("D3", "disabled"), ("D4", "from_b_active"), ("D5", "practical")],
)
@pytest.mark.parametrize(("mistake", "early"), [("single_for_dependent", lambda _: 1), ("half_forgotten", whole_year)])
def test_deaths_before_the_change_must_be_counted(exercise, part, mistake, early):
    assert_diagnosed(exercise, part, mistake, lambda g: answers(exercise, g, early=early)[part])


@pytest.mark.parametrize(
    ("exercise", "part", "twice"),
    [
        *(("D2", part, True) for part in ("became_disabled", "active_fall", "disabled")),
        *(("D3", part, False) for part in ("became_disabled", "active_fall", "disabled")),
        ("D4", "from_a", True),
        ("D4", "from_b_active", False),
        ("D5", "practical", False),
    ],
)
def test_the_other_model_is_named(exercise, part, twice):
    assert_diagnosed(exercise, part, "two_changes" if twice else "one_change_only", lambda g: projected(g, twice)[part])


def test_a_constant_force_is_named_in_the_prevalence_exercise():
    def value(g):
        entrants = g.next_prevalence * (1 - g.q) - g.prevalence * (1 - g.exit)
        return 1 - (entrants / ((1 - g.prevalence) * g.entry)) ** 2

    assert_diagnosed("D6", "q_disabled", "half_year_root", value)


@pytest.mark.parametrize("exercise", ROUTES)
@pytest.mark.parametrize("language", ["fr", "en"])
def test_the_statement_says_which_half_year_formula_is_wanted(exercise, language):
    blocks = Wording(make_problem(BANK[exercise]), language).statement()
    assert any("(1 - q)/(1 - q/2)" in block for block in blocks if isinstance(block, str))


@pytest.mark.parametrize(
    ("exercise", "givens", "cause"),
    [
        ("D2", {"recovery": 0.9}, "rises"),
        ("D4", {"recovery": 0.9}, "outnumber recoveries"),
        ("D4", {"active": 0}, "active lives"),
        ("D5", {"disablement": 0}, "outnumber recoveries"),
        ("D6", {"next_prevalence": 0.09}, "disagree"),
        ("D6", {"next_prevalence": 0.07}, "disagree"),
        ("D6", {"entry": 0}, "disagree"),
    ],
)
def test_impossible_givens_are_refused(exercise, givens, cause):
    with pytest.raises(GivensError, match=cause):
        make_problem(BANK[exercise], givens=givens)


def test_without_recovery_every_conversion_keeps_the_rate():
    keys = make_problem(BANK["D4"], givens={"recovery": 0, "disablement": 0.02}).keys
    assert [keys[part].answer for part in ("from_a", "from_b_active", "from_b_disabled")] == pytest.approx([0.02] * 3)
