"""The window search under plans that the planner would not choose, and on every instruction set."""

import numpy as np
import pytest

from sage_qcodes.distance import native
from sage_qcodes.distance.native import Search, WindowPlanner
from tests.distance.problems import (
    brute_force,
    identity_maps,
    invariant_span,
    planted,
    problem_of,
    random_case,
    random_word,
    run_all,
)

# Generators of GF(4), GF(8), GF(9) and GF(25).
FIELDS = [(2, [[0, 1], [1, 1]]), (2, [[0, 0, 1], [1, 0, 1], [0, 1, 0]]), (3, [[0, 2], [1, 0]]), (5, [[0, 2], [1, 0]])]


@pytest.fixture(params=native.instruction_sets())
def instruction_set(request):
    native.use_instruction_set(request.param)
    yield
    native.use_instruction_set(native.instruction_sets()[0])


def arbitrary_plan(random, problem, limit, scalars=(1,)):
    """Any circle, cuts, tunings and groups must find the same words. The layout is that of window_search.h."""
    n, pick = problem.length, lambda low, high: int(random.integers(low, high + 1))
    length = pick(max(1, n - 2), n)
    blocks = pick(1, length)
    numbers = [1, limit, *scalars, length, blocks, blocks, pick(n // 3, n), *random.permutation(n).tolist()]
    groups = []
    for _ in range(blocks):
        numbers.append(limit)
        for weight in range(1, limit + 1):
            numbers += [pick(0, n) for _ in range(weight)]
            for _ in range(weight + 1):
                digits = 4 if problem.p < 5 else 2
                numbers += [pick(1, 5), pick(0, 1), pick(0, 3), pick(0, 3), pick(0, digits), pick(0, digits)]
                numbers += [pick(20, 400), pick(1, 3)]
                groups += [pick(1, min(n, limit - weight + 2)), pick(0, min(n, 3))]
    return numbers + groups * pick(0, 1)


@pytest.mark.parametrize(
    ("p", "width"), [(2, 1), (2, 2), (2, 4), (2, 9), (3, 1), (3, 2), (3, 5), (5, 1), (7, 2), (11, 1)]
)
def test_every_plan_finds_the_lightest_word_and_no_lighter(p, width, instruction_set):
    random, tried = np.random.default_rng([p, width]), 0
    while tried < 25:
        code, excluded, least = random_case(random, p, width, 3000)
        if (p**width - 1) ** least > 1000:
            continue
        problem, tried = problem_of(p, width, code, excluded), tried + 1
        assert problem.weight(run_all(problem, arbitrary_plan(random, problem, least))) == least
        assert least == 1 or run_all(problem, arbitrary_plan(random, problem, least - 1)) is None


@pytest.mark.parametrize(("p", "generator"), FIELDS)
def test_scalars_lose_no_word(p, generator, instruction_set):
    random, width, n = np.random.default_rng(p), len(generator), 8
    maps = identity_maps(n, width) @ generator
    for _ in range(15):
        rows = planted(random, p, width, n, 2 if p < 5 else 1, random.choice(n, 3, replace=False))
        rows = invariant_span(rows, p, range(n), maps)
        problem, least = problem_of(p, width, rows), brute_force(p, width, rows, rows[:0])
        plan = arbitrary_plan(random, problem, least, (width, *maps.ravel().tolist()))
        assert problem.weight(run_all(problem, plan)) == least


@pytest.mark.parametrize(
    ("p", "width", "n", "dimension", "weight"),
    [
        (2, 2, 60, 56, 10),
        (2, 2, 150, 200, 5),
        (2, 1, 140, 68, 12),
        (3, 2, 32, 30, 8),
        (3, 1, 60, 28, 10),
        (2, 4, 26, 48, 7),
        (5, 2, 22, 20, 7),
        (7, 2, 18, 16, 6),
        (2, 6, 16, 42, 6),
        (3, 4, 16, 28, 5),
        (13, 1, 30, 12, 9),
    ],
)
def test_a_word_planted_in_a_long_code_is_found(p, width, n, dimension, weight, instruction_set):
    random = np.random.default_rng([p, width, n])
    for support in (range(weight), range(0, n, n // weight)[:weight], random.choice(n, weight, replace=False)):
        problem = problem_of(p, width, planted(random, p, width, n, dimension, support))
        assert run_all(problem, WindowPlanner(problem, 2**30).plan(weight).numbers) is not None


def test_a_small_memory_changes_the_plan_and_not_the_answer():
    random = np.random.default_rng(5)
    problem = problem_of(2, 2, planted(random, 2, 2, 72, 72, random.choice(72, 13, replace=False)))
    ample, tight = (WindowPlanner(problem, memory).plan(13) for memory in (2**30, 2**19))
    assert tight.memory <= 2**19 < ample.memory
    assert run_all(problem, tight.numbers) is not None


def test_random_windows_find_a_planted_word():
    random = np.random.default_rng(6)
    problem = problem_of(2, 2, planted(random, 2, 2, 60, 56, random.choice(60, 9, replace=False)))
    assert problem.weight(run_all(problem, WindowPlanner(problem, 2**30).plan_random(9, 2.0, 1).numbers)) == 9


def test_a_plan_for_another_problem_is_refused():
    plan = WindowPlanner(problem_of(2, 1, [[1, 1, 1, 1, 1]]), 2**30).plan(3)
    with pytest.raises(ValueError, match="does not fit"):
        Search(problem_of(2, 1, [[1, 1, 1, 1]]), plan.numbers)


def test_an_unknown_instruction_set_is_refused():
    with pytest.raises(ValueError, match="does not run"):
        native.use_instruction_set("sve9")


@pytest.mark.parametrize(("p", "width"), [(2, 1), (2, 2), (3, 1), (5, 1)])
def test_the_only_light_word_that_counts_is_found_among_thousands_that_do_not(p, width):
    random, n = np.random.default_rng([p, width]), 40
    light = np.array([random_word(random, p, width, n, random.choice(20, 2, replace=False)) for _ in range(14)])
    for _ in range(5):
        word = random_word(random, p, width, n, 20 + random.choice(20, 7, replace=False))
        problem = problem_of(p, width, [word], light)
        assert problem.weight(run_all(problem, WindowPlanner(problem, 1e8).plan(7).numbers)) == 7
