"""The proved symmetries of a problem, held as a few generators."""

from functools import cached_property
from itertools import islice
from typing import NamedTuple

from sage_qcodes.distance.native import Problem, SymmetryTester
from sage_qcodes.distance.permutations import Permutation, joined_orbits, long_cycles, random_products

MOST_GENERATORS = 16  # beyond these, only one that joins orbits is kept
SAMPLES = 16


class Symmetry(NamedTuple):
    """A permutation of the symbols after a map on each, as :class:`SymmetryTester` takes them."""

    permutation: list[int]
    maps: list[int]  # none stand for the identity


class Symmetries:
    """Nothing gets into ``generators`` but by :meth:`add` and :meth:`add_with_some_maps`, which prove it."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.generators: list[Symmetry] = []
        self.orbits = list(range(problem.length))
        self._cycles: list[list[int]] = []
        self._considered = 0  # generators, for the cycles

    @property
    def cycles(self) -> list[list[int]]:
        """Of the element that suits the window search best, among the generators and some of their products."""
        if self._considered < len(self.generators) and self._worth(self._cycles) < self._problem.length:
            elements = self.permutations()[self._considered :]
            if len(self.generators) > 1:
                elements += [element.tolist() for element in islice(random_products(self.permutations()), SAMPLES)]
            self._cycles = max([self._cycles, *map(long_cycles, elements)], key=self._worth)
            self._considered = len(self.generators)
        return self._cycles

    @cached_property
    def tester(self) -> SymmetryTester:
        return SymmetryTester(self._problem)

    def permutations(self) -> list[list[int]]:
        return [generator.permutation for generator in self.generators]

    def orbit_count(self) -> int:
        return len(set(self.orbits))

    def joins_orbits(self, permutation: Permutation) -> bool:
        return [self.orbits[image] for image in permutation] != self.orbits

    def add(self, permutation: Permutation, maps: list[int]) -> bool:
        """Whether it is a symmetry. If so it becomes a generator, unless there are enough."""
        if not self.tester.holds(permutation, maps):
            return False
        symmetry, has_room = Symmetry(list(permutation), maps), len(self.generators) < MOST_GENERATORS
        if self.joins_orbits(permutation) or (has_room and symmetry not in self.generators):
            self.generators.append(symmetry)
            self.orbits = joined_orbits(self.orbits, permutation)
        return True

    def add_with_some_maps(self, permutation: Permutation) -> bool:
        maps = self.tester.some_maps(permutation)
        return bool(maps) and self.add(permutation, maps)

    def is_cyclic(self) -> bool:
        """Whether one cycle holds every symbol, so that no shift could add anything."""
        return not any(self.orbits) and self._worth(self.cycles) == self._problem.length

    def has_better_cycles(self, permutation: Permutation) -> bool:
        return self._worth(long_cycles(permutation)) > self._worth(self.cycles)

    def _worth(self, cycles: list[list[int]]) -> float:
        """Roughly the gain: each symbol that is left off the circle costs a little."""
        return len(cycles[0]) * 0.8 ** (self._problem.length - len(cycles[0]) * len(cycles)) if cycles else 1
