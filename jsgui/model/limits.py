"""The largest shops that jsgui accepts."""

from jsgui.model.errors import InputError

MAX_OPERATIONS = 250_000
MAX_MACHINES = 20_000
MAX_FILE_BYTES = 64 * 2**20
MAX_CELLS = 8_000_000
# In thousandths and summed over the most operations, this still fits a 64-bit integer.
MAX_DURATION = 10**9


def check_size(operations: int = 0, machines: int = 0) -> None:
    if operations > MAX_OPERATIONS:
        raise InputError(f"the shop is over the limit of {MAX_OPERATIONS:,} operations")
    if machines > MAX_MACHINES:
        raise InputError(f"the shop is over the limit of {MAX_MACHINES:,} machines")
