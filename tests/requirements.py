"""What pyproject.toml requires at run time. Run as a module, it prints each requirement pinned to its lower bound."""

import tomllib
from pathlib import Path

from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
_PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
_LINES = (*_PROJECT["dependencies"], *_PROJECT["optional-dependencies"]["postgresql"])
REQUIRED = {each.name: each for each in map(Requirement, _LINES) if not each.marker or each.marker.evaluate()}


def bound(name, operator):
    return next((each.version for each in REQUIRED[name].specifier if each.operator == operator), None)


if __name__ == "__main__":
    for name, requirement in REQUIRED.items():
        print(f"{name}[{','.join(requirement.extras)}]=={bound(name, '>=')}")
