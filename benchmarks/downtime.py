"""Downtime on the core instances, with plain CP-SAT on the same cores."""

import random
from dataclasses import replace
from statistics import geometric_mean

from benchmarks.harness import WORKERS, Benchmark, run
from benchmarks.peer import plain_cpsat
from benchmarks.references import references
from jsgui import Instance
from jsgui.model.plan.bounds import shop_bound


def with_downtime(shop: Instance) -> Instance:
    """On each machine, a window of 2% to 6% of the lower bound in either half of that bound."""
    generator, span = random.Random(0), shop_bound(shop)
    windows = []
    for machine in shop.machines:
        for half in (0, 0.5):
            start = round(span * (half + generator.uniform(0.05, 0.44)))
            windows.append((machine, start, start + round(span * generator.uniform(0.02, 0.06))))
    return replace(shop, downtime=windows)


def main() -> None:
    bench = Benchmark("downtime", __doc__)
    core = [
        k for k in references(bench.data).values() if (k.table, k.set) == ("best_known.csv", "core")
    ]
    limit, ratios = 2 if bench.quick else 10, []
    for known in core[: 3 if bench.quick else None]:
        shop = with_downtime(known.shop())
        ours = bench.measure(f"auto {known.name}", run, shop, "auto", limit)
        theirs = bench.measure(
            f"peer {known.name}", lambda s: plain_cpsat(s, limit, WORKERS)._asdict(), shop
        )
        ratios.append(ours["value"] / (theirs["value"] or float("inf")))
    no_worse, mean = sum(ratio <= 1 for ratio in ratios), geometric_mean(filter(None, ratios))
    text = (
        f"`auto` is no worse than CP-SAT on {no_worse} of {len(ratios)}, at a ratio of {mean:.3f}."
    )
    bench.publish("benchmarks.md", "downtime", text)


if __name__ == "__main__":
    main()
