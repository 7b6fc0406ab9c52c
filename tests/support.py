"""Shops, strategies and oracles that the tests share."""

import random
import time
from decimal import Decimal
from functools import cache
from pathlib import Path

import psutil
from hypothesis import strategies as st

from jsgui import Instance, Job

INPUTS = Path(__file__).parent / "inputs"


def shop_of(*routes, **keywords):
    """``shop_of("A3 B2", "B1")``: a letter for the machine, then the duration."""
    jobs = [
        Job(f"J{number}", [(step[0], Decimal(step[1:])) for step in route.split()])
        for number, route in enumerate(routes, 1)
    ]
    return Instance(jobs, **keywords)


def random_shop(jobs, machines, seed=0, longest=99):
    rng = random.Random(seed)
    names = [f"M{number}" for number in range(machines)]
    return Instance(
        [
            Job(f"J{j + 1}", [(m, rng.randint(1, longest)) for m in rng.sample(names, machines)])
            for j in range(jobs)
        ],
        names,
    )


def shops(jobs=4, steps=3, machines="ABC", durations=(0, 1, 2, 3, 5, 8, 1.5), unit=None):
    """With revisits, uneven routes, idle machines and empty operations."""
    step = st.tuples(st.sampled_from(machines), st.sampled_from(durations))
    routes = st.lists(st.lists(step, min_size=1, max_size=steps), min_size=1, max_size=jobs)
    return st.builds(
        lambda routes, unit_time: Instance(
            [Job(f"J{n}", route) for n, route in enumerate(routes, 1)],
            list(machines),
            unit_time=unit_time,
        ),
        routes,
        st.booleans() if unit is None else st.just(unit),
    )


def routes_of(shop):
    return {job.name: [tuple(step) for step in job.operations] for job in shop.jobs}


def optimum(shop):
    """The least makespan, by trying every order in which the steps could be started."""
    routes = [
        [(shop.machines.index(m), 1 if shop.unit_time else d) for m, d in job.operations]
        for job in shop.jobs
    ]

    def put(values, index, value):
        return (*values[:index], value, *values[index + 1 :])

    @cache
    def best(steps, job_free, machine_free):
        options = []
        for j, route in enumerate(routes):
            if steps[j] < len(route):
                machine, duration = route[steps[j]]
                end, machines = job_free[j], machine_free
                if duration:
                    end = max(end, machine_free[machine]) + duration
                    machines = put(machine_free, machine, end)
                options.append(best(put(steps, j, steps[j] + 1), put(job_free, j, end), machines))
        return min(options) if options else max(job_free)

    return float(best((0,) * len(routes), (0,) * len(routes), (0,) * len(shop.machines)))


def eventually(condition, seconds=120):
    """Wait for something that must happen. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return outcome


def solver_children(process):
    """The children of a psutil process that have loaded CBC."""

    def has_cbc(child):
        try:
            return any("libCbc" in part.path for part in child.memory_maps())
        except psutil.Error:
            return False

    return [child for child in process.children(recursive=True) if has_cbc(child)]
