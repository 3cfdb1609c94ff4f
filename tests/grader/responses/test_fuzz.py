"""Whatever the bytes, the readers answer or raise `UserError`, and every row read has one status."""

import gc
import random

import pytest

from exercises.engine.language import UserError
from grader.roster import Directory, read_roster
from tests.grader.responses.classroom import read
from tests.grader.responses.test_layouts import LAYOUTS, MOODLE
from tests.grader.tables.samples import ODS, XLS, unzipped, xlsx, zipped

TEXTS = [text.encode() for text in (*LAYOUTS.values(), MOODLE) if isinstance(text, str)]
BOOKS = [ODS, xlsx([["student", "Q1a", "Q1b"], [101, (0.5, "0%"), (46085, 14)]])]
PIECES = [
    *(piece.encode() for piece in ',;"\n\r\t {}:@#²٣9'),
    *(
        b"\0",
        b"\xff\xfe",
        b"\xe9",
        b"sep=\\\n",
        b"Q1a",
        b"student",
        b"version",
        b"date",
        b"A",
        b"1e999",
        b"99999999999",
    ),
]


def mutated(data, generator):
    data = bytearray(data)
    for _ in range(generator.randint(1, 5)):
        at, other = generator.randint(0, len(data)), generator.randint(0, len(data))
        data[at : at + generator.choice([0, 0, 1, 8])] = generator.choice([*PIECES, b"", data[other : other + 30]])
    return bytes(data)


def sample(generator):
    kind = generator.random()
    if kind < 0.75:
        return mutated(generator.choice(TEXTS), generator)
    if kind < 0.85:
        data = bytearray(generator.choice([XLS, *BOOKS]))
        data[generator.randrange(len(data))] = generator.randrange(256)
        return bytes(data)
    parts = unzipped(generator.choice(BOOKS))
    name = generator.choice([name for name in parts if "sheet1" in name or "content" in name or "styles" in name])
    return zipped({**parts, name: mutated(parts[name], generator)})


@pytest.mark.parametrize(
    "reader",
    [read_roster, read, lambda source: read(source, directory=Directory(versions="AB"))],
    ids=["roster", "responses", "versions"],
)
def test_only_user_errors_come_out(reader):
    generator, refused, runs = random.Random(5), 0, 400
    for _ in range(runs):
        try:
            reader(("file", sample(generator)))
        except UserError as error:
            assert error.text.fr.startswith("file") and error.text.en.startswith("file")
            refused += 1
    assert gc.isenabled()
    assert 0 < refused < runs * 0.8
