import pytest

from jsgui import InputError, read
from jsgui.formats.examples import EXAMPLES
from jsgui.formats.reading import scan
from tests.support import routes_of

COLLECTION = """Two small shops, and one that is broken.
 +++++++++
 instance first
 +++++++++
 a 2x2 shop (Table 1, instance 5)
 2 2
 0 3 1 2
 1 4 0 1
 +++++++++
 instance broken
 +++++++++
 1 2
 0 3 1
 +++++++++
 instance last
 1 1
 0 9
+++++ EOF +++++
"""


@pytest.fixture
def file_of(tmp_path):
    def write(text):
        (tmp_path / "shop.dat").write_text(text, encoding="utf-8")
        return tmp_path / "shop.dat"

    return write


def test_the_standard_layout(file_of):
    shop = read(file_of("# a comment\n2 3\n0 3 2 1.5\n\n1 4  # why not\n"))
    assert routes_of(shop) == {"J1": [("M0", 3), ("M2", 1.5)], "J2": [("M1", 4)]}
    assert (shop.name, shop.machines) == ("shop", ("M0", "M1", "M2"))


def test_a_collection_is_chosen_from_by_name_or_number(file_of):
    path = file_of(COLLECTION)
    assert [(entry.name, entry.size) for entry in scan(path).entries][::2] == [
        ("first", "2 × 2"),
        ("last", "1 × 1"),
    ]
    assert read(path, "FIRST") == read(path, 1) == read(path, "1")
    assert routes_of(read(path, "last")) == {"J1": [("M0", 9)]}


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        (None, "3 instances: first, broken and last. Choose one with --instance"),
        ("lost", 'no instance "lost".*nearest names are last'),
        (4, 'no instance "4"'),
        ("broken", "shop.dat: line 13: machine 1 has no duration"),
    ],
)
def test_a_bad_choice_is_explained(file_of, choice, message):
    with pytest.raises(InputError, match=message):
        read(file_of(COLLECTION), choice)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("\x00\x01\x02\x03\x04binary", "neither text nor"),
        ("2 2\n0 3\n", "line 1: 2 jobs are declared and 1 found"),
        ("1 2\n0 3 5 1\n", "line 2: there is no machine 5"),
        ("1 2\n0 x\n", 'line 2: the duration "x" is not a number'),
        ("2 2\n0 -3\n1.5 2\n", "2 problems:\n  line 2: the duration is negative.*\n  line 3"),
        ("1 30000\n0 1\n", "over the limit"),
    ],
)
def test_bad_text_names_the_line_and_the_cause(file_of, text, message):
    with pytest.raises(InputError, match=message):
        read(file_of(text))


def test_a_file_that_cannot_be_read(tmp_path):
    for path in (tmp_path / "missing.txt", tmp_path):
        with pytest.raises(InputError, match="cannot be read"):
            read(path)


@pytest.mark.parametrize("example", EXAMPLES)
def test_the_examples_load(example):
    shop = example.load()
    assert (shop.name, shop.unit_time) == (example.title, example.unit_time)
    assert len(shop.jobs) >= 7
