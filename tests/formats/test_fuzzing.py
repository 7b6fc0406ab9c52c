"""A damaged file gives a shop or a clear error, and nothing else."""

import random
from contextlib import suppress

import pytest

from jsgui import InputError, read
from tests.support import INPUTS

SAMPLES = sorted(
    path
    for path in INPUTS.rglob("*")
    if path.suffix in (".csv", ".txt", ".fjs", ".json", ".job")
    and path.stem not in ("expected", "questions")
)
PIECES = (
    *(b"", b"\n", b"\r", b",", b";", b"\t", b" ", b'"', b"|", b":", b"[", b"]", b"(", b"->"),
    *(b"0", b"-1", b"1e308", b"nan", b"inf", b"9" * 30, b"0.0000001", b"\0", b"\xff", b"#N/A"),
    *(b"9999-12-31", b"0001-01-01 00:00", b"24:00", "²".encode(), b"After", b"Status", b"Qty"),
)


def damaged(content, generator):
    for _ in range(generator.randint(1, 4)):
        start, other = (generator.randrange(len(content) + 1) for _ in range(2))
        piece = generator.choice((generator.choice(PIECES), content[other : other + 12]))
        content = content[:start] + piece + content[start + generator.choice((0, 1, 2, 9)) :]
    return content


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
def test_damage_gives_a_shop_or_an_input_error(sample, tmp_path):
    generator, path = random.Random(sample.name), tmp_path / sample.name
    for _ in range(15):
        path.write_bytes(damaged(sample.read_bytes(), generator))
        with suppress(InputError):
            assert read(path).operation_count > 0
