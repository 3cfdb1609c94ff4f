"""Every public solver explains its parameters and has an example, and every example gives the result that it shows.

A constant such as `STANDARD_ULTIMATE` is documented by a string on the line below its assignment.
"""

import ast
import doctest
import inspect
import re
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module
from itertools import pairwise
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path.read_text(encoding="utf-8")
    for path in sorted((ROOT / "solvers").rglob("*.py"))
}
PUBLIC_MODULES = [name for name, source in SOURCES.items() if re.search(r"^__all__ =", source, re.MULTILINE)]
# These classes are in no `__all__`, but public functions return them.
RESULTS = {
    "solvers.policy": [
        "solvers.life.present_value.PresentValue",
        "solvers.policy.policy.ExtendedTerm",
        "solvers.policy.policy.FullPreliminaryTerm",
    ],
    "solvers.disability": ["solvers.disability.year.Year", "solvers.disability.published.PublishedModels"],
    "solvers.multistate": ["solvers.multistate.balance.EntryExitBalance"],
    "solvers.multistate.symbolic": ["solvers.multistate.symbolic.Equation"],
}


def is_text(node):
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant) and isinstance(node.value.value, str)


def failed_examples(source, name):
    """The report of each example that fails. Each docstring starts with no names, so it must import its own."""
    reports = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.NORMALIZE_WHITESPACE)
    for node in filter(is_text, ast.walk(ast.parse(source))):
        test = doctest.DocTestParser().get_doctest(node.value.value, {}, name, name, node.lineno - 1)
        runner.run(test, out=reports.append)
    return reports


@cache
def constant_docstrings():
    return {
        ast.unparse(first.targets[0] if isinstance(first, ast.Assign) else first.target): second.value.value
        for source in SOURCES.values()
        for first, second in pairwise(ast.parse(source).body)
        if isinstance(first, ast.Assign | ast.AnnAssign) and is_text(second)
    }


def parameters(function):
    if isinstance(function, type) and issubclass(function, Exception):
        return []
    return [name for name in inspect.signature(function).parameters if name not in ("self", "cls")]


def gaps_in(name, docstring, expected=()):
    # A dataclass without a docstring is given its own signature as one.
    if not docstring or docstring.startswith(f"{name}("):
        return [f"{name} has no docstring"]
    docstring = inspect.cleandoc(docstring)
    section = re.search(r"^Args:\n((?:    .*\n?)+)", docstring, re.MULTILINE)
    explained = re.findall(r"^    \*{0,2}(\w+): \S", section[1], re.MULTILINE) if section else []
    gaps = [f"{name} does not explain {parameter}" for parameter in expected if parameter not in explained]
    gaps += [f"{name} has no parameter {parameter}" for parameter in explained if parameter not in expected]
    if docstring.startswith(("Args:", ">>>")):
        gaps.append(f"{name} has no summary")
    if not any(example.want for example in doctest.DocTestParser().get_examples(docstring)):
        gaps.append(f"{name} has no example with a result")
    return gaps


def gaps_of(name, thing):
    """What is missing from the documentation of a constant, a function, or a class with its methods and properties."""
    if not (inspect.isclass(thing) or inspect.isroutine(thing)):
        return gaps_in(name, constant_docstrings().get(name))
    gaps = gaps_in(name, thing.__doc__, parameters(thing))
    for attribute in dir(thing) if inspect.isclass(thing) else ():
        if attribute.startswith("_"):
            continue
        member = getattr(thing, attribute)
        # An override may rely on the docstring of the method or property that it replaces.
        if isinstance(member, property | cached_property):
            inherited = (getattr(base, attribute).__doc__ for base in thing.__mro__ if attribute in vars(base))
            gaps += gaps_in(f"{name}.{attribute}", next(filter(None, inherited), None))
        elif inspect.isfunction(member) or inspect.ismethod(member):
            gaps += gaps_in(f"{name}.{attribute}", inspect.getdoc(member), parameters(member))
    return gaps


@pytest.mark.parametrize("module", [name for name, source in SOURCES.items() if ">>>" in source])
def test_the_examples_give_what_they_show(module):
    reports = failed_examples(SOURCES[module], module)
    assert not reports, "".join(reports)


@pytest.mark.parametrize("module", PUBLIC_MODULES)
def test_every_public_name_is_explained(module):
    places = [f"{module}.{name}" for name in import_module(module).__all__] + RESULTS.get(module, [])
    gaps = []
    for home, name in (place.rsplit(".", 1) for place in places):
        gaps += gaps_of(name, getattr(import_module(home), name))
    assert not gaps, "\n".join(gaps)


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ('def half():\n    """Halve.\n\n    >>> 1 / 2\n    0.6\n    """', "Got:\n    0.5"),
        ('HALF = 0.5\n""">>> HALF\n0.5\n"""', "NameError"),
    ],
)
def test_a_wrong_result_or_a_missing_import_is_caught(source, complaint):
    (report,) = failed_examples(source, "sample")
    assert complaint in report


def test_each_kind_of_gap_is_caught():
    class Parent:
        def inherited(self):
            pass

    @dataclass
    class Sample(Parent):
        age: int

        @cached_property
        def bare(self):
            """>>> age = 40"""

        @classmethod
        def renamed(cls, term, interest):
            """Return a sample. The `interest` is named here, which is not enough.

            Args:
                term: The number of years.
                years: The same.

            >>> 1 + 1
            2
            """

    assert gaps_of("Sample", Sample) + gaps_of("UNKNOWN", 1.5) == [
        "Sample has no docstring",
        "Sample.bare has no summary",
        "Sample.bare has no example with a result",
        "Sample.inherited has no docstring",
        "Sample.renamed does not explain interest",
        "Sample.renamed has no parameter years",
        "UNKNOWN has no docstring",
    ]
