"""A student with a book of tables and a calculator."""

from types import SimpleNamespace

from exercises import load_bank, make_problem
from grader import grade
from solvers.life import ILLUSTRATIVE, STANDARD_SELECT, STANDARD_ULTIMATE

# Decimals of l, q, the annuity-due, and the insurances and pure endowments.
EDITIONS = {
    STANDARD_ULTIMATE: [(1, 6, 4, 5)],
    STANDARD_SELECT: [(2, 6, 5, 5), (2, 6, 4, 5)],
    ILLUSTRATIVE: [(2, 5, 4, 5), (2, 7, 5, 7)],
}


class Book:
    """Rounded figures of the life [x]+s. With `annuities_only`, insurances come from A = 1 - d·ä and E from l."""

    def __init__(self, model, interest, decimals, annuities_only):
        self.model, self.basis, self.i = model, model.at(interest), interest
        self.decimals = dict(zip("lqaA", decimals, strict=True))
        self.annuities_only = annuities_only

    def lives(self, x, s=0):
        return round(self.model.survivors(x, s), self.decimals["l"])

    def q(self, x, s=0):
        if self.annuities_only:
            return 1 - self.lives(x, s + 1) / self.lives(x, s)
        return round(self.model.death_probability(x, duration=s), self.decimals["q"])

    def a(self, x, s=0):
        return round(self.basis.annuity_due(x, duration=s), self.decimals["a"])

    def A(self, x, s=0):
        if self.annuities_only:
            return 1 - self.i / (1 + self.i) * self.a(x, s)
        return round(self.basis.insurance(x, duration=s), self.decimals["A"])

    def A2(self, x):
        return round(self.basis.insurance(x, moment=2), self.decimals["A"])

    def E(self, x, years):
        """Books print 5, 10 and 20 years; the other multiples of 5 are products."""
        if self.annuities_only or years % 5:
            return self.lives(x + years) / self.lives(x) / (1 + self.i) ** years
        first = max(printed for printed in (5, 10, 20) if printed <= years)
        rest = self.E(x + first, years - first) if years > first else 1
        return round(self.basis.pure_endowment(x, first), self.decimals["A"]) * rest

    def a_for(self, x, years):
        return self.a(x) - self.E(x, years) * self.a(x + years)

    def A_for(self, x, years):
        return self.A(x) - self.E(x, years) * self.A(x + years)


def cents(amount):
    return round(amount, 2 if abs(amount) > 10 else 6)


def assert_book_work_is_correct(exercise_id, model, work, seeds=(None, *range(1, 16))):
    """`work(g, book)` yields parts and answers. Each is graded alone, so that no follow-through can help."""
    for seed in seeds:
        problem = make_problem(load_bank()[exercise_id], seed)
        g = SimpleNamespace(**problem.givens)
        for decimals in EDITIONS[model]:
            for annuities_only in (False, True):
                for part, answer in work(g, Book(model, g.i, decimals, annuities_only)):
                    typed = f"{answer:.{problem.keys[part].decimals}f}"
                    verdict = grade(problem, {part: typed}, "en")[part].verdict
                    assert verdict == "correct", f"{part} = {typed}, seed {seed}, {decimals}, {annuities_only}"
