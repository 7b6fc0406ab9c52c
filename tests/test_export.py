"""What jsgui writes, it reads again."""

import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jsgui import Instance, Job, Settings, read, solve, write
from jsgui.formats.reading import scan
from tests.support import random_shop, shops

AWKWARD = [
    "=1+1",
    "'=x",
    "007",
    "Total",
    "a",
    "A",
    'say "hi"',
    "x, y; z",
    "Saw|Mill",
    "É  è",
    "1.50",
    "-",
    "Job",
    "中",
]


@st.composite
def named_shops(draw):
    shop = draw(shops(durations=(0, 1, 1200, 1.125, 0.5)))
    jobs = draw(st.permutations(AWKWARD))
    machines = dict(zip(shop.machines, draw(st.permutations(AWKWARD)), strict=False))
    return Instance(
        [
            Job(name, [(machines[m], d) for m, d in job.operations])
            for name, job in zip(jobs, shop.jobs, strict=False)
        ],
        machines.values(),
        name=jobs[-1],
        time_unit=draw(st.sampled_from(["", "h"])),
        unit_time=shop.unit_time,
    )


def exported(shop, path):
    result = solve(shop, Settings(time_limit=1e-6))
    write(result, path)
    return result.schedule, scan(path).open()


@given(named_shops())
def test_csv(tmp_path, shop):
    schedule, opened = exported(shop, tmp_path / "plan.csv")
    assert list(opened.schedule.operations()) == list(schedule.operations())
    assert opened.instance.unit_time == shop.unit_time
    assert shop.unit_time or opened.instance.jobs == shop.jobs


@settings(max_examples=25)
@given(named_shops())
def test_xlsx(tmp_path, shop):
    schedule, opened = exported(shop, tmp_path / "plan.xlsx")
    assert opened.instance == shop
    assert opened.schedule == schedule


@given(shops(unit=False))
def test_standard_text(tmp_path, shop):
    write(solve(shop, Settings(time_limit=1e-6)), tmp_path / "Shop.txt")
    again = read(tmp_path / "Shop.txt")
    assert len(again.machines) == len(shop.machines)
    assert all((a == b).all() for a, b in zip(again.graph, shop.graph, strict=True))


def test_start_times_that_were_edited_into_a_clash_are_ignored_with_the_reason(file_of):
    opened = scan(
        file_of("Job,Step,Machine,Start,End,Duration\nA,1,Saw,0,3,3\nB,1,Saw,2,4,2\n")
    ).open()
    assert opened.schedule is None
    assert "start times were ignored: Saw runs A" in opened.notices[-1]


def test_a_workbook_near_the_limit_gives_up_its_work_lists_and_opens_again(tmp_path, monkeypatch):
    shop, path = random_shop(40, 10), tmp_path / "a.xlsx"
    write(result := solve(shop, Settings(time_limit=1e-6)), path)
    size = sum(member.file_size for member in zipfile.ZipFile(path).infolist())
    for module in ("writers.reopening", "tables.cells.workbook"):
        monkeypatch.setattr(f"jsgui.formats.{module}.MAX_FILE_BYTES", size - 1)
    with pytest.warns(UserWarning, match="has no work lists"):
        write(result, path)
    assert read(path) == shop


@pytest.mark.parametrize("name", ["a.xlsx", "a.csv", "a.txt"])
def test_a_file_that_will_not_open_again_says_so(tmp_path, monkeypatch, name):
    monkeypatch.setattr("jsgui.formats.writers.reopening.MAX_FILE_BYTES", 100)
    with pytest.warns(UserWarning, match="cannot open it again"):
        write(solve(random_shop(9, 9), Settings(time_limit=1e-6)), tmp_path / name)
