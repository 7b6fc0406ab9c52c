"""Tiny shops that mix every rule, and their optima by brute force in whole hours."""

import random
from datetime import datetime
from functools import cache
from itertools import product

from hypothesis import strategies as st

from jsgui import Calendar, Instance, Job, Machine, Step
from tests.support import value_of, with_pins

# Six working hours on every day, so that an hour of the axis is easy to place.
CALENDAR = Calendar(datetime(2027, 1, 4, 8), "Mon-Sun", "08:00-14:00")
OPEN = {"": range(6), "08:00-12:00": range(4), "09:00-11:00, 12:00-14:00": (1, 2, 4, 5)}
FAMILIES = ("", "Red", "White", "Black")


def random_plant(seed, hours=True, steps=6):
    rng = random.Random(seed)
    pick, times = rng.choice, [0, 0, 0, 1, 3, 6]
    machines = [
        Machine(name, centre, hours=pick(["", *OPEN]) * hours, family=pick(FAMILIES))
        for name, centre in (("A1", "A"), ("A2", "A"), ("B", ""))
    ]
    jobs = []
    while len(jobs) < 4 and steps > 0:
        route = [
            Step(
                {
                    pick(["A", "A1", "A2", "B", "B"]): pick([0, 1, 1, 2, 3, 5])
                    for _ in range(pick([1, 1, 2]))
                },
                wait=pick(times),
                family=pick(FAMILIES),
                after=[(pick(jobs).name, pick([None, 1]))] if jobs and rng.random() < 0.2 else [],
            )
            for _ in range(min(steps, rng.randint(1, 3)))
        ]
        steps -= len(route)
        terms = {
            "release": pick(times),
            "due": pick([None, -1, 3, 6, 9]),
            "weight": pick([1, 1, 0, 3]),
        }
        jobs.append(Job(f"J{len(jobs) + 1}", route, **terms))
    families = ["*", *FAMILIES]
    rules = {
        (pick(["*", "*", "A", "A1", "B"]), pick(families), pick(families)): pick([0, 1, 2, 7])
        for _ in range(pick([0, 4, 8, 16]))
    }
    starts = [rng.randint(0, 9) for _ in range(rng.randint(0, 2))]
    return Instance(
        jobs,
        machines,
        time_unit="h",
        calendar=CALENDAR,
        changeovers=[(*key, time) for key, time in rules.items()],
        downtime=[(pick(["A1", "A2", "B"]), start, start + rng.randint(1, 3)) for start in starts],
    )


def plants(**options):
    """With pins and a frozen time too."""
    return st.integers(0, 10**6).flatmap(lambda seed: with_pins(random_plant(seed, **options)))


def changeover(shop, machine, before, after):
    def rank(rule):
        places = [machine, shop.machine(machine).centre, "*"]
        return places.index(rule.machine), rule.after == "*", rule.before == "*"

    fitting = [
        rule
        for rule in shop.changeovers
        if rule.machine in ("*", machine, shop.machine(machine).centre)
        and rule.before in (before, "*" if before != after else before)
        and rule.after in (after, "*" if before != after else after)
    ]
    return min(fitting, key=rank).time if fitting and before is not None else 0


def plant_optimum(shop, objective):
    """Tries every order and every machine. A pinned step must come out exactly at its pin."""

    @cache
    def span(machine, free, gap, ready, duration, pin):
        """Walks the hours in which the machine is open."""
        hours = OPEN[shop.machine(machine).hours]
        opened = [t for t in range(free, 300) if t % 6 in hours]
        for n in range(gap, len(opened)):
            begin, start, end = opened[n - gap], opened[n], opened[n + duration - 1] + 1
            clear = all(m != machine or end <= a or begin >= b for m, a, b in shop.downtime)
            if pin is not None and start >= pin:
                return end if start == pin and clear and start >= ready else None
            if pin is None and start >= ready and clear:
                return end
        raise AssertionError("the horizon is too short")

    @cache
    def best(done, states):
        """``done`` has each job's completed steps, and ``states`` each machine's end and family."""
        if all(len(ends) == len(job.operations) for job, ends in zip(shop.jobs, done, strict=True)):
            return value_of(shop, objective, [ends[-1] for ends in done])
        least = float("inf")
        for (j, job), (m, machine) in product(enumerate(shop.jobs), enumerate(shop.machines)):
            if (n := len(done[j])) == len(job.operations):
                continue
            step, pin = job.operations[n], job.pins[n] if n < len(job.pins) else None
            times = {choice.machine: choice.duration for choice in step.choices}
            duration = times.get(machine, times.get(shop.machine(machine).centre))
            links = [(shop.job_numbers[name], k) for name, k in step.after]
            links = [(o, (k or len(shop.jobs[o].operations)) - 1) for o, k in links]
            if duration is None or job.held_machine(n) not in ("", machine):
                continue
            if any(len(done[other]) <= k for other, k in links):
                continue
            now = shop.frozen_until if pin is None else 0
            ready = max([job.release, now, *done[j], *(done[other][k] for other, k in links)])
            end, after = ready if pin is None else pin if pin >= ready else None, states
            if duration:
                free, family = states[m]
                gap = changeover(shop, machine, family, step.family)
                end = span(machine, int(max(free, now)), gap, ready, duration, pin)
                after = (*states[:m], (end, step.family), *states[m + 1 :])
            if end is not None:
                more = (*done[:j], (*done[j], end + step.wait), *done[j + 1 :])
                least = min(least, best(more, after))
        return least

    states = tuple((0, shop.machine(name).family or None) for name in shop.machines)
    return best(((),) * len(shop.jobs), states)
