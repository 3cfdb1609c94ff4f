"""The fuzzer still reaches every reader, and still tells a crash from a refusal."""

import signal
from random import Random

import pytest

from exercises import UserError
from scripts import fuzz


@pytest.mark.parametrize("reader", fuzz.READERS)
def test_each_reader_takes_some_damaged_input_and_refuses_the_rest_clearly(reader, monkeypatch):
    monkeypatch.delenv("VIAGER_DATABASE_URL", raising=False)
    make, read = fuzz.READERS[reader]
    taken = 0
    for seed in range(200):
        try:
            read(make(Random(seed)))
            taken += 1
        except UserError as error:
            assert error.text.fr and error.text.en
        if taken == 2:
            return
    pytest.fail("nothing gets past the reader's first checks: the samples are out of date")


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="the fuzzer needs a Unix timer")
def test_a_crash_is_a_find_and_its_input_is_kept(monkeypatch, tmp_path):
    monkeypatch.setitem(fuzz.READERS, "fragile", (lambda _: b"x", int))
    assert fuzz.fuzz("fragile", 0.01, 1, tmp_path) == 1
    assert (tmp_path / "fragile-1-0").read_bytes() == b"x"
