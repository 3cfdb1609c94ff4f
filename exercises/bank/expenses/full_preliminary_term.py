"""Full preliminary term premiums and reserves, beside the net and gross ones."""

from exercises import MONEY, Exercise, Expr, Givens, Mistake, Part, Text, Work
from exercises.bank.expenses._loaded_whole_life import (
    CONTRACT, GIVENS, GROSS_RESERVE, NET_PREMIUM, NET_RESERVE, chart_beside, gross_premium, gross_reserve, timeline,
)
from exercises.shared.life_tables import ANNUITY, DEATH_RATE, INSURANCE, SELECT, SURVIVORS
from exercises.shared.mistakes.reserves import AFTER_PREMIUM, NOT_DIVIDED_BY_P
from exercises.shared.mistakes.survival import SELECT_FOR_ULTIMATE, SELECTED_AGAIN, ULTIMATE_FOR_SELECT
from exercises.shared.mistakes.valuation import NO_DISCOUNT
from exercises.shared.notation import reserve
from exercises.shared.reserve_figures import with_results
from exercises.shared.reserves import SELECTION_OVER
from exercises.shared.rounding import as_rounded, five_decimals
from exercises.shared.table_steps import (
    add_premium_routes, add_reserve_routes, premium_rates, whole_life_routes, whole_life_values,
)
from exercises.topics import EXPENSES

FPT = r"\mathrm{FPT}"

LEVEL_PREMIUM_KEPT = Mistake("level_premium_kept", Text(
    "Vous avez gardé la prime nette nivelée, celle de la réserve nette ordinaire. La méthode FPT prend une prime de "
    "renouvellement plus élevée : celle d'un contrat qui commencerait un an plus tard.",
    "You kept the net level premium, that of the ordinary net reserve. The FPT method takes a higher renewal premium: "
    "that of a policy that would begin a year later.",
))


