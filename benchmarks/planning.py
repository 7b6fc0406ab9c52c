"""Choices of machine, assemblies, due dates and factories, with PyJobShop on the same cores."""

import math
from itertools import chain
from statistics import mean

from benchmarks.harness import Benchmark, Record, hardware, run
from benchmarks.pyjobshop_peer import pyjobshop
from benchmarks.references import references
from jsgui import ImportOptions, Instance, read

SETS = {
    "flexible core": "Makespan with choices of machine",
    "core": "Weighted tardiness",
    "assembly": "Makespan of assemblies",
}
Row = list[object]


class Planning:
    def __init__(self) -> None:
        self.bench = bench = Benchmark("planning", __doc__)
        self.limit, self.most = (1, 2) if bench.quick else (10, None)

    def runs(
        self, shop: Instance, name: str, objective: str, seeds: int
    ) -> tuple[list[Record], float | None]:
        measure = self.bench.measure
        options = ({"objective": objective, "seed": seed} for seed in range(seeds))
        ours = [
            measure(f"auto {name} {each}", run, shop, "auto", self.limit, each) for each in options
        ]
        return ours, measure(f"peer {name} {objective}", pyjobshop, shop, objective, self.limit)[
            "value"
        ]

    def against_best_known(self, group: str) -> tuple[Row, list[Row]]:
        chosen = [
            k
            for k in references(self.bench.data).values()
            if k.set == group and k.table != "best_known.csv"
        ]
        seeds = 3 if "core" in group and not self.bench.quick else 1
        rows: list[Row] = []
        gaps, peer_gaps = [], []
        behind = 0
        for known in chosen[: self.most]:
            ours, theirs = self.runs(known.shop(), known.name, known.objective, seeds)
            values = [record["value"] for record in ours]
            gaps.append(100 * (mean(values) / known.upper - 1))
            peer_gaps += [] if theirs is None else [100 * (theirs / known.upper - 1)]
            behind += theirs is not None and max(values) > theirs
            rows.append(
                [known.name, int(known.upper), float(mean(values)), gaps[-1], theirs or "none"]
            )
        peer = f"{mean(peer_gaps):.1f}% on {len(peer_gaps)}" if peer_gaps else "no schedule"
        return [SETS[group], len(rows), f"{mean(gaps):z.2f}%", peer, behind], rows

    def with_changeovers(self) -> tuple[Row, list[Row]]:
        """These have no best known values."""
        rows: list[Row] = []
        proved = behind = 0
        for path in sorted(self.bench.data.glob("setups/*.fjs"))[: self.most]:
            (ours,), theirs = self.runs(read(path), path.stem, "makespan", 1)
            proved += ours["proved"]
            behind += ours["value"] > (theirs or math.inf)
            rows.append([path.stem, None, ours["value"], None, theirs or "none"])
        return ["Makespan with changeovers", len(rows), f"{proved} proved", None, behind], rows

    def factories(self) -> list[Row]:
        data, shops = self.bench.data, {}
        for book in sorted(data.glob("order_books/*.csv"))[: self.most]:
            routes = data / "standard" / f"{book.stem.partition('-')[0]}.txt"
            shops[book.stem] = read(routes, options=ImportOptions(orders=book))
        for name in ("medium", "large"):
            sides = {
                kind: data / "plants" / f"{name}-{kind}.csv" for kind in ("machines", "changeovers")
            }
            shops[f"plants/{name}"] = read(
                data / "plants" / f"{name}.csv", options=ImportOptions(**sides)
            )
        rows: list[Row] = []
        for name, shop in shops.items():
            (ours,), theirs = self.runs(shop, name, "tardiness", 1)
            figures = (
                f"{ours['value']:,}",
                f"{ours['bound'] / ours['value']:.0%}",
                ours["trace"][0][0],
            )
            rows.append(
                [name, f"{shop.operation_count:,}", *figures, f"{theirs:,}" if theirs else "none"]
            )
        return rows


def main() -> None:
    measured = Planning()
    bench = measured.bench
    summaries, details = zip(
        *map(measured.against_best_known, SETS), measured.with_changeovers(), strict=True
    )
    sections = {
        "planning": (
            ["Problem", "Instances", "Mean gap", "PyJobShop's", "Behind it on"],
            summaries,
        ),
        "factories": (
            ["Shop", "Operations", "Value", "Bound", "First plan, s", "PyJobShop"],
            measured.factories(),
        ),
    }
    for section, (header, rows) in sections.items():
        bench.publish(
            "benchmarks.md", section, f"{bench.table(section, header, rows)}\n\n{hardware()}"
        )
    header = ["Instance", "Best known", "auto", "Gap, %", "PyJobShop"]
    bench.publish("benchmarks.md", "instances", bench.table("instances", header, chain(*details)))


if __name__ == "__main__":
    main()
