"""Lets `scripts/test --quick` run a few cases of a test that the full run repeats on each exercise or many seeds."""

import pytest


def sweep(cases, quick):
    """The cases of a parametrized test. All but the first `quick` are marked `sweep`."""
    return [pytest.param(case, marks=[pytest.mark.sweep] * (n >= quick)) for n, case in enumerate(cases)]
