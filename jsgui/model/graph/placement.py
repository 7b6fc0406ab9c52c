"""When a machine can do a piece of work, given its changeovers, hours, downtime and pinned work.

These functions keep to what numba can compile, so the kernels call them too.
"""

from jsgui.model.graph.mixed_graph import Ints
from jsgui.model.graph.plant import DOWN, MachineTimes


def changeover(times: MachineTimes, machine: int, before: int, after: int) -> int:
    """From one kind to another."""
    if before == after and before < 0:
        return 0
    cell = max(before, 0) * times.table_width[machine] + max(after, 0)
    return int(times.changeovers[times.table_first[machine] + cell])


def last_at_most(values: Ints, limit: int, low: int, high: int) -> int:
    """The last index in the range whose value is at most ``limit``, or else ``low - 1``."""
    while low < high:
        middle = (low + high) >> 1
        if values[middle] <= limit:
            low = middle + 1
        else:
            high = middle
    return low - 1


def worked_by(times: MachineTimes, machine: int, moment: int) -> int:
    """How long the machine has been open."""
    first, stop = times.hours_first[machine], times.hours_stop[machine]
    if first == stop:
        return moment
    weeks = max(0, (moment - times.until) // times.period + 1)
    moment -= weeks * times.period
    span = last_at_most(times.opens, moment, first, stop)
    earlier = weeks * times.weekly[machine]
    if span < first:
        return int(earlier)
    return int(earlier + times.worked[span] + min(moment, times.closes[span]) - times.opens[span])


def moment_of(times: MachineTimes, machine: int, worked: int) -> int:
    """When the machine goes on, once it has been open for so long."""
    first, stop = times.hours_first[machine], times.hours_stop[machine]
    if first == stop or worked < 0:
        return worked
    listed = times.worked[stop - 1] + times.closes[stop - 1] - times.opens[stop - 1]
    weeks = max(0, (worked - listed) // times.weekly[machine] + 1)
    worked -= weeks * times.weekly[machine]
    span = last_at_most(times.worked, worked, first, stop)
    return int(weeks * times.period + times.opens[span] + worked - times.worked[span])


def end_of(times: MachineTimes, machine: int, start: int, duration: int) -> int:
    if duration == 0 or times.hours_first[machine] == times.hours_stop[machine]:
        return start + duration
    return moment_of(times, machine, worked_by(times, machine, start) + duration - 1) + 1


def place(
    times: MachineTimes, machine: int, free: int, last: int, ready: int, kind: int, duration: int
) -> tuple[int, int]:
    """The earliest start and end of work that is ``ready`` then, and takes some time.

    It follows work of the kind ``last`` that ends at ``free``, or pinned work that comes later.
    """
    block, stop = times.block_first[machine], times.block_first[machine + 1]
    if block < stop:
        block = last_at_most(times.block_end, free, block, stop) + 1
    while True:
        gap = changeover(times, machine, last, kind)
        if times.hours_first[machine] == times.hours_stop[machine]:
            start = max(ready, free + gap)
            end = start + duration
        else:
            work = max(worked_by(times, machine, ready), worked_by(times, machine, free) + gap)
            start = moment_of(times, machine, work)
            end = moment_of(times, machine, work + duration - 1) + 1
        if block == stop or (
            end <= times.block_start[block] and leaves_room(times, machine, end, kind, block)
        ):
            return start, end
        free = times.block_end[block]
        if times.block_kind[block] != DOWN:
            last = times.block_kind[block]
        block += 1


def leaves_room(times: MachineTimes, machine: int, end: int, kind: int, block: int) -> bool:
    """For the changeover to the next pinned work, after work that ends just before ``block``."""
    pin = times.next_pin[block]
    if pin < 0:
        return True
    free = end if pin == block else times.block_end[pin - 1]
    room = worked_by(times, machine, times.block_start[pin]) - worked_by(times, machine, free)
    return changeover(times, machine, kind, times.block_kind[pin]) <= room
