"""The exercises on active and disabled lives, against the solver and the paper's tables."""

import pytest
from scipy.optimize import brentq

from exercises import load_bank, make_problem
from exercises.engine.givens import GivensError
from grader import grade
from solvers.disability import PracticalModel, RationalModelA, RationalModelB, disabled_mortality_from_prevalence
from tests.exercises.second_route import assert_agrees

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
def test_the_papers_figures_are_correct(exercise, printed):
    results = grade(make_problem(BANK[exercise]), printed, "en")
    assert {part: results[part].verdict for part in printed} == dict.fromkeys(printed, "correct")


@pytest.mark.parametrize("seed", range(1, 41))
def test_converting_with_rates_rounded_to_five_decimals_is_correct(seed):
    problem = make_problem(BANK["D5"], seed)
    g = problem.givens
    rate = round(problem.keys["practical"].answer, 5)
    ratio = round((1 - g["q_disabled"] / 2) / (1 - g["q_active"] / 2), 5)
    disablement = round(rate / (1 - g["disabled"] / g["active"] * g["recovery"] / g["disablement"] * ratio), 5)
    typed = {"disablement": disablement, "recovery": g["recovery"] * disablement / g["disablement"]}
    for part, value in typed.items():
        assert grade(problem, {part: f"{value:.5f}"}, "en")[part].verdict == "correct"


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
