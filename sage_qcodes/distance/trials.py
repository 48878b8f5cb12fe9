"""The time of a search, from trial runs on a part of it."""

from math import exp, log

from sage_qcodes.distance.native import ClusterPlanner, Problem, Search, window_extension_seconds
from sage_qcodes.distance.plans import Plan
from sage_qcodes.distance.structure import Structure

TRIAL_SHARE, LONGEST_TRIAL = 0.1, 0.1  # of the time spent so far; seconds
HORIZON, LEAST_HORIZON = 50, 0.05  # times the time spent so far, and seconds; a longer search gets no trial of its own
LEAST_GROWTH, GROWTH_SPAN = 1.3, 4  # of the time with each weight; the weights over which it is measured
HOPELESS_SECONDS = 1e15
WINDOW_STRETCHES, STRETCH_UNITS, STRETCH_SECONDS = 8, 4, 0.04


def window_lateness(problem: Problem, plan: Plan) -> float:
    """
    The factor by which a window search will pass its model, which takes tails to be random. It is judged by the pairs
    that pass the filter in some evenly spread stretches of its units, so a busy machine cannot raise it.
    """
    search, units = Search(problem, plan.numbers), 0
    for stretch in range(WINDOW_STRETCHES):
        begin = plan.units * (2 * stretch + 1) // (2 * WINDOW_STRETCHES)
        end = min(begin + STRETCH_UNITS, plan.units)
        units += max(search.run(begin, end, STRETCH_SECONDS)[0], 1)
    return 1 + window_extension_seconds(search) / units / (plan.seconds / plan.units)


class ClusterTrials:
    """For the structure that is known now. An estimate above ``to_beat`` says only that it is above."""

    def __init__(self, problem: Problem, structure: Structure, memory: float) -> None:
        scalars = [(range(problem.length), structure.scalars.generator)] if structure.scalars else []
        generators = [*structure.generators, *scalars]
        self._planner = ClusterPlanner(problem, memory, structure.light_checks, structure.light_excluded, generators)

    def close_estimate(self, limit: int, to_beat: float) -> float:
        """From a trial that takes a small share of the search."""
        return self._trial(limit, to_beat, LONGEST_TRIAL)

    def rough_estimate(self, limit: int, to_beat: float, lower: int, spent: float) -> float:
        """
        From trials that are short beside the ``spent`` seconds. The trial of a long search is long too, so one far
        ahead is judged by the growth of the searches from the weight ``lower`` on.
        """
        horizon, earlier = max(LEAST_HORIZON, HORIZON * spent), 0.0
        for weight in range(lower + GROWTH_SPAN - lower % GROWTH_SPAN, limit, GROWTH_SPAN):
            seconds = self._trial(weight, to_beat, 0)
            if seconds >= to_beat:
                return seconds
            if seconds > horizon and earlier:
                growth = log(max(LEAST_GROWTH, (seconds / earlier) ** (1 / GROWTH_SPAN)))
                return exp(min(log(seconds) + growth * (limit - weight), log(HOPELESS_SECONDS)))
            earlier = seconds
        return self._trial(limit, to_beat, min(TRIAL_SHARE * spent, LONGEST_TRIAL))

    def plan(self, limit: int) -> Plan:
        return self._planner.plan(limit)

    def _trial(self, limit: int, to_beat: float, effort: float) -> float:
        return self._planner.estimate(limit, effort, min(to_beat, HOPELESS_SECONDS))
