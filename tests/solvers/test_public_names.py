"""The names that the solvers export are those that their manual promises."""

import re
from collections import defaultdict
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_manual_lists_every_public_name_and_no_other():
    manual = (ROOT / "docs/solvers/README.md").read_text(encoding="utf-8")
    promised = defaultdict(set)
    for module, names in re.findall(r"\| `(solvers[\w.]*)` \|(.*)", manual):
        promised[module] |= set(re.findall(r"`(\w+)`", names))
    exported = {}
    for file in (ROOT / "solvers").rglob("*.py"):
        if "__all__" in file.read_text(encoding="utf-8"):
            module = ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
            exported[module] = set(import_module(module).__all__)
    assert exported == promised
