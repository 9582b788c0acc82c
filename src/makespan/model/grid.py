"""Exact sizes as machine integers."""

import math
from typing import NamedTuple

import numpy as np

from makespan import _native
from makespan.model.numbers import MAX_TOTAL, BigInts, Ints


class Grid(NamedTuple):
    """Sizes in units of `step`. On a coarse grid they are rounded down, so every bound found on it is
    true."""

    sizes: Ints
    step: int
    is_coarse: bool

    def rounded_up(self, exact: BigInts, capacity: int) -> "Grid":
        """The grid on which every schedule within `capacity` steps is truly within the capacity."""
        # A job that fills the capacity stays alone, as every other one of any size now takes a step.
        return self._replace(sizes=np.minimum(-(-exact // self.step), capacity).astype(np.int64))

    def coarser(self) -> "Grid":
        return Grid(self.sizes // 10, self.step * 10, True)


def grid_for(exact: BigInts, *, reduce: bool = True) -> Grid:
    """The finest grid whose total fits the kernels. With `reduce`, a common factor is divided out."""
    is_big = exact.dtype.hasobject
    step = 1
    if reduce:
        step = (math.gcd(*exact) if is_big else _native.common_factor(exact)) or 1
    is_coarse = False
    if is_big:
        total = int(exact.sum())
        # Rounding up may add a step to each job.
        while total // step + len(exact) >= MAX_TOTAL:
            step, is_coarse = step * 10, True
    return Grid((exact if step == 1 else exact // step).astype(np.int64, copy=False), step, is_coarse)
