"""Steps that turn the rates of one of Chuard's models into those of a simpler one."""

from exercises import FACTOR, Expr, Givens, Text, Work


def require_net_disablement(w: Work, holds: bool) -> None:
    reason = Text(
        "Sans plus d'invalidités que de rétablissements, il n'y a pas de taux pratique équivalent : augmentez "
        "disablement ou réduisez recovery.",
        "Unless disablements outnumber recoveries there is no equivalent practical rate: raise disablement or lower "
        "recovery.",
    )
    w.require(holds, reason)


def mortality_ratio(w: Work, g: Givens) -> Expr:
    """The step that links model A to the practical model."""
    w.require(g.active > 0, Text("Il faut des actifs au départ.", "There must be active lives at the start."))
    equation = (
        r"$$\begin{aligned} &\Lambda^a_{<<x>>}(1 - q^a)(I - i) \\ "
        r"&= \Lambda^i_{<<x>>}\,R\,(1 - q^i/2)\,\frac{1 - q^a}{1 - q^a/2} \end{aligned}$$"
    )
    relation = r"$i = I - R\,u\,\Lambda^i_{<<x>>}/\Lambda^a_{<<x>>}$"
    why = Text(
        "Un modèle A de taux $I$ et $R$ donne autant d'actifs que le modèle pratique si ses rétablissements, nets "
        f"des décès, compensent son surplus d'invalidités :{equation}On en tire {relation}, où $u$ compare les deux "
        "mortalités.",
        "A model A with rates $I$ and $R$ gives as many active lives as the practical model if its surviving "
        f"recoveries make up for its extra disablements:{equation}Hence {relation}, where $u$ compares the two "
        "mortalities.",
    )
    return w.step("u", (1 - 0.5 * g.q_disabled) / (1 - 0.5 * g.q_active), FACTOR, why)


def practical_rate(w: Work, part: str, g: Givens, next_active: Expr) -> Expr:
    """The practical model's rate that leaves `next_active` active lives."""
    require_net_disablement(w, next_active <= g.active * (1 - g.q_active))
    why = Text(
        r"Dans le modèle pratique, il reste $\Lambda^a_{<<x>>}(1 - q^a)(1 - i)$ actifs. On égale ce nombre à celui "
        "du modèle B, puis on isole $i$.",
        r"The practical model leaves $\Lambda^a_{<<x>>}(1 - q^a)(1 - i)$ active lives. Set this equal to the number "
        "in model B, and solve for $i$.",
    )
    return w.answer(part, 1 - next_active / (g.active * (1 - g.q_active)), why)
