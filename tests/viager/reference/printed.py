r"""Evaluates an equation from the LaTeX that the page prints, so that no copy of it can drift.

A world maps symbols to numbers or functions. In a symbol, `#` stands for an expression and `@` for one index:
with `"{}_{#}p_{#}^{@@}"`, the text `{}_{t}p_{x+u}^{0j}` calls the function with t, x + u, 0 and j.
`INDICES` lists what a sum with no bounds runs over.
"""

import math
import operator
import re
from functools import cache
from itertools import pairwise

import numpy as np

INDICES = "indices"
_LAYOUT = re.compile(r"\\qquad \(t \\ge 1\)|\\\\|&|\\q?quad|\\left|\\right")
_SPACE = re.compile(r"(?:\s|\\,(?!d[stu]))*")
_END_OF_PRODUCT = re.compile(r"$|[-+)}=<]|\\approx|\\le|\\,d[stu]")
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)
_FAR = 80  # years: nobody in the tests' worlds is left by then
_RELATIONS = {
    "=": lambda left, right: math.isclose(left, right, rel_tol=2e-7, abs_tol=1e-9),
    "<": operator.lt,
    r"\le": operator.le,
}
# An approximation is held to the solver's own version of it, not to the exact value.
_RELATIONS[r"\approx"] = _RELATIONS["="]


def holds(tex, world):
    reader = _Reader(_LAYOUT.sub(" ", tex), world)
    members, relations = [reader.sum()], []
    while relation := reader.take(r"=|<|\\le|\\approx"):
        relations.append(_RELATIONS[relation[0]])
        members.append(reader.sum())
    reader.need("$")
    assert relations, f"no equation in {tex}"
    pairs = pairwise(member(world) for member in members)
    return all(relation(*pair) for relation, pair in zip(relations, pairs, strict=True))


@cache
def _pattern(symbol):
    pattern = re.escape(symbol).replace(r"\#", r"([^{}\[\]():|,]+)").replace("@", r"(\\tau|[a-z0-9])")
    return re.compile(pattern + ("(?![a-z])" if re.fullmatch(r"\\[a-z]+", symbol) else ""))


def _integral(function, low, high):
    edges = np.linspace(low, high, 1 + math.ceil((high - low) / 10))
    return sum(
        (b - a) / 2 * weight * function(float(a + (b - a) * (node + 1) / 2))
        for a, b in pairwise(edges)
        for node, weight in zip(_NODES, _WEIGHTS, strict=True)
    )


class _Reader:
    """Each rule returns a function of the world, in which sums and integrals bind their variables."""

    def __init__(self, text, world):
        self.text, self.world, self.at = text, world, 0
        self.symbols = sorted(world, key=lambda symbol: -len(re.sub("[#@]", "", symbol)))

    def peek(self, pattern):
        self.at = _SPACE.match(self.text, self.at).end()
        return re.compile(pattern).match(self.text, self.at)

    def take(self, pattern):
        if match := self.peek(pattern):
            self.at = match.end()
        return match

    def need(self, pattern):
        match = self.take(pattern)
        assert match, f"cannot read {self.text[self.at :]!r} in {self.text!r}"
        return match

    def sum(self):
        terms = [(-1 if self.take("-") else 1, self.product())]
        while sign := self.take("[-+]"):
            terms.append((-1 if sign[0] == "-" else 1, self.product()))
        if len(terms) == 1 and terms[0][0] == 1:
            return terms[0][1]
        return lambda w: sum(sign * term(w) for sign, term in terms)

    def product(self):
        factors = [self.power()]
        while not self.peek(_END_OF_PRODUCT):
            divides, factor = self.take("/"), self.power()
            factors.append((lambda w, factor=factor: 1 / factor(w)) if divides else factor)
        return factors[0] if len(factors) == 1 else lambda w: math.prod(factor(w) for factor in factors)

    def power(self):
        base = self.operator() or self.atom()
        if not self.take(r"\^"):
            return base
        exponent = self.group()
        return lambda w: base(w) ** exponent(w)

    def group(self):
        self.need(r"\{")
        inside = self.sum()
        self.need(r"\}")
        return inside

    def operator(self):
        if derivative := self.take(r"\\frac\{d\}\{d(t)\}|\\partial_([st])"):
            name, body, step = derivative[1] or derivative[2], self.product(), 1e-3
            return lambda w: (body(w | {name: w[name] + step}) - body(w | {name: w[name] - step})) / (2 * step)
        if self.take(r"\\int_"):
            low, _, high, body = self.group(), self.need(r"\^"), self.group(), self.product()
            name = self.need(r"\\,d([stu])")[1]
            return lambda w: _integral(lambda value: body(w | {name: value}), low(w), high(w))
        if series := self.take(r"\\(sum|prod)_\{([a-z])"):
            gather, name, indices = sum if series[1] == "sum" else math.prod, series[2], self.indices()
            body = self.product()
            return lambda w: gather(body(w | {name: index}) for index in indices(w))
        return None

    def indices(self):
        if self.take("="):
            low, _, high = self.sum(), self.need(r"\}\^"), self.group()
            return lambda w: range(low(w), high(w) + 1)
        but = self.sum() if self.take(r"\\ne") else lambda w: None
        self.need(r"\}")
        return lambda w: [index for index in w[INDICES] if index != but(w)]

    def atom(self):
        for symbol in self.symbols:
            if match := self.take(_pattern(symbol)):
                arguments = [_Reader(text, self.world).whole() for text in match.groups()]
                return lambda w, s=symbol, a=arguments: w[s](*(each(w) for each in a)) if callable(w[s]) else w[s]
        if self.take(r"\\frac"):
            top, bottom = self.group(), self.group()
            return lambda w: top(w) / bottom(w)
        if function := self.take(r"\\(exp|ln)"):
            apply, argument = math.exp if function[1] == "exp" else math.log, self.atom()
            return lambda w: apply(argument(w))
        if self.take(r"\("):
            inside, _ = self.sum(), self.need(r"\)")
            return inside
        word = self.need(r"\\infty|\d+\.\d+|\d+|[a-z]")[0]
        if word.isalpha():
            return lambda w: math.e if word == "e" else w[word]
        return lambda w: _FAR if word == r"\infty" else float(word) if "." in word else int(word)

    def whole(self):
        inside, _ = self.sum(), self.need("$")
        return inside
