"""Net, gross and expense premiums, and the three reserves."""

from exercises import MONEY, Erratum, Exercise, Givens, Mistake, Part, Text, Work
from exercises.bank.expenses._loaded_whole_life import (
    CONTRACT, GIVENS, GROSS_RESERVE, NET_PREMIUM, NET_RESERVE, NET_RESERVE_FOR_GROSS, chart_beside, first_year_excess,
    gross_premium, gross_reserve, timeline,
)
from exercises.shared.life_tables import ANNUITY, INSURANCE, SELECT, SURVIVORS
from exercises.shared.mistakes.reserves import AFTER_PREMIUM
from exercises.shared.mistakes.survival import SELECT_FOR_ULTIMATE, ULTIMATE_FOR_SELECT
from exercises.shared.mistakes.valuation import ANNUITY_IMMEDIATE
from exercises.shared.notation import reserve
from exercises.shared.phrases import ON_THE_SHEET
from exercises.shared.reserve_figures import with_results
from exercises.shared.reserves import FIND_GROSS_PREMIUM, SELECTION_OVER
from exercises.shared.rounding import as_rounded
from exercises.shared.table_steps import add_premium_routes, add_reserve_routes, whole_life_routes, whole_life_values
from exercises.topics import EXPENSES

LOADING_FORGOTTEN = Mistake("loading_forgotten", Text(
    "Vous n'avez compté que les frais futurs. Il faut en retrancher les chargements futurs, qui servent à les payer.",
    "You counted only the future expenses. Take off the future expense premiums, which are there to pay for them.",
))


def solve(g: Givens, w: Work) -> None:
    w.strict()
    w.show(flows := timeline(g))
    age = g.x + g.t
    table = SELECT.excerpt(w, g.i, [g.x, age], [ANNUITY, INSURANCE], in_the_book=[SURVIVORS])

    cost, annuity = g.benefit * table[INSURANCE, g.x, 0], table[ANNUITY, g.x, 0]
    net = w.answer("net_premium", cost / annuity, NET_PREMIUM, mistakes={
        ANNUITY_IMMEDIATE: cost / (annuity - 1),
        ULTIMATE_FOR_SELECT: g.benefit * table[INSURANCE, g.x] / table[ANNUITY, g.x],
    })
    add_premium_routes(w, net, g.benefit, *whole_life_values(table, g.x), g.i)
    gross = gross_premium(g, w, table, net, "gross_premium")
    excess = first_year_excess(g, gross)
    from_net = (net + g.fixed_later + (g.fixed_first - g.fixed_later) / annuity) / (
        1 - g.rate_later - as_rounded(w, (g.rate_first - g.rate_later) / annuity))
    w.also(gross, routes=[from_net])
    loading = w.answer("expense_premium", gross - net, Text(
        "Le chargement $P^e$ est la part de la prime brute qui ne sert pas à la prestation.",
        "The expense premium $P^e$ is the part of the gross premium that is not for the benefit.",
    ))
    renewal = g.rate_later * gross + g.fixed_later
    w.also(loading, routes=[renewal + excess / annuity])

    to_come = table[ANNUITY, g.x, g.t]
    value = g.benefit * table[INSURANCE, g.x, g.t] - net * to_come
    net_reserve = w.answer("v_net", value, NET_RESERVE + SELECTION_OVER, mistakes={
        SELECT_FOR_ULTIMATE: g.benefit * table[INSURANCE, age, 0] - net * table[ANNUITY, age, 0],
        AFTER_PREMIUM: value + net,
    }, routes=whole_life_routes(table, g.x, g.t, g.benefit, net, g.i))
    add_reserve_routes(w, net_reserve, g.benefit, net, g.i, annuity, whole_life_values(table, g.x, g.t))

    formula, mistakes, added = gross_reserve(g, table, gross, g.t)
    direct = (renewal - loading) * to_come
    with_expenses = w.answer("v_gross", formula, GROSS_RESERVE, mistakes=mistakes, routes=[net_reserve + direct])
    unrecovered = excess * as_rounded(w, to_come / annuity)
    w.also(with_expenses, mistakes={NET_RESERVE_FOR_GROSS: value, **added}, routes=[net_reserve - unrecovered])
    deferred = w.answer("v_expense", with_expenses - net_reserve, Text(
        "La réserve pour frais est l'écart entre les deux réserves. Quand la première année coûte plus cher que les "
        "autres, l'assureur avance cet excédent et le récupère sur les chargements futurs : ce sont les frais "
        "d'acquisition reportés.",
        "The expense reserve is the gap between the two reserves. When the first year costs more than the others, the "
        "insurer advances the excess and recovers it from the future expense premiums: this is the deferred "
        "acquisition cost.",
    ), mistakes={LOADING_FORGOTTEN: renewal * to_come},
        routes=[direct, formula - g.benefit * (1 - to_come / annuity)])
    w.also(deferred, routes=[-unrecovered])

    w.note(with_results(w, flows, {g.t: with_expenses}, gross, Text("Réserve brute", "Gross reserve")))
    w.note(chart_beside(g, g.t + 5, [g.t], Text("Pour frais", "Expense"),
        lambda policy, times: policy.reserve_curve(times) - policy.net().reserve_curve(times)))


EXERCISE = Exercise(
    id="7.22",
    topic=EXPENSES,
    title=Text("Frais d'acquisition reportés", "Deferred acquisition cost"),
    difficulty=2,
    minutes=20,
    givens=GIVENS,
    statement=CONTRACT,
    parts=[
        Part("net_premium", MONEY, "P^n", Text("Calculez la prime nette.", "Find the net premium.")),
        Part("gross_premium", MONEY, "P^g", FIND_GROSS_PREMIUM),
        Part("expense_premium", MONEY, "P^e", Text(
            "Calculez le chargement pour frais compris dans chaque prime brute.",
            "Find the expense premium, the loading in each gross premium.")),
        Part("v_net", MONEY, reserve("<<t>>", "n"), Text(
            "Calculez la réserve nette (prime nette, sans frais) au temps <<t>>.",
            "Find the net reserve (net premium, no expenses) at time <<t>>.")),
        Part("v_gross", MONEY, reserve("<<t>>", "g"), Text(
            "Calculez la réserve brute (prime brute, avec frais) au temps <<t>>.",
            "Find the gross reserve (gross premium, with expenses) at time <<t>>.")),
        Part("v_expense", MONEY, reserve("<<t>>", "e"), Text(
            "Calculez, avec son signe, la réserve pour frais au temps <<t>> : la valeur des frais futurs, moins celle "
            "des chargements futurs.",
            "Find, with its sign, the expense reserve at time <<t>>: the value of the future expenses, less that of "
            "the future expense premiums."), may_be_zero=True),
    ],
    solve=solve,
    errata=[Erratum(Text(
        "Avec des frais nivelés, seule la réserve pour frais est nulle. Les réserves brute et nette sont alors égales, "
        "sans être nulles.",
        "With level expenses only the expense reserve is zero. The gross and net reserves are then equal, but not "
        "zero.",
    ), "v_expense", where=ON_THE_SHEET)],
)
