"""Together, these tests go through the whole bank. A quick run keeps the first case of each."""

from pathlib import Path

import pytest


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    first = {}
    for item in items:
        if item.path.parent == Path(__file__).parent and first.setdefault(item.function, item) is not item:
            item.add_marker(pytest.mark.sweep)
