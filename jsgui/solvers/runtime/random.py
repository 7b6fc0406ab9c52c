"""Random numbers inside kernels: Marsaglia's xorshift on a state that the worker owns.

Numba's own generator keeps its state in the thread, and numpy's needs the runtime that kernels
do without.
"""

import numpy as np
from numpy.typing import NDArray

from jsgui.solvers.runtime.compiler import kernel

RandomState = NDArray[np.uint64]


def random_state(generator: np.random.Generator) -> RandomState:
    # A whole cache line on either side, so that two workers' states never share one.
    return generator.integers(1, 2**63, 17, dtype=np.uint64)[8:9]


@kernel
def uniform(state: RandomState) -> float:
    """From 0 up to 1."""
    bits = state[0]
    bits ^= bits << np.uint64(13)
    bits ^= bits >> np.uint64(7)
    bits ^= bits << np.uint64(17)
    state[0] = bits
    return float(np.int64(bits >> np.uint64(11))) * 2.0**-53


@kernel
def below(state: RandomState, count: int) -> int:
    """From 0 to ``count - 1``."""
    return int(uniform(state) * count)
