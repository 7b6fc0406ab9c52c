"""Random shops, of the two kinds that the literature uses."""

import random
from collections.abc import Callable, Iterator
from typing import NamedTuple

from jsgui.model.errors import InputError
from jsgui.model.limits import check_size
from jsgui.model.shop.instance import Instance
from jsgui.model.shop.job import Job

_MODULUS = 2**31 - 1


def paper_shop(vertices: int, paths: int, cliques: int, seed: int) -> Instance:
    """The paper's kind (section 7.1.2), in unit time.

    Paths are of equal length. The vertices are dealt at random into cliques whose sizes differ
    by at most one, so a path may visit a clique more than once.
    """
    _check_counts(vertices=vertices, paths=paths, cliques=cliques)
    check_size(vertices, cliques)
    if vertices % paths:
        raise InputError(f"{vertices} vertices cannot be cut into {paths} paths of equal length")
    machines = [f"M{number}" for number in range(cliques)]
    dealt = [machines[vertex % cliques] for vertex in range(vertices)]
    random.Random(seed).shuffle(dealt)
    jobs = (Job(f"J{j + 1}", [(m, 1) for m in dealt[j::paths]]) for j in range(paths))
    return Instance(
        jobs, machines, name=f"random-{vertices}-{paths}-{cliques}-{seed}", unit_time=True
    )


def taillard_shop(jobs: int, machines: int, time_seed: int, machine_seed: int) -> Instance:
    """Taillard's kind (1993): each job visits each machine once, for 1 to 99 units."""
    _check_counts(jobs=jobs, machines=machines)
    check_size(jobs * machines, machines)
    if not all(0 < seed < _MODULUS for seed in (time_seed, machine_seed)):
        raise InputError(f"Taillard's seeds lie between 1 and {_MODULUS - 1}")
    times, orders = _lehmer(time_seed), _lehmer(machine_seed)
    names = [f"M{number + 1}" for number in range(machines)]
    routes = []
    for job in range(jobs):
        route = list(names)
        for step in range(machines):
            other = step + int(next(orders) * (machines - step))
            route[step], route[other] = route[other], route[step]
        routes.append(Job(f"J{job + 1}", [(name, 1 + int(next(times) * 99)) for name in route]))
    return Instance(routes, names, name=f"taillard-{jobs}x{machines}-{time_seed}")


def _lehmer(state: int) -> Iterator[float]:
    while True:
        state = state * 16807 % _MODULUS
        yield state / _MODULUS


def _check_counts(**counts: int) -> None:
    for name, count in counts.items():
        if count < 1:
            raise InputError(f"the number of {name} must be at least 1, not {count}")


class Generator(NamedTuple):
    title: str
    make: Callable[..., Instance]
    defaults: dict[str, int]


GENERATORS = {
    "taillard": Generator(
        "Taillard's kind: real durations, every machine once",
        taillard_shop,
        {"jobs": 15, "machines": 15, "time_seed": 840612802, "machine_seed": 398197754},
    ),
    "paper": Generator(
        "The paper's kind: unit time, with revisits",
        paper_shop,
        {"vertices": 200, "paths": 10, "cliques": 15, "seed": 0},
    ),
}
