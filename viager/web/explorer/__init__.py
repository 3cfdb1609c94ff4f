"""The Explorer page, on which a visitor picks or edits a multi-state model and sees its equations and curves.

The address names the model that was picked.
"""

import streamlit as st

from exercises import Text
from exercises.engine.numbers import format_number
from viager.explorer import figures
from viager.explorer.contract import label
from viager.explorer.presets import PRESETS
from viager.explorer.results import Results, solve, solve_by_euler
from viager.explorer.summary import summary
from viager.web.blocks import show_figures, show_markdown, show_prose
from viager.web.elements import titled_view
from viager.web.errors import boundary
from viager.web.explorer.editor import box, show_editor
from viager.web.explorer.session import DesignDraft, open_draft
from viager.web.forms import radio_row
from viager.web.language import language, say

_TITLE = Text("Explorer un modèle à plusieurs états", "Explore a multi-state model")
_INTRODUCTION = Text(
    "Choisissez un modèle, changez ses forces ou ses paiements, et voyez l'effet sur la prime et les réserves.",
    "Pick a model, change its forces or its payments, and see what happens to the premium and the reserves.",
)
_EDIT = Text("Modifier les états, les forces et les paiements", "Edit the states, forces and payments")
_PREMIUM = Text("**Prime d'équivalence : {premium} par année.**", "**Equivalence premium: {premium} a year.**")
_NO_PREMIUM = Text("**Aucun état ne paie de prime.**", "**No state pays a premium.**")
_VALUE = Text(
    "La valeur présente actuarielle des prestations est de {value}.",
    "The actuarial present value of the benefits is {value}.",
)
_KOLMOGOROV = Text(
    "Équations prospectives de Kolmogorov, à partir de ${}_{0}p_{x}^{00} = 1$ :",
    "Kolmogorov's forward equations, from ${}_{0}p_{x}^{00} = 1$:",
)
_THIELE = Text(
    "Équations de Thiele, à rebours depuis le terme. $P$ est le taux de prime, $B$ celui de la rente et $S$ le capital "
    "versé sur une transition. Juste avant la date d'un capital, la réserve le comprend ; elle est nulle dans un état "
    "absorbant sans paiement.",
    "Thiele's equations, backwards from the term. $P$ is the rate of premium, $B$ that of the annuity and $S$ the sum "
    "paid on a transition. Just before the date of a lump sum the reserve includes it; it is zero in an absorbing "
    "state with no payment.",
)
_SPLIT = Text(
    "La prime de risque paie la rente de l'état et les montants nets au risque. La prime d'épargne est le reste : ce "
    "qui s'ajoute à la réserve en plus de l'intérêt, ou ce qu'on y puise.",
    "The risk premium pays for the state's annuity and the net amounts at risk. The savings premium is the rest: what "
    "is added to the reserve beyond its interest, or drawn from it.",
)
_EULER = Text(
    "Chaque pas prend la dérivée là où la valeur est connue : au début pour les probabilités, à la fin pour les "
    "réserves. Celles-ci gardent la prime précise.",
    "Each step takes the derivative where the value is known: at its start for the probabilities, at its end for the "
    "reserves. These keep the accurate premium.",
)
_EULER_PREMIUM = Text(
    "Avec ce pas, la méthode d'Euler donnerait une prime de {euler}, au lieu de {premium}.",
    "With this step, Euler's method would give a premium of {euler}, against {premium}.",
)


def _money(amount: float) -> Text:
    return Text(f"{format_number(amount, 'fr', 2)}\u00a0\\$", f"\\${format_number(amount, 'en', 2)}")


def show() -> None:
    with titled_view("explorer", _TITLE):
        show_prose(_INTRODUCTION)
        draft = open_draft(_preset())
        show_figures([figures.diagram(draft.design)])
        if results := _edited_and_solved(draft):
            with st.container(key="results"):
                _results(draft, results)


def _edited_and_solved(draft: DesignDraft) -> Results | None:
    """Draw the editor and solve the model. The premium, or the error, stays in view while the editor scrolls."""
    results = None
    with st.container(key="workbench"):
        with st.expander(say(_EDIT)):
            show_editor(draft)
        with st.container(key="outcome"), boundary():
            results = solve(draft.design)
            premium = _NO_PREMIUM if results.premium is None else _PREMIUM.format(premium=_money(results.premium))
            show_prose(premium + _VALUE.format(value=_money(results.benefit_value)))
    return results


def _preset() -> str:
    key, titles = f"model-{language()}", {id: say(preset.title) for id, preset in PRESETS.items()}
    candidates = (st.query_params.get("model"), st.session_state.get("explorer-model"), "disability")
    chosen = next(candidate for candidate in candidates if candidate in PRESETS)
    st.session_state[key] = st.session_state["explorer-model"] = st.query_params["model"] = chosen
    return radio_row(
        Text("Modèle", "Model"), titles, key, on_change=lambda: st.query_params.update(model=st.session_state[key])
    )


def _equations(equations: list[str]) -> None:
    show_markdown("\n\n".join(f"$$\n{equation}\n$$" for equation in equations))


def _state(name: str, title: Text, results: Results) -> int:
    names = {state: f"{state} · {results.design.name(state)}" for state in results.live_states}
    key = f"{name}-state-{hash(tuple(names.values()))}"
    return st.selectbox(say(title), list(names), format_func=names.__getitem__, key=key, width=280)


def _results(draft: DesignDraft, results: Results) -> None:
    with st.container(key="summary"):
        show_prose(summary(draft.design))
    st.header(say(Text("Probabilités", "Probabilities")), anchor=False)
    show_figures([figures.probability_chart(results)])
    show_prose(_KOLMOGOROV)
    _equations(results.kolmogorov())
    st.header(say(Text("Réserves", "Reserves")), anchor=False)
    show_figures([figures.reserve_chart(results)])
    show_prose(_THIELE)
    _equations(results.thiele())
    st.header(say(Text("Risque et épargne", "Risk and savings")), anchor=False)
    show_prose(_SPLIT)
    state = _state("split", Text("État de la prime", "State of the premium"), results)
    show_figures([figures.split_chart(results, state)])
    _euler(draft, results)


def _euler(draft: DesignDraft, results: Results) -> None:
    st.header(say(Text("Méthode d’Euler", "Euler’s method")), anchor=False)
    show_prose(_EULER)
    with st.container(key="fields-euler", horizontal=True):
        state = _state("euler", Text("État comparé", "State compared"), results)
        box(draft, label("step"), "step")
    with st.container(key="euler"), boundary():
        euler = solve_by_euler(draft.design)
        if euler.premium is not None and results.premium is not None:
            show_prose(_EULER_PREMIUM.format(euler=_money(euler.premium), premium=_money(results.premium)))
        show_markdown(figures.euler_table(euler, state, language()))
        show_figures(figures.euler_charts(results, euler, state))
