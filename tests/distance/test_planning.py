"""The planner: equivalent sides, runs that are cut short, checkpoints, and the time that planning takes."""

import json
import math
import shutil
from pathlib import Path

import numpy as np
import pytest

from sage_qcodes.distance import planner, solver, trials
from sage_qcodes.distance.native import ClusterPlanner, Problem, Search, WindowPlanner, window_extension_seconds
from sage_qcodes.distance.options import Options
from sage_qcodes.distance.pacing import Pace
from sage_qcodes.distance.planner import split
from sage_qcodes.distance.solver import Solver
from tests.distance.cluster_cases import known_bicycle, two_block, whole_code
from tests.distance.problems import hard_problem, problem_of, random_word, solve

STORED = Path(__file__).parents[1] / "stored" / "checkpoint-1-cluster.json"


def shuffled_code(x_checks, z_checks):
    columns = np.random.default_rng(0).permutation(x_checks.shape[1])
    return Problem(2, 2, *whole_code(x_checks[:, columns], z_checks[:, columns], 2))


@pytest.fixture
def searches(monkeypatch):
    """The part and the plan of each exhaustive search."""
    seen, exhaust = [], Solver._exhaust

    def record(self, part, plan, **keywords):
        seen.append((part, plan))
        exhaust(self, part, plan, **keywords)

    monkeypatch.setattr(Solver, "_exhaust", record)
    return seen


@pytest.fixture
def model_clock(monkeypatch):
    """The solver's time passes as the cost model says, and a search that would pass the deadline gives nothing."""
    now, run = [0.0], Solver._run

    def charged(self, part, job, preliminary):
        now[0] += job.plan.seconds
        return run(self, part, job, preliminary) if now[0] <= self._deadline else None

    monkeypatch.setattr(solver, "monotonic", lambda: now[0])
    monkeypatch.setattr(solver, "Runner", lambda options, _, tick, real=solver.Runner: real(options, math.inf, tick))
    monkeypatch.setattr(Solver, "_run", charged)
    monkeypatch.setattr(solver.Watch, "overrun", lambda _: 1)


def test_one_of_two_equivalent_sides_is_searched_and_both_are_saved(searches, tmp_path):
    path = tmp_path / "run.json"
    assert solve(shuffled_code(*known_bicycle(288)), checkpoint=path) == 18
    assert len({part for part, _ in searches}) == 1
    assert [part["lower"] >= 17 for part in json.loads(path.read_text())["parts"]] == [True, True]


@pytest.mark.parametrize("algorithm", [None, "cluster"])
@pytest.mark.parametrize("order", [1, -1])
def test_sides_that_differ_are_both_searched(algorithm, order):
    """One X check is left out, and becomes a light logical operator on one side only."""
    x_checks, z_checks = known_bicycle(144)
    x_checks = x_checks[x_checks[:, 0] == 0]
    x_checks = np.vstack([x_checks, np.zeros((3, 144), dtype=np.int64)])
    sides = [solve(Problem(2, 1, *pair), "window") for pair in [(x_checks, z_checks), (z_checks, x_checks)]]
    assert sides[0] != sides[1]
    assert solve(shuffled_code(*[x_checks, z_checks][::order]), algorithm) == min(sides)


@pytest.mark.parametrize("seconds", [0.1, 0.4])
@pytest.mark.parametrize("equivalent", [True, False])
def test_a_run_that_is_cut_short_proves_what_its_time_allows(model_clock, monkeypatch, seconds, equivalent):
    random = np.random.default_rng(3)
    problem = shuffled_code(*two_block(random, 2, (9, 15), terms=4)[:2])
    if not equivalent:
        monkeypatch.setattr(Solver, "_absorb_others", lambda *_: False)
    run = Solver(problem, Options(threads=1, time_limit=seconds))
    bounds = run.solve()
    assert 8 < bounds.lower < bounds.upper
    # The next weight would have taken a good part of all the time.
    assert sum(part.plan(bounds.lower).seconds for part in run.parts if not part.stand_in) > seconds / 8


def test_an_estimate_grows_with_the_weight_far_past_the_trials():
    (part,) = split(Problem(2, 1, *known_bicycle(288)), (), "cluster", 2**30)
    estimates = [part.estimate(weight) for weight in (10, 20, 30, 40, 288)]
    assert estimates == sorted(set(estimates))
    assert estimates[-1] < math.inf


