"""Formulas for expenses, modified reserves, profit, asset shares and surrender."""

from exercises import Text, topics
from viager.reference.formulas.sheet import Formula, FormulaSheet

_PROFIT = FormulaSheet(
    topics.PROFIT,
    {
        "$G$, $e$": Text(
            r"prime brute et frais de début d'année ; $e = c\,G + f$, une fraction de la prime plus un montant "
            "fixe",
            r"gross premium and expenses at the start of the year; $e = c\,G + f$, a share of the premium plus a "
            "fixed amount",
        ),
        "$b$, $E$": Text(
            "prestation de décès et frais de règlement, en fin d'année",
            "death benefit and claim expense, at the year end",
        ),
        r"$N$, $\Upsilon$": Text(
            "nombre de contrats en début d'année, et profit en fin d'année",
            "number of policies at the start of the year, and profit at its end",
        ),
        "$i'$, $q'$, $e'$, $E'$": Text(
            "valeurs réelles ; sans apostrophe, valeurs prévues", "actual values; with no prime, expected values"
        ),
        "$AS_{t}$, $CV_{t}$": Text(
            "quote-part de l'actif par contrat en vigueur, et valeur de rachat",
            "asset share per policy in force, and cash value",
        ),
    },
    [
        Formula(
            "total",
            "Profit de l'année. La réserve ${}_{t}V$ est la réserve brute, sur les hypothèses prévues.",
            "The year's profit. The reserve ${}_{t}V$ is the gross reserve, on the expected basis.",
            r"\frac{\Upsilon}{N} &= ({}_{t}V + G - e')(1 + i') \\ &\quad - q'\,(b + E') - (1 - q')\,{}_{t+1}V",
        ),
        Formula(
            "sources",
            "Profit par source. Dans l'ordre mortalité, intérêt, frais : une source déjà traitée prend sa valeur "
            "réelle. Un autre ordre change les parts, non le total.",
            "Profit by source. In the order mortality, interest, expenses: a source already dealt with takes its "
            "actual value. Another order changes the parts, not the total.",
            r"\Upsilon_q = N\,(q - q')(b + E - {}_{t+1}V)",
            r"\Upsilon_i = N\,({}_{t}V + G - e)(i' - i)",
            r"\Upsilon_e = N\,(e - e')(1 + i') + N\,q'\,(E - E')",
            r"\Upsilon = \Upsilon_q + \Upsilon_i + \Upsilon_e",
        ),
        Formula(
            "asset_share",
            "Quote-part de l'actif. Tout y est pris à sa valeur réelle ; la cause 1 est le décès et la cause 2, "
            "le rachat.",
            "Asset share. Everything takes its actual value; cause 1 is death and cause 2 is surrender.",
            r"&(AS_{t} + G - e)(1 + i) \\ &\quad = q_{x+t}^{(1)}\,(b + E) + q_{x+t}^{(2)}\,CV_{t+1} \\ &\qquad + "
            r"\left(1 - q_{x+t}^{(1)} - q_{x+t}^{(2)}\right) AS_{t+1}",
        ),
        Formula(
            "paid_up",
            "Assurance libérée. La valeur de rachat achète une assurance vie entière de montant réduit $R$.",
            "Paid-up insurance. The cash value buys whole life cover for a reduced sum $R$.",
            r"R = \frac{CV_{t}}{A_{x+t}}",
        ),
        Formula(
            "extended",
            "Prolongation. La valeur de rachat maintient toute la prestation pendant $n$ années entières.",
            "Extended term. The cash value keeps up the whole benefit for $n$ whole years.",
            r"b\,A_{\overset{1}{x+t}:\angl{n}} \le CV_{t} < b\,A_{\overset{1}{x+t}:\angl{n+1}}",
        ),
    ],
)

_EXPENSES = FormulaSheet(
    topics.EXPENSES,
    {
        "$P^n$, $P^g$, $P^e$": Text(
            "primes nette, brute et pour frais d'une assurance vie entière de prestation $b$",
            "net, gross and expense premiums of a whole life insurance with benefit $b$",
        ),
        "${}_{t}V^{n}$, ${}_{t}V^{g}$, ${}_{t}V^{e}$": Text(
            "réserves nette, brute et pour frais", "net, gross and expense reserves"
        ),
        "$c_0$, $f_0$": Text(
            "frais de la première année : fraction de la prime brute, et montant fixe",
            "first-year expenses: a share of the gross premium, and a fixed amount",
        ),
        "$c$, $f$": Text("les mêmes, chacune des années suivantes", "the same, in each later year"),
    },
    [
        Formula(
            "premiums",
            "Primes.",
            "Premiums.",
            r"P^n = \frac{b\,A_{x}}{\ddot{a}_{x}}",
            r"P^g = \frac{b\,A_{x} + f\,\ddot{a}_{x} + f_0 - f}{(1 - c)\,\ddot{a}_{x} - (c_0 - c)}",
            "P^e = P^g - P^n",
        ),
        Formula(
            "reserves",
            r"Réserves, pour $t \ge 1$. Des frais plus lourds la première année rendent la réserve pour frais "
            "négative : ce sont les frais d'acquisition reportés.",
            r"Reserves, for $t \ge 1$. Heavier expenses in the first year make the expense reserve negative: this "
            "is the deferred acquisition cost.",
            r"{}_{t}V^{g} = b\,A_{x+t} - \left((1 - c)\,P^g - f\right) \ddot{a}_{x+t}",
            r"{}_{t}V^{e} &= {}_{t}V^{g} - {}_{t}V^{n} \\ &= (c\,P^g + f - P^e)\,\ddot{a}_{x+t}",
        ),
        Formula(
            "recursion",
            r"Récurrence, pour $t \ge 1$. La réserve est brute des deux côtés.",
            r"Recursion, for $t \ge 1$. The reserve is gross on both sides.",
            r"&\left({}_{t}V^{g} + (1 - c)\,P^g - f\right)(1 + i) \\ &\quad = q_{x+t}\,b + p_{x+t}\,{}_{t+1}V^{g}",
        ),
        Formula(
            "level",
            "Frais nivelés. Si $c_0 = c$ et $f_0 = f$, la prime de chaque année paie ses propres frais.",
            "Level expenses. If $c_0 = c$ and $f_0 = f$, each year's premium pays its own expenses.",
            "{}_{t}V^{g} = {}_{t}V^{n}",
        ),
        Formula(
            "preliminary_term",
            r"Réserve temporaire préliminaire complète (FPT). La prime $\alpha$ paie la première année ; $\beta$ "
            "est celle d'un contrat émis un an plus tard à la même personne.",
            r"Full preliminary term (FPT). The premium $\alpha$ pays for the first year; $\beta$ is that of a "
            "policy issued a year later to the same life.",
            r"\alpha = b\,v\,q_{[x]}",
            r"\beta = \frac{b\,A_{[x]+1}}{\ddot{a}_{[x]+1}}",
            r"{}_{0}V^{\mathrm{FPT}} = {}_{1}V^{\mathrm{FPT}} = 0",
            r"{}_{t}V^{\mathrm{FPT}} = b\,A_{[x]+t} - \beta\,\ddot{a}_{[x]+t} \qquad (t \ge 1)",
        ),
    ],
)

SHEETS = (_PROFIT, _EXPENSES)
