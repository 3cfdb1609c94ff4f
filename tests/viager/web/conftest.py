from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

HERE = Path(__file__).parent


@pytest.fixture(autouse=True)
def no_search_for_components(monkeypatch):
    """Each new AppTest would read every installed package's metadata, which takes a third of these tests' time."""
    monkeypatch.setattr("streamlit.components.v2.manifest_scanner.scan_component_manifests", list)


@pytest.fixture
def open_app(monkeypatch, tmp_path):
    """`open_app(exercise="2.11", lang="fr")`: app.py, run once at that address, with own_exercises/ in its bank."""
    monkeypatch.setenv("VIAGER_DATA", str(tmp_path))
    monkeypatch.setenv("VIAGER_EXERCISES", str(HERE / "own_exercises"))

    def run(**address):
        app = AppTest.from_file(str(HERE.parents[2] / "app.py"), default_timeout=60)
        app.query_params.update(address)
        return app.run()

    return run
