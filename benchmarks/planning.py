"""Due dates and downtime on the core instances, with plain CP-SAT on the same cores."""

import random
from dataclasses import replace
from statistics import geometric_mean

from benchmarks.harness import WORKERS, Benchmark, auto_without_extra, hardware, verdict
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
        ours = bench.measure(f"auto {objective} {name}", auto_without_extra, shop, limit, options)
        theirs = bench.measure(
            f"peer {objective} {name}",
            lambda: plain_cpsat(shop, limit, WORKERS, objective)._asdict(),
        )
        return ours["value"], theirs["value"]

    targets, columns = [], []
    for objective, what, most in (
        ("tardiness", "Weighted tardiness", 0.9),
        ("makespan", "Makespan with two downtime windows on each machine", None),
    ):
        columns.append(pairs := [pair(name, objective) for name in names])
        no_worse = sum(theirs is None or ours <= theirs for ours, theirs in pairs)
        ratio = geometric_mean(
            (ours + 1) / (theirs + 1) for ours, theirs in pairs if theirs is not None
        )
        target = "no worse on 16 of 18" + (f", ratio at most {most}" if most else "")
        measured = f"no worse on {no_worse} of {len(names)}, ratio {ratio:.3f}"
        met = no_worse >= 16 and (most is None or ratio <= most)
        targets.append((what, target, measured, None if bench.quick else verdict(met)))
    header = ["Instance", "Tardiness: auto", "CP-SAT", "With downtime: auto", "CP-SAT"]
    rows = [(name, *late, *down) for name, late, down in zip(names, *columns, strict=True)]
    tables = (
        bench.table("planning-targets", ["What", "Target", "Measured", ""], targets),
        bench.table("planning", header, rows),
    )
    bench.publish("benchmarks.md", "planning", "\n\n".join([*tables, hardware()]))


if __name__ == "__main__":
    main()
