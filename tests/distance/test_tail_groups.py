"""Joins that are bucketed by a part of the tail, and the bound on the first symbols of a tail."""

from itertools import combinations
from math import inf

import numpy as np
import pytest
from sage.all import GF

from sage_qcodes import qcodes
from sage_qcodes.distance.listing.lister import Lister
from sage_qcodes.distance.native import Search, WindowPlanner
from sage_qcodes.distance.options import Options
from sage_qcodes.stabilizers.problems import distance_problem
from tests.distance.problems import identity_maps, invariant_span, planted, problem_of, random_word, run_all
from tests.distance.test_multipliers import WITH_TAIL, powers, tailed_plan


def plan_with_groups(n, limit, blocks, outside, groups, size):
    """One join for each weight, with these groups wherever the search finds them sound."""
    numbers = [1, limit, 1, n, blocks, blocks, outside, *range(n)]
    for _ in range(blocks):
        numbers.append(limit)
        for weight in range(1, limit + 1):
            numbers += [n] * (weight // 2) + [0] * (weight - weight // 2)
            for left in range(weight + 1):
                numbers += [3, 0, 0, 0, 1, 1, 400, 1] if left == weight // 2 else [0]
    return numbers + [groups, size] * (blocks * limit)


def split_off_groups(numbers, n):
    """A plan without scalars as far as its joins go, and the number and size of each join's groups."""
    at, joins = 7 + n + 2 * (numbers[0] == WITH_TAIL), 0
    for _ in range(numbers[5]):
        heaviest, at = numbers[at], at + 1
        for weight in range(1, heaviest + 1):
            at += weight
            for _ in range(weight + 1):
                at, joins = (at + 8, joins + 1) if numbers[at] else (at + 1, joins)
    return numbers[:at], list(zip(numbers[at::2], numbers[at + 1 :: 2], strict=True)) or [(1, 0)] * joins


GROUPS = [(1, 0), (1, 1), (1, 2), (1, 4), (2, 1), (2, 2), (2, 3), (2, 4), (3, 2), (3, 3), (4, 2)]


@pytest.mark.parametrize(
    ("p", "width", "n", "weight", "blocks", "outside"),
    [
        (2, 1, 12, 4, 5, 7),
        (2, 2, 11, 4, 11, 6),
        (3, 1, 12, 5, 6, 6),
        (11, 1, 17, 3, 4, 13),  # the filter shows eight symbols, which are not the whole tail
        (5, 2, 16, 3, 16, 12),
    ],
)
def test_the_only_word_is_found_on_every_support(p, width, n, weight, blocks, outside):
    random = np.random.default_rng([p, n])
    plans = [plan_with_groups(n, weight, blocks, outside, *groups) for groups in GROUPS]
    for support in combinations(range(n), weight):
        problem = problem_of(p, width, [random_word(random, p, width, n, support)])
        assert all(run_all(problem, plan) for plan in plans), support


def test_a_word_is_found_where_the_window_has_places_inside_the_tail():
    """An excluded word on an arc keeps the first symbol of the arc in the window, however late it comes."""
    p, n, weight, random = 11, 13, 4, np.random.default_rng(0)
    plans = [plan_with_groups(n, weight, weight + 1, 7, *groups) for groups in GROUPS]
    for support in combinations(range(n), weight):
        arcs = [random_word(random, p, 1, n, np.arange(start, start + 3) % n) for start in support[1::2]]
        problem = problem_of(p, 1, [random_word(random, p, 1, n, support)], arcs)
        assert all(run_all(problem, plan) for plan in plans), support


def test_groups_lose_no_word_that_a_circle_with_a_tail_promises_to_reach():
    n, limit, random = 19, 5, np.random.default_rng(1)
    numbers, joins = split_off_groups(tailed_plan(n, powers(n, 4), 9, limit)[1], n)
    assert numbers[0] == WITH_TAIL
    numbers[6] += 2  # two symbols of the circle are outside too
    order, (tail, most), found = numbers[7 : 7 + n], numbers[7 + n : 9 + n], 0
    blocks, length = numbers[4], numbers[3]
    firsts = [length // blocks * (-(-j * blocks // most) - 1) if j <= most else n - tail for j in range(1, limit + 1)]
    for positions in combinations(range(n), limit):
        # A word that lies wholly in the tail would make its symbols dependent.
        if all(np.greater_equal(positions, firsts)) and positions[0] < n - tail and random.random() < 0.2:
            problem = problem_of(127, 1, [random_word(random, 127, 1, n, [order[i] for i in positions])])
            assert all(run_all(problem, numbers + [*groups] * len(joins)) for groups in GROUPS), positions
            found += 1
    assert found > 20


def test_each_unit_finds_the_same_whether_run_alone_or_in_turn():
    p, n, random = 3, 14, np.random.default_rng(2)
    numbers = plan_with_groups(n, 4, 5, 8, 2, 2)
    for _ in range(20):
        problem = problem_of(p, 1, [random_word(random, p, 1, n, random.choice(n, 4, replace=False))])
        kept = Search(problem, numbers)
        units = random.permutation(kept.units).tolist()
        outcomes = [kept.run(unit, unit + 1, inf) for unit in units]
        assert outcomes == [Search(problem, numbers).run(unit, unit + 1, inf) for unit in units]
        assert any(word for _, word in outcomes)


@pytest.mark.parametrize(
    ("p", "width", "n", "dimension", "weight"), [(2, 2, 72, 72, 13), (3, 2, 44, 42, 11), (5, 2, 30, 28, 9)]
)
def test_the_planner_buckets_long_searches_and_loses_no_word(p, width, n, dimension, weight):
    random = np.random.default_rng([p, n])
    for _ in range(3):
        rows = planted(random, p, width, n, dimension, random.choice(n, weight, replace=False))
        problem = problem_of(p, width, rows)
        numbers = WindowPlanner(problem, 2**30).plan(weight).numbers
        assert any(groups > 1 and size for groups, size in split_off_groups(numbers, n)[1])
        assert problem.weight(run_all(problem, numbers)) <= weight


def test_groups_lose_no_word_of_a_code_that_is_linear_over_a_larger_field():
    n, random = 66, np.random.default_rng(3)
    maps = identity_maps(n, 2) @ [[0, 1], [1, 1]]
    for _ in range(5):
        rows = planted(random, 2, 2, n, 28, random.choice(n, 14, replace=False))
        problem = problem_of(2, 2, invariant_span(rows, 2, range(n), maps))
        planner = WindowPlanner(problem, 2**30)
        planner.use_scalars(2, maps.ravel().tolist())
        numbers = planner.plan(14).numbers
        assert any(size for _, size in split_off_groups([1, 14, 1, *numbers[3 + maps.size :]], n)[1])
        assert problem.weight(run_all(problem, numbers)) <= 14


def test_a_plan_with_groups_for_only_some_joins_is_refused():
    with pytest.raises(ValueError, match="does not fit"):
        Search(problem_of(2, 1, [[1] * 12]), plan_with_groups(12, 4, 5, 7, 2, 2)[:-2])


@pytest.mark.parametrize(("q", "n", "k", "limit"), [(2, 48, 22, 8), (3, 28, 12, 8)])
def test_bucketed_joins_find_as_many_words_as_the_macwilliams_identity_counts(q, n, k, limit):
    code = qcodes.RandomCode(GF(q), n, k, seed=1)
    problem = distance_problem(code.stabilizer, pure=True)
    assert any(size for _, size in split_off_groups(WindowPlanner(problem, 2**31).plan(limit).numbers, n)[1])
    counts = Lister(problem, Options("window", 1, memory_limit=2**31), ()).counts(limit)
    assert counts[1:] == code.centralizer_weight_distribution()[1 : limit + 1]
    assert counts[-1] > 1000