def test_the_pace_follows_long_searches_only():
    pace = Pace()
    pace.record(1e-4, 1)
    assert pace.factor() == 1
    pace.record(10, 30)
    assert pace.factor() == pytest.approx(3, rel=0.01)


def test_a_half_done_search_of_the_first_release_is_redone_because_that_is_quicker(searches, tmp_path):
    path, stored = Path(shutil.copy(STORED, tmp_path)), json.loads(STORED.read_text())
    problem = Problem(2, 1, *known_bicycle(288))
    bounds = Solver(problem, Options(time_limit=0, checkpoint=path)).solve()
    assert bounds.lower >= stored["parts"][0]["lower"] > 1
    assert bounds.witness == stored["witness"]
    assert json.loads(path.read_text())["running"] == stored["running"]
    assert solve(problem, checkpoint=path) == 18
    assert {plan.numbers[0] for _, plan in searches} == {7}


def test_a_half_done_search_of_the_first_release_can_be_continued(monkeypatch, tmp_path):
    path, stored = Path(shutil.copy(STORED, tmp_path)), json.loads(STORED.read_text())["running"]
    monkeypatch.setattr(solver, "CLEAR_GAIN", 0)
    monkeypatch.setattr(Solver, "_tick", lambda self, job: job.done != stored["done"] and 1 / 0)
    with pytest.raises(ZeroDivisionError):
        Solver(Problem(2, 1, *known_bicycle(288)), Options(threads=1, checkpoint=path)).solve()
    running = json.loads(path.read_text())["running"]
    assert running["plan"] == stored["plan"]
    assert running["done"][0][1] > stored["done"][0][1]


def test_the_units_of_a_cluster_plan_keep_their_meaning():
    """If a lightest word moved to another unit, a resumed search could take that unit for done."""
    problem, generators = Problem(2, 1, *known_bicycle(144)), two_block(np.random.default_rng(0), 2, (12, 6))[2]
    numbers = ClusterPlanner(problem, 1e9, generators=generators, without=["relaxation"]).plan(12).numbers
    numbers[3:5] = 4, 40
    search = Search(problem, numbers)
    holding = [unit for unit in range(40) if search.run(unit, unit + 1, math.inf)[1]]
    assert holding == [0, 2, 3, 4, 6, 7, 8, 9, 11, 12, 13, 33, 38]


def degenerate_problem():
    """Dense, but for many light excluded words."""
    random, n = np.random.default_rng(0), 64
    light = [random_word(random, 2, 2, n, (start + np.arange(4)) % n) for start in range(0, n, 2)]
    return problem_of(2, 2, random.integers(2, size=(24, 2 * n)), light)


def test_a_trial_tells_how_much_light_excluded_words_slow_the_window_search(monkeypatch):
    monkeypatch.setattr(trials, "STRETCH_SECONDS", math.inf)
    problem = degenerate_problem()
    plan = WindowPlanner(problem, 2**30).plan(11)
    search = Search(problem, plan.numbers)
    assert search.run(0, plan.units, math.inf) == (plan.units, None)
    whole = 1 + window_extension_seconds(search) / plan.seconds
    assert whole > 5
    assert whole / 3 < trials.window_lateness(problem, plan) < 3 * whole


def test_a_trial_leaves_the_model_of_a_random_code_alone():
    problem = hard_problem(72, 72)
    assert trials.window_lateness(problem, WindowPlanner(problem, 2**30).plan(13)) < 1.2


def test_the_outlook_takes_the_lateness_of_a_window_search_into_account(monkeypatch):
    def seconds(lateness):
        monkeypatch.setattr(planner, "window_lateness", lambda *_: lateness)
        return Solver(hard_problem(80, 84), Options(threads=1)).outlook().seconds

    assert seconds(7) == pytest.approx(7 * seconds(1))


def test_a_glance_at_a_short_search_leaves_the_structure_mostly_unexamined():
    glanced, surveyed = (Solver(hard_problem(60, 64), Options(threads=1)) for _ in range(2))
    assert glanced.glance() < 0.5
    surveyed.outlook()
    assert glanced.parts[0].structure._spent < surveyed.parts[0].structure._spent / 10
    assert glanced.solve().exact() == solve(hard_problem(60, 64))
