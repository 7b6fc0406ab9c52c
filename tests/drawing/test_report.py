from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from jsgui import Instance, Job, Settings, solve, write
from tests.support import random_shop, shop_of


def pages_of(shop, folder, **options):
    write(solve(shop, Settings(time_limit=1e-6)), folder / "plan.pdf", **options)
    return PdfReader(folder / "plan.pdf").pages


def text_of(page):
    return " ".join(page.extract_text().split())


@pytest.mark.parametrize(("paper", "width"), [("A4", 842), ("A3", 1191), ("Letter", 792)])
def test_a_page_has_its_size_and_real_text(tmp_path, paper, width):
    shop = Instance([Job("<b>Équerre</b>", [("Saw & <i>", 3)])], name="Week 12", time_unit="h")
    page = pages_of(shop, tmp_path, paper=paper)[0]
    assert float(page.mediabox.width) == pytest.approx(width, abs=1)
    assert not page.images
    for words in (
        "Week 12",
        "Makespan 3 h, proved optimal",
        "Time (h)",
        "<b>Équerre</b>",
        "Saw & <i>",
    ):
        assert words in text_of(page)


def test_a_large_shop_takes_more_pages_and_stays_vector(tmp_path):
    pages = pages_of(random_shop(60, 30), tmp_path)
    assert len(pages) >= 4
    assert not any(page.images for page in pages)
    assert f"Page {len(pages)} of {len(pages)}" in text_of(pages[-1])


def test_a_shop_of_empty_operations_is_still_drawn(tmp_path):
    assert "Makespan 0" in text_of(pages_of(shop_of("A0 B0"), tmp_path)[0])


def test_the_work_lists_and_the_graph(tmp_path):
    pages = pages_of(shop_of("A3 B2", "B4"), tmp_path, with_graph=True)
    assert "B No. Job Step Start End Then to 1 J2 1 0 4 (done) 2 J1 2 4 6 (done)" in text_of(
        pages[2]
    )
    assert "Mixed graph" in text_of(pages[3])


@pytest.mark.parametrize("picture", ["gantt", "graph"])
def test_a_name_stays_text_in_an_svg(tmp_path, picture):
    shop = Instance([Job("<b>&", [("Saw", 3)])], name="<script>\x01")
    write(solve(shop), tmp_path / "a.svg", picture=picture)
    assert "<b>&" in "".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
