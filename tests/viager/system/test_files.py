from pathlib import Path

import pytest

from exercises import UserError
from viager.export import file_name, save


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Côté, Zoé", "Côté, Zoé"),
        ("../a\\b", "_._a_b"),
        ("CON", "_CON"),
        ("a\nb.", "a b_"),
        ("", "_"),
        ("é" * 99, "é" * 40),
    ],
)
def test_file_names(typed, name):
    assert file_name(typed) == name


def test_one_file_in_the_way_stops_them_all(tmp_path):
    save({"a": b"1", "figures/b": b"2"}, tmp_path / "out")
    with pytest.raises(UserError, match="--force"):
        save({"c": b"3", "a": b"4"}, tmp_path / "out")
    assert contents(tmp_path) == {"out/a": b"1", "out/figures/b": b"2"}
    save({"c": b"3", "a": b"4"}, tmp_path / "out", force=True)
    assert contents(tmp_path / "out") == {"a": b"4", "figures/b": b"2", "c": b"3"}


def test_a_full_disk_leaves_nothing(tmp_path, monkeypatch):
    write = Path.write_bytes

    def fail_on_b(path, data):
        if path.name == "b":
            raise OSError("No space left on device")
        write(path, data)

    monkeypatch.setattr(Path, "write_bytes", fail_on_b)
    with pytest.raises(OSError, match="No space"):
        save({"a": b"1", "b": b"2"}, tmp_path / "out")
    assert list(tmp_path.iterdir()) == []
