"""A long run on each open instance in unit time and of the flexible core, in search of records."""

from benchmarks.harness import Benchmark, run
from benchmarks.references import references


def main() -> None:
    bench = Benchmark("hunting", __doc__)
    for known in references(bench.data).values():
        if known.lower < known.upper and (
            known.measure == "colours" or known.set == "flexible core"
        ):
            limit = 1 if bench.quick else 180
            bench.measure(f"{known.name} {known.measure}", run, known.shop(), "auto", limit)


if __name__ == "__main__":
    main()
