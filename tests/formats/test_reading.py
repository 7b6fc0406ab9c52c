"""The files in tests/inputs, as they are and as they might have been saved."""

import csv
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jsgui import InputError, Settings, read, solve
from jsgui.formats.reading import scan
from tests.support import INPUTS, routes_of

EXPECTED = list(csv.DictReader((INPUTS / "expected.csv").read_text().splitlines()))
TEXTS = [row["file"] for row in EXPECTED if not row["file"].endswith("xlsx")]


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_each_sample_gives_its_expected_result(row):
    shop = read(INPUTS / row["file"])
    size = (len(shop.jobs), len(shop.machines), shop.operation_count)
    assert size == (int(row["jobs"]), int(row["machines"]), int(row["operations"]))
    result = solve(shop, Settings(time_limit=600))
    assert (result.value, result.status) == (int(row["optimal_makespan"]), "optimal")


@pytest.mark.parametrize(
    ("file", "message"),
    [
        ("duplicate-step.csv", "Cover has step 2 twice, on lines 11 and 19"),
        ("negative.csv", "line 7: the duration is negative"),
        ("blank-duration.csv", "line 10: there is no duration"),
        ("no-durations.csv", 'no duration column was found.*"Job", "Step" and "Machine".*--unit'),
        ("truncated.txt", "5 jobs are declared and 3 found"),
        ("odd-count.txt", "line 4: machine 4 has no duration"),
        ("huge-header.txt", "the declared size.* is over the limit"),
    ],
)
def test_each_wrong_sample_is_refused(file, message):
    with pytest.raises(InputError, match=f"(?s){file}.*{message}"):
        read(INPUTS / "refuse" / file)


def test_names_keep_their_accents_and_zeros_and_guesses_are_told():
    opened = scan(INPUTS / "french-excel.csv").open()
    assert routes_of(opened.instance)["Équerre"][2] == ("Perceuse à colonne", 0.5)
    assert opened.instance.time_unit == "h"
    for words in ("one row per operation", "Windows-1252", "above the header in line 3"):
        assert words in " ".join(opened.notices)
    assert read(INPUTS / "erp-export.csv").jobs[0].name == "001040"


def test_unit_time_needs_no_durations():
    assert read(INPUTS / "refuse/no-durations.csv", unit=True).operation_count == 2


def text_of(file):
    data = (INPUTS / file).read_bytes()
    return data.decode("cp1252" if "french" in file else "utf-8-sig").replace("\r\n", "\n")


@pytest.mark.parametrize("file", TEXTS)
def test_encodings_and_line_ends_make_no_difference(file_of, file):
    expected = routes_of(read(INPUTS / file))
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"):
        for line_end in ("\n", "\r\n", "\r"):
            saved = file_of(text_of(file).replace("\n", line_end), encoding)
            assert routes_of(read(saved)) == expected, (encoding, line_end)


JUNK = [
    *'",;\t\n-.:()[]{}>#+0 \xa0\x00²é',
    "9" * 30,
    "1e999",
    "nan",
    "Total",
    "-1 -1",
    "sep=",
    "\n\n",
]


SAMPLES = [
    f"{folder}/{path.name}"
    for folder in ("plants", "untidy")
    for path in sorted((INPUTS / folder).iterdir())
    if path.suffix != ".xlsx" and path.stem not in ("expected", "questions", "turkish")
]


@pytest.mark.parametrize("file", [*TEXTS, *SAMPLES])
@settings(max_examples=40)
@given(
    st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 30), st.sampled_from(["", *JUNK])), max_size=4
    )
)
def test_mangled_text_raises_only_input_errors(file_of, file, edits):
    text = text_of(file)
    for share, removed, added in edits:
        at = int(share * len(text))
        text = text[:at] + added + text[at + removed :]
    with suppress(InputError):
        assert read(file_of(text)).operation_count > 0
