"""Due dates and downtime on the core instances, with plain CP-SAT on the same cores."""

import random
from dataclasses import replace
from statistics import geometric_mean

from benchmarks.harness import WORKERS, Benchmark, hardware, run
from benchmarks.peer import plain_cpsat
from jsgui import Instance
from jsgui.model.plan.bounds import shop_bound

QUICK = ("ft10", "la29", "ta21")


def with_due_dates(shop: Instance) -> Instance:
    """Due at 1.3 times the job's work, rounded down. The first fifth weigh 4, the last fifth 1."""
    fifth = round(len(shop.jobs) / 5)
    weights = [4] * fifth + [2] * (len(shop.jobs) - 2 * fifth) + [1] * fifth
    work = shop.graph.job_work().tolist()
    rows = zip(shop.jobs, work, weights, strict=True)
    return replace(shop, jobs=[replace(job, due=13 * p // 10, weight=w) for job, p, w in rows])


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
    bench = Benchmark("planning", __doc__)
    limit, reference = 2 if bench.quick else 10, bench.reference("best_known.csv")
    names = QUICK if bench.quick else [n for n, row in reference.items() if row["set"] == "core"]

    def pair(name: str, objective: str) -> tuple[float, float]:
        change = with_downtime if objective == "makespan" else with_due_dates
        shop, options = change(bench.shop(reference[name]["file"], name)), {"objective": objective}
        ours = bench.measure(f"auto {objective} {name}", run, shop, "auto", limit, options)
        theirs = bench.measure(
            f"peer {objective} {name}",
            lambda: plain_cpsat(shop, limit, WORKERS, objective)._asdict(),
        )
        return ours["value"], theirs["value"]

    figures, columns = [], []
    for objective, what in (
        ("tardiness", "Weighted tardiness"),
        ("makespan", "Makespan with two downtime windows on each machine"),
    ):
        columns.append(pairs := [pair(name, objective) for name in names])
        no_worse = sum(theirs is None or ours <= theirs for ours, theirs in pairs)
        ratio = geometric_mean(
            (ours + 1) / (theirs + 1) for ours, theirs in pairs if theirs is not None
        )
        measured = f"no worse on {no_worse} of {len(names)}, ratio {ratio:.3f}"
        figures.append((what, measured))
    header = ["Instance", "Tardiness: auto", "CP-SAT", "With downtime: auto", "CP-SAT"]
    rows = [(name, *late, *down) for name, late, down in zip(names, *columns, strict=True)]
    tables = (
        bench.table("planning-figures", ["What", "Measured"], figures),
        bench.table("planning", header, rows),
    )
    bench.publish("benchmarks.md", "planning", "\n\n".join([*tables, hardware()]))


if __name__ == "__main__":
    main()
