"""The terms, as kernels need them. ``Terms`` has the same in plain Python."""

from jsgui.model.graph import Ints
from jsgui.model.terms import Terms
from jsgui.solvers.compiler import kernel


@kernel
def fit(terms: Terms, machine: int, start: int, duration: int) -> int:
    """The first start from ``start`` on that meets no downtime."""
    low = terms.down_first[machine]
    high = stop = terms.down_first[machine + 1]
    while high - low > 4:
        middle = (low + high) // 2
        low, high = (middle, high) if terms.down_end[middle] <= start else (low, middle)
    for window in range(low, stop):
        if terms.down_start[window] >= start + duration:
            break
        start = max(start, terms.down_end[window])
    return start


@kernel
def value_of(terms: Terms, job_ends: Ints) -> int:
    value = terms.base
    if terms.summed:
        for job in range(len(job_ends)):
            value += terms.weight[job] * max(0, job_ends[job] - terms.due[job])
    else:
        for end in job_ends:
            value = max(value, end)
    return value
