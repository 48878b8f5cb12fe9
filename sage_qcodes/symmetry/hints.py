"""
A code's group, as hints for the engine

The group costs about as much as listing the lightest words of the stabilizer or of the centralizer. So it pays for a
search that goes well beyond those: the distance of an impure code, or the logical operators above the distance. The
engine tests each hint, so the group of the words that were affordable serves even if it is too large.
"""

from collections.abc import Callable, Sequence
from itertools import islice
from math import comb
from threading import current_thread, main_thread
from time import monotonic

import numpy as np

from sage_qcodes.distance.linear import Digits
from sage_qcodes.distance.listing.group import worth
from sage_qcodes.distance.native import Problem, Search
from sage_qcodes.distance.options import Options
from sage_qcodes.distance.permutations import Permutation, random_products
from sage_qcodes.distance.solver import Solver
from sage_qcodes.stabilizers.value import Stabilizer
from sage_qcodes.symmetry.analysis import analyse, analysed
from sage_qcodes.symmetry.connected import Effort
from sage_qcodes.symmetry.limits import Allowance, GroupLimitError
from sage_qcodes.symmetry.local_groups import local_group
from sage_qcodes.symmetry.moves import Move

SHARE = 0.03  # of the estimate for the search
LEAST_SECONDS, MOST_SECONDS = 0.02, 5.0
PRODUCTS = 60
LONG_SEARCH = 2**28  # patterns of half the weight sought
DENSITY, GLANCE_SECONDS = 1 / 8, 1e-4


def _useful(generators: list[Digits]) -> list[list[int]]:
    """The product that suits the window search best, among some random ones, and then the generators."""
    moving = [images for images in generators if (images != np.arange(len(images))).any()]
    if not moving:
        return []
    best = max((images.tolist() for images in [*moving, *islice(random_products(moving), PRODUCTS)]), key=worth)
    return [best, *(images.tolist() for images in moving)]


def group_hints(stabilizer: Stabilizer, seconds: float = 0, threads: int = 1) -> list[list[int]]:
    """Permutations from the group, if it is known, or shows itself in a small share of a search of ``seconds``."""
    if current_thread() is not main_thread():  # GAP runs on no other, and bliss keeps its time limit on no other
        return []
    allowed, analysis = min(SHARE * seconds, MOST_SECONDS), analysed(stabilizer)
    sighted: list[list[Move]] = [[]]
    if analysis is None and allowed >= LEAST_SECONDS:
        effort = Effort(Options(threads=threads), Allowance(allowed, looks_ahead=False), sighted.append)
        try:
            analysis = analyse(stabilizer, local_group(stabilizer.field, "clifford"), (), effort)
        except GroupLimitError:
            return _useful([move.images for move in sighted[-1] if len(move.images) == stabilizer.n])
    return _useful([move.images for move in analysis.generators()]) if analysis else []


def _is_dense_and_hard(problem: Problem) -> bool:
    """A glance. The engine finds the symmetries of sparse checks by itself."""
    if problem.p**problem.rank < LONG_SEARCH**2 or problem.check_weight() < DENSITY * problem.length:
        return False
    plan = problem.plan_information_sets(problem.length, GLANCE_SECONDS, 0)
    _, word = Search(problem, plan.numbers).run(0, plan.units, 0.1)
    half = problem.weight(word) // 2 if word else 0
    return comb(problem.length, half) * (problem.p**problem.width - 1) ** half >= LONG_SEARCH


def solver_with_group(
    stabilizer: Stabilizer, build: Callable[[Sequence[Permutation]], Solver], options: Options
) -> Solver:
    """The solver that ``build`` makes from further hints, with the code's group if that pays."""
    if options.algorithm or analysed(stabilizer):
        return build(() if options.algorithm else group_hints(stabilizer))
    started, engine = monotonic(), build(())
    if (
        options.stop_below
        or SHARE * options.time_limit < 1
        or not any(_is_dense_and_hard(p.problem) for p in engine.parts)
    ):
        return engine
    seconds = engine.glance()  # the solver keeps what it learns
    if all(len(set(part.structure.orbits)) == 1 for part in engine.parts):
        return engine
    found = group_hints(stabilizer, min(seconds, options.time_limit), options.threads)
    if not found:
        return engine
    options.time_limit -= monotonic() - started
    return build(found)
