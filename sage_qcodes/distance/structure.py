"""What is known of a problem's structure. Each piece is proved from the matrix before it is kept."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain, islice

from sage_qcodes.distance.linear import Digits
from sage_qcodes.distance.multipliers import Multipliers
from sage_qcodes.distance.native import Problem, SymmetryTester, WindowPlanner
from sage_qcodes.distance.permutations import Permutation, multipliers, shifts, suborbit_leaders
from sage_qcodes.distance.residues import CASES, Residues, weight_residues
from sage_qcodes.distance.scalars import Scalars, find_scalars
from sage_qcodes.distance.sparse_structure import SparseStructure, light_weight
from sage_qcodes.distance.structure_costs import LONGEST_STEP, Costs, Steps
from sage_qcodes.distance.symmetries import Symmetries, Symmetry
from sage_qcodes.distance.thinning import SPARSE_DENSITY, Thinning

EARLY_THINNINGS = 4  # the others wait until the symmetries are known
CLEAR_GAIN = 0.8  # on the mean weight of the checks


class Structure:
    """Looks for structure in steps, cheap and likely ones first, so that a small search is not kept waiting."""

    def __init__(self, problem: Problem, hints: Sequence[Permutation] = ()) -> None:
        self._problem, self._hints, self._costs = problem, hints, Costs(problem)
        self.residues = Residues()
        self.scalars: Scalars | None = None
        self.suborbits = list(range(problem.length))
        self.thinning = Thinning(problem)
        self.equivalences: dict[Structure, Symmetry] = {}  # proved maps to other problems
        self._symmetries = Symmetries(problem)
        self._multipliers = Multipliers(problem, self._symmetries, self._costs)
        self._is_sparse = problem.rank > 0 and self.thinning.weight <= light_weight(problem)  # as it was given
        self._light: SparseStructure | None = None
        self._failed_comparisons: set[tuple[Structure, int, int]] = set()
        self._spent, self._finds, self._reports = 0.0, 0, True
        self._steps = self._all_steps()
        self._next_cost: float | None = 0.0

    @property
    def generators(self) -> list[Symmetry]:
        return self._symmetries.generators

    @property
    def symmetries(self) -> list[list[int]]:
        """The permutations of the ``generators``."""
        return self._symmetries.permutations()

    @property
    def orbits(self) -> list[int]:
        """For each symbol, the least one in its orbit."""
        return self._symmetries.orbits

    @property
    def cycles(self) -> list[list[int]]:
        """Of the symmetry that suits the window search best."""
        return self._symmetries.cycles

    @property
    def multipliers(self) -> list[int]:
        """The group of those of the only cycle, if there are any but 1."""
        return self._multipliers.group

    @property
    def light_checks(self) -> Digits | None:
        """Light rows that span the checks, with the redundant ones that were found."""
        if self._light and self._light.light_checks is not None and self._lighter_recovered_checks() is None:
            return self._light.light_checks
        return self.thinning.checks

    @property
    def light_excluded(self) -> Digits | None:
        """Light excluded words, which need not span them all."""
        return self._light.light_excluded if self._light else None

    def examine(self, seconds: float) -> bool:
        """Go on until something is found, which is True, or until ``seconds`` in all are spent."""
        before = self._knowledge()
        while self._next_cost is not None and self._spent + self._next_cost <= seconds:
            self._spent += self._next_cost
            self._next_cost = next(self._steps, None)
            if self._reports and self._knowledge() != before:
                break
        return self._knowledge() != before

    def inform(self, window: WindowPlanner) -> None:
        """Hand the window search what it can use."""
        window.use_cycles(self.cycles)
        window.use_multipliers(self.multipliers)
        if self.scalars:
            window.use_scalars(*self.scalars)

    def describe(self) -> list[str]:
        """What was found, in words."""
        notes = []
        if self.residues.modulus > 1:
            values = " or ".join(map(str, sorted(self.residues.values)))
            notes.append(f"weights {values} modulo {self.residues.modulus}")
        if self.scalars:
            notes.append(f"linear over GF({self._problem.p**self.scalars.degree})")
        if self.generators:
            count = self._symmetries.orbit_count()
            notes.append(f"symmetries with {count} orbit{'s' if count > 1 else ''}")
        if self.thinning.checks is not None:
            notes.append(f"recovered checks of mean weight {self.thinning.weight:.3g}")
        return notes

    def equivalent_to(self, other: "Structure", seconds: float) -> bool:
        """True only if a map that keeps weights takes this problem to the other, and was found within ``seconds``."""
        if self._shape != other._shape or self._comparison(other) in self._failed_comparisons:
            return False
        if other in self.equivalences:
            return True
        mine, theirs, n = self._sparse(), other._sparse(), self._problem.length
        if seconds < (mine.comparison_seconds(theirs) if mine and theirs else n * self._costs.refutation):
            return False
        tester = SymmetryTester(self._problem, other._problem)
        guesses = (Symmetry(list(guess), []) for guess in multipliers(n) if tester.holds(guess))
        if found := mine.equivalence(theirs, tester) if mine and theirs else next(guesses, None):
            self.equivalences[other] = found
        else:
            self._failed_comparisons.add(self._comparison(other))
        return found is not None

    def find_multipliers(self) -> None:
        """Refine the orbits into ``suborbits``, under symmetries that fix symbol 0. The support search gains by it."""
        n, symmetries = self._problem.length, self._symmetries
        self.suborbits = suborbit_leaders(n, symmetries.permutations())
        for multiplier in multipliers(n) if not any(self.orbits) else ():
            if self.suborbits[multiplier[1]] != 1 and symmetries.add(multiplier, []):
                self.suborbits = suborbit_leaders(n, symmetries.permutations())

    @cached_property
    def _shape(self) -> tuple[int, ...]:
        problem = self._problem
        return problem.p, problem.width, problem.length, problem.rank, len(problem.tests())

    def _comparison(self, other: "Structure") -> tuple["Structure", int, int]:
        """Changes when a comparison with ``other`` has a new chance."""
        return other, self._row_changes(), other._row_changes()

    def _sparse(self) -> SparseStructure | None:
        if self._light is None and self._is_sparse:
            self._light = SparseStructure(self._problem, self._problem.given(), self._symmetries)
        return self._light

    def _lighter_recovered_checks(self) -> Digits | None:
        is_lighter = self._light is None or self.thinning.weight < CLEAR_GAIN * self._light.check_weight()
        return self.thinning.checks if is_lighter else None

    def _row_changes(self) -> int:
        return self._light.changes if self._light else 0

    def _knowledge(self) -> tuple[int, ...]:
        return self._finds, len(self.generators), self._row_changes()

    def _all_steps(self) -> Steps:
        problem, costs = self._problem, self._costs
        if self._is_sparse:
            yield 1e-4 + 2e-9 * (problem.width * problem.length) ** 2
        if sparse := self._sparse():
            self._reports = False  # a plan made halfway would be wasted
            yield from sparse.first_steps()
        if (problem.p, problem.width) in CASES:
            yield costs.residues
            self.residues = weight_residues(problem)
            self._finds += self.residues.modulus > 1
        self._reports = True
        has_scalars = problem.width > 1 and problem.window_obstacle() is None
        elimination = costs.elimination(problem.rank)
        batches = self.thinning.batches(int(LONGEST_STEP / elimination) if elimination <= LONGEST_STEP else 0)
        if self._wants_guesses() and self.thinning.weight < SPARSE_DENSITY * problem.length:  # likely an echelon form
            yield from self._thin(islice(batches, EARLY_THINNINGS))
        yield from self._guesses(has_scalars and costs.uniform_maps <= LONGEST_STEP)
        yield from self._find_multipliers()
        yield from self._thin(islice(batches, EARLY_THINNINGS))
        if costs.can_solve_for_maps:
            yield from self._guesses_with_maps(has_scalars)
        yield from self._find_multipliers()
        yield from self._thin(batches)
        if (recovered := self._lighter_recovered_checks()) is not None:
            sparse = self._light = SparseStructure(problem, recovered, self._symmetries)
            self._finds += 1
            yield from sparse.first_steps()
        if sparse:
            yield from sparse.later_steps()

    def _wants_guesses(self) -> bool:
        return self._light is None or self._light.wants_more()

    def _guesses(self, with_scalars: bool) -> Steps:
        symmetries = self._symmetries
        for number, guess in enumerate(chain(self._hints, shifts(self._problem.length)), -len(self._hints)):
            if number > 1 and (not any(self.orbits) or not self._wants_guesses()):
                return
            yield self._costs.refutation
            if symmetries.joins_orbits(guess):
                symmetries.add(guess, [])
            if number == 1 and with_scalars:
                yield self._costs.uniform_maps
                self._find_scalars(uniform=True)

    def _guesses_with_maps(self, with_scalars: bool) -> Steps:
        symmetries, problem = self._symmetries, self._problem
        for number, guess in enumerate(chain(self._hints, shifts(problem.length)), -len(self._hints)):
            if number > 0 and (symmetries.is_cyclic() or not self._wants_guesses()):
                return
            if symmetries.joins_orbits(guess) if number < 0 else symmetries.has_better_cycles(guess):
                yield self._costs.local_maps
                symmetries.add_with_some_maps(guess)
            if number == 0 and with_scalars and not (self.scalars and self.scalars.degree == problem.width):
                yield self._costs.local_maps
                self._find_scalars(uniform=False)

    def _thin(self, batches: Iterable[int]) -> Steps:
        for rounds in batches:
            yield 1e-4 + rounds * self._costs.elimination(self._problem.rank)
            self._finds += self.thinning.run(rounds)

    def _find_multipliers(self) -> Steps:
        before, self._reports = self.multipliers, False
        yield from self._multipliers.steps()
        self._finds, self._reports = self._finds + (self.multipliers != before), True

    def _find_scalars(self, uniform: bool) -> None:
        scalars = find_scalars(self._problem, self._symmetries.tester, uniform)
        if scalars and not (self.scalars and self.scalars.degree >= scalars.degree):
            self.scalars = scalars
            self._finds += 1
