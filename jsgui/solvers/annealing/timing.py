"""The constraints, as kernels need them. ``Constraints`` has the same in plain Python."""

from jsgui.model.graph.constraints import Constraints
from jsgui.model.graph.mixed_graph import Ints
from jsgui.solvers.runtime.compiler import part


@part
def fit(constraints: Constraints, machine: int, start: int, duration: int) -> int:
    """The first start from ``start`` on that meets no downtime."""
    low = constraints.down_first[machine]
    high = stop = constraints.down_first[machine + 1]
    while high - low > 4:
        middle = (low + high) // 2
        low, high = (middle, high) if constraints.down_end[middle] <= start else (low, middle)
    for window in range(low, stop):
        if constraints.down_start[window] >= start + duration:
            break
        start = max(start, constraints.down_end[window])
    return start


@part
def value_of(constraints: Constraints, job_ends: Ints) -> int:
    value = constraints.base
    if constraints.summed:
        for job in range(len(job_ends)):
            value += constraints.weight[job] * max(0, job_ends[job] - constraints.due[job])
    else:
        for end in job_ends:
            value = max(value, end)
    return value
