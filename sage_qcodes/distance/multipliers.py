"""The multipliers of a cyclic code: the symmetries that take place ``i`` of its cycle to place ``u * i``."""

from math import gcd

from sage_qcodes.distance.native import Problem
from sage_qcodes.distance.structure_costs import Costs, Steps
from sage_qcodes.distance.symmetries import Symmetries

MOST_OFF_CYCLE = 6
LONGEST_CYCLE = 512


def _generated(group: set[int], unit: int, n: int) -> set[int]:
    larger, power = set(group), unit
    while power not in group:
        larger.update(member * power % n for member in group)
        power = power * unit % n
    return larger


def _order(unit: int, n: int) -> int:
    order, power = 1, unit
    while power != 1:
        order, power = order + 1, power * unit % n
    return order


class Multipliers:
    """``group`` lists those that are proved for the only cycle of ``symmetries``; the other symbols stay."""

    def __init__(self, problem: Problem, symmetries: Symmetries, costs: Costs) -> None:
        self._problem, self._symmetries, self._costs = problem, symmetries, costs
        self._cycles: list[list[int]] = []
        self._group = {1}

    @property
    def group(self) -> list[int]:
        return sorted(self._group) if len(self._group) > 1 and self._cycles is self._symmetries.cycles else []

    def steps(self) -> Steps:
        """Units of small order come first, for one that fails rules out every group that holds it."""
        if self._symmetries.orbit_count() > 1 + MOST_OFF_CYCLE or self._problem.length > LONGEST_CYCLE:
            return
        yield 5e-6 * self._problem.length
        cycles = self._symmetries.cycles
        if cycles is self._cycles or len(cycles) != 1:
            return
        n = len(cycles[0])
        if n < self._problem.length - MOST_OFF_CYCLE:
            return
        self._cycles, self._group, failed = cycles, {1}, set[int]()
        units = [unit for unit in range(2, n) if gcd(unit, n) == 1]
        orders = {unit: _order(unit, n) for unit in units}
        # The size of the field is a multiplier of most codes.
        likely = [pow(self._problem.p, e, n) for e in range(1, self._problem.width + 1)][::-1]
        for unit in [*likely, *sorted(units, key=orders.__getitem__)]:
            if unit not in orders or unit in self._group or failed & (larger := _generated(self._group, unit, n)):
                continue
            permutation = list(range(self._problem.length))
            for place, symbol in enumerate(cycles[0]):
                permutation[symbol] = cycles[0][place * unit % n]
            yield self._costs.refutation
            holds = self._symmetries.add(permutation, [])
            if not holds and self._costs.can_solve_for_maps:
                yield self._costs.local_maps
                holds = self._symmetries.add_with_some_maps(permutation)
            if holds:
                self._group = larger
            else:
                failed.add(unit)
