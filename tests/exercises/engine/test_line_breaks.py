"""How wide a formula is taken to be, which decides where it breaks on a phone."""

from exercises.engine.line_breaks import laid_out, width


def test_a_greek_letter_is_as_wide_as_a_latin_one_whatever_follows_it():
    assert width(r"\mu^{ma}\,{}_{t}p") == width(r"m^{ma}\,{}_{t}p")
    assert width(r"\mu\,t") == 2


def test_a_subscript_under_a_superscript_takes_no_more_room():
    assert width("p_{x}^{aa}") == width("p^{aa}")


def test_an_equation_of_many_short_symbols_is_broken():
    flow = r"\mu^{ma}\,{}_{t}p_{x}^{mm}"
    members = [[r"\frac{d}{dt}\,{}_{t}p_{x}^{ma}"], [flow, f"- {flow}"], [flow, f"- {flow}"]]
    assert laid_out(members).startswith(r"\begin{aligned}")
    assert laid_out([["v"], ["0.9"]]) == "v = 0.9"
