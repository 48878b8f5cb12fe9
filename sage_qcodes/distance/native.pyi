from collections.abc import Iterator, Sequence
from typing import Any

from numpy.typing import NDArray

from sage_qcodes.distance.plans import Plan

def digit_type(p: int) -> Any: ...
def echelon(array: NDArray[Any], p: int) -> NDArray[Any]: ...
def kernel(array: NDArray[Any], p: int) -> NDArray[Any]: ...
def product(left: NDArray[Any], right: NDArray[Any], p: int) -> NDArray[Any]: ...
def modulo(array: NDArray[Any], subspace: NDArray[Any], p: int) -> NDArray[Any]: ...
def instruction_sets() -> list[str]:
    """The kernels that this processor runs, fastest first."""

def use_instruction_set(name: str) -> None:
    """Choose the kernels of later searches; the default is the fastest."""

class Problem:
    """
    Find the fewest nonzero symbols in a word over GF(p) that passes ``checks`` and lies outside the span of
    ``excluded``. Such a word *counts*. A symbol is ``width`` consecutive columns.
    """

    p: int
    length: int
    width: int
    rank: int
    def __init__(self, p: int, width: int, checks: NDArray[Any], excluded: NDArray[Any]) -> None: ...
    @staticmethod
    def with_tests(
        p: int, width: int, checks: NDArray[Any], tests: NDArray[Any], excluded: NDArray[Any] | None = None
    ) -> Problem:
        """A word counts if some row of ``tests`` is not zero on it. ``excluded`` may name light words that do not."""

    def given_tests(self) -> NDArray[Any]:
        """A basis of the tests modulo the checks: as they came, if they were one."""

    def given_excluded(self) -> NDArray[Any]:
        """The excluded words of up to 64 symbols, as they came. They need not span."""

    def given(self) -> NDArray[Any]:
        """The checks as they came."""

    def checks(self) -> NDArray[Any]:
        """Their echelon form."""

    def tests(self) -> NDArray[Any]:
        """Rows that all vanish on a word that passes the checks only if it is excluded."""

    def code(self) -> NDArray[Any]: ...
    def excluded(self) -> NDArray[Any]: ...
    def check_weight(self) -> float:
        """The mean number of symbols in a given check."""

    def lighter_checks(self, checks: NDArray[Any] | None, rounds: int, seed: int) -> NDArray[Any]:
        """The lightest basis, in order of weight, among ``checks`` (or the given ones) and random echelon forms."""

    def counts(self, word: Sequence[int]) -> bool: ...
    def weight(self, word: Sequence[int]) -> int: ...
    def summands(self) -> Iterator[tuple[Problem, list[int]]]:
        """The direct summands in which a word counts, each with its columns in this problem; padding is -1."""

    def window_obstacle(self) -> str | None: ...
    def plan_supports(self, limit: int, orbit: Sequence[int], suborbit: Sequence[int]) -> Plan: ...
    def plan_cluster(self, limit: int, orbit: Sequence[int], memory: float, checks: NDArray[Any] | None = None) -> Plan:
        """``checks``, here and below, is a basis to use in place of the given checks. The plan carries it."""

    def plan_graph(self, limit: int, memory: float, checks: NDArray[Any] | None = None) -> Plan: ...
    def plan_information_sets(self, limit: int, seconds: float, seed: int) -> Plan: ...

def plan_scored_walks(
    problem: Problem, limit: int, seconds: float, seed: int, generators: Sequence[tuple[Sequence[int], Sequence[int]]]
) -> Plan:
    """``generators`` are symmetries, each a permutation and its maps. Too short a time gives no units."""

def light_rows(rows: NDArray[Any], p: int, width: int, rounds: int, seed: int) -> NDArray[Any]:
    """The words of the span that are no sum of lighter ones, as far as some echelon forms show them; lightest first."""

class SymmetryTester:
    def __init__(self, problem: Problem, target: Problem | None = None) -> None: ...
    def holds(self, permutation: Sequence[int], maps: Sequence[int] = ()) -> bool: ...
    def candidate_maps(self, permutation: Sequence[int], uniform: bool) -> NDArray[Any]: ...
    def some_maps(self, permutation: Sequence[int]) -> list[int]: ...

class WindowPlanner:
    def __init__(self, problem: Problem, memory: float) -> None: ...
    def use_cycles(self, cycles: Sequence[Sequence[int]]) -> None: ...
    def use_scalars(self, degree: int, generator: Sequence[int]) -> None: ...
    def use_multipliers(self, group: Sequence[int], always: bool = False) -> None:
        """The whole group of proved multipliers of the only cycle, after ``use_cycles``. ``always`` is for tests."""

    def use_memory(self, memory: float) -> None: ...
    def estimate_seconds(self, limit: int, patience: float = ...) -> float:
        """Too high, if the ``patience`` in seconds was too short to weigh buckets and multipliers."""

    def plan(self, limit: int) -> Plan: ...
    def plan_random(self, limit: int, seconds: float, seed: int) -> Plan: ...

def window_extension_seconds(search: Search) -> float:
    """By the cost model, for the pairs that a window search has extended so far."""

CLUSTER_RULES: tuple[str, ...]

class ClusterPlanner:
    """
    Plans the pruned cluster search. ``checks`` must span the checks; ``excluded`` are light words that do not count;
    ``generators`` are symmetries, as :meth:`SymmetryTester.holds` takes them. By default the rows are those given to
    the problem. A search proves all three before it starts. ``without`` names ``CLUSTER_RULES`` to leave out.
    """

    def __init__(
        self,
        problem: Problem,
        memory: float,
        checks: NDArray[Any] | None = None,
        excluded: NDArray[Any] | None = None,
        generators: Sequence[tuple[Sequence[int], Sequence[int]]] = (),
        without: Sequence[str] = (),
    ) -> None: ...
    def estimate(self, limit: int, effort: float, most: float) -> float:
        """Seconds on one thread, or something above ``most``, from trial runs of up to about ``effort`` seconds."""

    def plan(self, limit: int, effort: float = 0) -> Plan: ...

def cluster_nodes(search: Search) -> int:
    """How many partial words a pruned cluster search has entered."""

class Search:
    """One thread's worker on a plan. Only ``cancel`` may be called while it runs."""

    units: int
    def __init__(self, problem: Problem, numbers: Sequence[int]) -> None: ...
    def run(self, begin: int, end: int, seconds: float) -> tuple[int, list[int] | None]:
        """How many units from ``begin`` on were finished in the time, and a word within the limit if one was found."""

    def cancel(self) -> None: ...

class WeightCounter:
    units: int
    words_in_unit: int
    def __init__(self, p: int, width: int, basis: NDArray[Any]) -> None: ...
    def count(self, begin: int, end: int) -> list[int]: ...

class OrbitSet:
    """Words of the weights from ``least`` to ``limit``, one for each orbit; see ``kernels/listing/orbit_set.h``."""

    depth: int
    def __init__(
        self,
        problem: Problem,
        images: NDArray[Any],
        maps: NDArray[Any],
        least: int,
        limit: int,
        memory: float,
        depth: int,
        residue: int,
    ) -> None: ...
    def add(self, words: NDArray[Any]) -> None: ...
    def take_words(self, most: int, whole: bool) -> NDArray[Any]: ...
    def take_counts(self) -> list[int]: ...

class TappedProblem(Problem):
    """A copy of a summand whose searches find nothing, but report every word that they meet to a set."""

    def __init__(self, summand: Problem, columns: Sequence[int]) -> None: ...
    def report_to(self, target: OrbitSet | None) -> None: ...
