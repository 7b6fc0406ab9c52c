import csv
import errno
import os

import pytest

from jsgui import Instance, Job, OutputError, solve, write
from jsgui.formats.writers.safe_write import save_bytes
from tests.support import shop_of


def csv_rows(shop, folder):
    write(solve(shop), folder / "plan.csv")
    assert (folder / "plan.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    with (folder / "plan.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_the_csv_has_times_in_the_shops_unit(tmp_path):
    assert csv_rows(shop_of("A1.5 B2"), tmp_path) == [
        ["Job", "Step", "Machine", "Start", "End", "Duration"],
        ["J1", "1", "A", "0", "1.5", "1.5"],
        ["J1", "2", "B", "1.5", "3.5", "2"],
    ]


def test_the_csv_has_colours_in_unit_time(tmp_path):
    rows = csv_rows(shop_of("A1.5 B2", unit_time=True), tmp_path)
    assert [row[-1] for row in rows] == ["Colour", "1", "2"]


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1"])
def test_a_name_never_becomes_a_formula(tmp_path, name):
    row = csv_rows(Instance([Job(name, [(name, 1)])]), tmp_path)[1]
    assert row[0] == row[2] == "'" + name


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "plan.csv"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OutputError, match=r"plan\.csv cannot be written: No space left"):
        save_bytes(path, b"new")
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_bytes() == b"old"


@pytest.mark.skipif(os.name == "nt", reason="needs links and modes")
def test_saving_follows_a_link_and_keeps_the_mode(tmp_path):
    real, link = tmp_path / "real.csv", tmp_path / "link.csv"
    real.touch(0o600)
    link.symlink_to(real)
    save_bytes(link, b"new")
    assert (link.is_symlink(), real.read_bytes(), real.stat().st_mode & 0o777) == (
        True,
        b"new",
        0o600,
    )