def solve(g: Givens, w: Work) -> None:
    w.strict()
    w.show(flows := timeline(g))
    age = g.x + g.t
    table = SELECT.excerpt(w, g.i, [g.x, g.x + 1, age], [ANNUITY, INSURANCE, DEATH_RATE], around=[-1],
        in_the_book=[SURVIVORS])
    cover, annuity = g.benefit * table[INSURANCE, g.x, 1], table[ANNUITY, g.x, 1]

    claims = g.benefit * table[DEATH_RATE, g.x, 0]
    first = w.answer("first_premium", claims / (1 + g.i), Text(
        "La première année est traitée comme une assurance temporaire d'un an : sa prime en paie tout juste les décès.",
        "The first year is treated as a one-year term insurance: its premium just pays for the year's deaths.",
    ), mistakes={NO_DISCOUNT: claims, ULTIMATE_FOR_SELECT: g.benefit * table[DEATH_RATE, g.x] / (1 + g.i)})
    renewal = w.answer("later_premium", cover / annuity, Text(
        "Le reste du contrat est une assurance vie entière émise un an plus tard au même assuré, sans nouvelle "
        "sélection.",
        "The rest of the policy is a whole life insurance issued a year later to the same life, with no new selection.",
    ), mistakes={SELECTED_AGAIN: g.benefit * table[INSURANCE, g.x + 1, 0] / table[ANNUITY, g.x + 1, 0]})
    at_issue, dies = table[ANNUITY, g.x, 0], table[DEATH_RATE, g.x, 0]
    cost = g.benefit * table[INSURANCE, g.x, 0]
    w.also(renewal, mistakes={LEVEL_PREMIUM_KEPT: cost / at_issue}, routes=[(cost - first) / (at_issue - 1)])
    add_premium_routes(w, renewal, g.benefit, *whole_life_values(table, g.x, 1), g.i)

    def left_after_claims(invested: Expr) -> Expr:
        left: Expr = invested * (1 + g.i) - claims
        return left

    net = w.step("P^n", cost / at_issue, MONEY, NET_PREMIUM)
    found = w.answer("v1_net", cover - net * annuity, NET_RESERVE,
        mistakes={AFTER_PREMIUM: cover - net * (annuity - 1)},
        routes=whole_life_routes(table, g.x, 1, g.benefit, net, g.i))
    rates = premium_rates(*whole_life_values(table, g.x), g.i, five_decimals(w, found, 3 * g.benefit.value))
    w.also(found, routes=[left_after_claims(g.benefit * rate) / (1 - dies) for rate in rates])
    selected_again = g.benefit * table[INSURANCE, g.x + 1, 0] - net * table[ANNUITY, g.x + 1, 0]
    w.also(found, mistakes={SELECTED_AGAIN: selected_again, NOT_DIVIDED_BY_P: left_after_claims(net)},
        routes=[left_after_claims(net) / (1 - dies), (renewal - net) * annuity])
    # Not dividing by p moves the reserve by the share q: no allowance for rounding may come near that.
    add_reserve_routes(w, found, g.benefit, net, g.i, at_issue, whole_life_values(table, g.x, 1), most=dies.value / 4)
    gross = gross_premium(g, w, table, net)
    formula, mistakes, added = gross_reserve(g, table, gross, 1)
    found = w.answer("v1_gross", formula, GROSS_RESERVE, mistakes=mistakes)
    left = left_after_claims((1 - g.rate_first) * gross - g.fixed_first)
    w.also(found, mistakes={**added, NOT_DIVIDED_BY_P: left}, routes=[left / (1 - dies)])

    # A reserve of zero has no relative tolerance: each way to its two terms must be listed.
    covers = [cover, g.benefit * (1 - g.i / (1 + g.i) * annuity)]
    renewals = [renewal, as_rounded(w, covers[1] / annuity, 2), as_rounded(w, net + (net - first) / (at_issue - 1), 2)]
    found = w.answer("v1_fpt", cover - renewal * annuity, Text(
        "La réserve FPT est la valeur de la prestation, moins celle des primes FPT futures. Au temps 1, le contrat de "
        "renouvellement vient d'être émis, à sa prime d'équivalence.",
        "The FPT reserve is the value of the benefit, less that of the future FPT premiums. At time 1 the renewal "
        "policy has just been issued, at its equivalence premium.",
    ), mistakes={LEVEL_PREMIUM_KEPT: cover - net * annuity},
        routes=[value - premium * annuity for value in covers for premium in renewals])
    w.also(found, routes=[left_after_claims(first) / (1 - dies)])
    w.note(Text(
        "Cette réserve est nulle par construction. Tout petit écart à zéro vient de l'arrondi de la prime.",
        "This reserve is zero by construction. Any small gap from zero comes from rounding the premium.",
    ))
    cover_then, annuity_then = g.benefit * table[INSURANCE, g.x, g.t], table[ANNUITY, g.x, g.t]
    found = w.answer("v_fpt", cover_then - renewal * annuity_then, Text(
        "La réserve FPT est la réserve nette du contrat de renouvellement.",
        "The FPT reserve is the net reserve of the renewal policy.",
    ) + SELECTION_OVER, mistakes={
        LEVEL_PREMIUM_KEPT: cover_then - net * annuity_then,
        SELECT_FOR_ULTIMATE: g.benefit * table[INSURANCE, age, 0] - renewal * table[ANNUITY, age, 0],
    }, routes=[g.benefit * (1 - annuity_then / annuity)])
    add_reserve_routes(w, found, g.benefit, renewal, g.i, annuity, whole_life_values(table, g.x, g.t))

    w.note(with_results(w, flows, {g.t: found}, name=Text("Réserve FPT", "FPT reserve")))
    w.note(chart_beside(g, max(g.t, 5), [1, g.t], Text("FPT", "FPT"),
        lambda policy, times: policy.full_preliminary_term().reserve_curve(times)))
    w.note(Text(
        "Comme la réserve brute, la réserve FPT laisse la première prime payer les frais d'acquisition, mais elle se "
        "calcule sans hypothèse de frais.",
        "Like the gross reserve, the FPT reserve lets the first premium pay the acquisition expenses, yet it needs no "
        "assumption about expenses.",
    ))


EXERCISE = Exercise(
    id="7.23",
    topic=EXPENSES,
    title=Text("Réserve temporaire préliminaire complète", "Full preliminary term reserve"),
    difficulty=3,
    minutes=22,
    givens=GIVENS,
    statement=CONTRACT + Text(
        "\n\nLa méthode temporaire préliminaire complète (FPT) remplace la prime nette nivelée par deux primes "
        r"nettes : $\alpha$ la première année, puis $\beta$.",
        "\n\nThe full preliminary term (FPT) method replaces the net level premium by two net premiums: "
        r"$\alpha$ in the first year, then $\beta$.",
    ),
    parts=[
        Part("first_premium", MONEY, r"\alpha", Text(
            "Calculez la prime FPT de la première année.", "Find the FPT premium of the first year.")),
        Part("later_premium", MONEY, r"\beta", Text(
            "Calculez la prime FPT des années suivantes.", "Find the FPT premium of the later years.")),
        Part("v1_net", MONEY, reserve(1, "n"), Text(
            "Calculez la réserve nette (prime nette nivelée, sans frais) au temps 1.",
            "Find the net reserve (net level premium, no expenses) at time 1.")),
        Part("v1_gross", MONEY, reserve(1, "g"), Text(
            "Calculez la réserve brute (prime brute, avec frais) au temps 1.",
            "Find the gross reserve (gross premium, with expenses) at time 1.")),
        Part("v1_fpt", MONEY, reserve(1, FPT), Text(
            "Calculez la réserve FPT au temps 1.", "Find the FPT reserve at time 1."), may_be_zero=True),
        Part("v_fpt", MONEY, reserve("<<t>>", FPT), Text(
            "Calculez la réserve FPT au temps <<t>>.", "Find the FPT reserve at time <<t>>."), may_be_zero=True),
    ],
    solve=solve,
)
