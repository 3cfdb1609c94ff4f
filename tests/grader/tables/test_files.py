import io
import zipfile

import pytest

from exercises.engine.language import UserError
from grader.tables import limits, read_sheets, read_tables
from tests.grader.tables.samples import xlsx, zipped

FILES = {
    "b/Zoé.xlsx": xlsx([["z"]]),
    "a.csv": b"a\n",
    "broken.xlsx": b"PK\x03\x04 cut",
    "scan.pdf": b"%PDF-1.4",
    "inner.zip": zipped({"c.csv": "c\n"}),
    "__MACOSX/._a.csv": b"\0\5",
    "~$Zoé.xlsx": b"\0",
}


def declaring(size):
    """A small zip whose one member claims to unpack to `size` bytes."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("big.csv", "a")
        archive.getinfo("big.csv").file_size = size
    return stream.getvalue()


@pytest.mark.parametrize("kind", ["folder", "zip"])
def test_one_bad_file_does_not_stop_the_rest(kind, tmp_path):
    for name, data in FILES.items():
        (tmp_path / "all" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "all" / name).write_bytes(data)
    tables = read_tables([tmp_path / "all" if kind == "folder" else ("all", zipped(FILES))])
    assert [sheet.file for sheet in tables.sheets] == ["all/a.csv", "all/b/Zoé.xlsx", "all/inner.zip/c.csv"]
    assert [bad.file for bad in tables.unreadable] == ["all/broken.xlsx", "all/scan.pdf"]


def test_a_missing_file_and_an_empty_folder_are_named(tmp_path):
    with pytest.raises(UserError, match=r"nowhere\.csv: There is no such file"):
        read_sheets(str(tmp_path / "nowhere.csv"))
    with pytest.raises(UserError, match="no file in it"):
        read_sheets(tmp_path)


def test_an_oversized_file_is_refused(tmp_path):
    with (tmp_path / "big.csv").open("wb") as stream:
        stream.truncate(limits.FILE_SIZE.most + 1)
    with pytest.raises(UserError, match="50 MB a file"):
        read_sheets(tmp_path / "big.csv")


@pytest.mark.parametrize(("size", "cause"), [(10**9, "300 MB once unpacked"), (60 * 10**6, "big.csv.*50 MB a file")])
def test_an_oversized_zip_is_refused_before_it_is_unpacked(size, cause):
    with pytest.raises(UserError, match=cause):
        read_sheets(("a.zip", declaring(size)))


def test_files_that_pass_a_limit_together_stop_the_reading():
    with pytest.raises(UserError, match="300 MB once unpacked"):
        read_tables([("a.zip", declaring(200 * 10**6))] * 2)


def test_too_many_files_and_too_many_nested_zips_are_refused():
    with pytest.raises(UserError, match="12,000 files"):
        read_sheets(("a.zip", zipped({f"{number}.csv": "" for number in range(limits.FILES.most + 1)})))
    with pytest.raises(UserError, match="zips within zips"):
        read_sheets(("a.zip", zipped({"b.zip": zipped({"c.zip": zipped({"d.csv": "a"})})})))


def test_ten_thousand_students_by_sixty_columns_fit():
    (sheet,) = read_sheets(("a.csv", (b"0.12345," * 59 + b"1\n") * 10_001))
    assert (len(sheet.rows), len(sheet.rows[-1].texts)) == (10_001, 60)
