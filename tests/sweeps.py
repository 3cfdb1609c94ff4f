"""Lets `scripts/test --quick` run a few cases of a test that the full run repeats on each exercise or many seeds."""

import os

import pytest

QUICK = bool(os.environ.get("VIAGER_QUICK_TESTS"))


def sweep(cases, quick):
    """The cases of a parametrized test. All but the first `quick` are marked `sweep`."""
    return [pytest.param(case, marks=[pytest.mark.sweep] * (n >= quick)) for n, case in enumerate(cases)]


def seeds(count):
    """The seeds from 1 to `count`, or the first fifth of them in a quick run."""
    return range(1, 1 + (count // 5 if QUICK else count))
