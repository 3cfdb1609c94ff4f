"""The names in each `__all__` are those that the manual promises, and no class name is used twice."""

import ast
import re
from collections import Counter, defaultdict
from dataclasses import FrozenInstanceError, fields
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize(
    ("package", "page"),
    [("solvers", "solvers/README.md"), ("grader", "architecture.md"), ("viager", "architecture.md")],
)
def test_the_manual_lists_every_public_name_and_no_other(package, page):
    manual = (ROOT / "docs" / page).read_text(encoding="utf-8")
    promised = defaultdict(set)
    for module, names in re.findall(rf"\| `({package}[\w.]*)` \|(.*)", manual):
        promised[module] |= set(re.findall(r"`(\w+)`", names))
    exported = {}
    for file in (ROOT / package).rglob("*.py"):
        if "__all__" in file.read_text(encoding="utf-8"):
            module = ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
            exported[module] = set(import_module(module).__all__)
    assert exported == promised


def test_a_class_name_means_one_thing():
    names = Counter(
        node.name
        for package in ("solvers", "exercises", "grader", "viager")
        for file in (ROOT / package).rglob("*.py")
        for node in ast.parse(file.read_bytes()).body
        if isinstance(node, ast.ClassDef)
    )
    # Both of these were released.
    assert [name for name, count in names.items() if count > 1] == ["DeMoivre"]


@pytest.mark.parametrize("name", ["Arrow", "Chart", "Event", "Problem", "Series", "StateDiagram", "Table", "Timeline"])
def test_what_was_released_frozen_cannot_be_changed(name):
    kind = getattr(import_module("exercises"), name)
    with pytest.raises(FrozenInstanceError):
        setattr(object.__new__(kind), fields(kind)[0].name, None)
