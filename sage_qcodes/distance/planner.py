"""One direct summand of a problem: its lower bound so far, and the choice of a method for raising it."""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import inf

from sage_qcodes.distance.errors import NotApplicableError
from sage_qcodes.distance.native import Problem, WindowPlanner
from sage_qcodes.distance.permutations import Permutation
from sage_qcodes.distance.plans import METHODS, Plan
from sage_qcodes.distance.restarts import plan_for_cluster
from sage_qcodes.distance.structure import Structure
from sage_qcodes.distance.thinning import SPARSE_DENSITY
from sage_qcodes.distance.trials import ClusterTrials, window_lateness
from sage_qcodes.distance.witnesses import Witnesses

QUICK_SECONDS = 3e-4  # a window search that is quicker is not worth comparing with others
MULTIPLIER_SECONDS = 0.02  # nor is a quicker support search worth looking for multipliers
SHARED_MEMORY_SECONDS = 10.0  # nor is a quicker window search worth planning again for fewer threads
CLUSTER_DENSITY = 1 / 3  # the share of the symbols that a check touches
SPARSE_PENALTY, VERY_LIGHT = 10, 7  # on the window search, up to this mean weight of the checks
ENTRY_SECONDS = 5e-8  # times the square of the columns: about what it costs to look at sparse checks
LARGE_COLUMNS = 160
TRIAL_SECONDS = 1e-3  # a search that is quicker is not worth a trial of the cluster search
WATCHED_SECONDS, MOST_LEAD = 0.05, 10  # a quicker search is not stopped; a greater lead makes no difference
LEAST_TRIED, MOST_TRIED = 0.2, 50.0  # seconds of a window search that is tried; a longer one has long lists to build
PLANNING_SECONDS = 1e-3  # for each weight that is considered for that trial
LEAST_LATENESS = 2  # that corrects the model
SPARSE_STRUCTURE = 3  # sparse codes get longer to show a symmetry, for they mostly have one


class Part:
    """A summand, with its ``columns`` in the whole problem. No word that counts in it is lighter than ``lower``."""

    def __init__(
        self,
        problem: Problem,
        columns: list[int],
        hints: Sequence[Permutation],
        algorithm: str | None,
        memory: float,
        threads: int = 1,
    ) -> None:
        self.problem, self.columns = problem, columns
        self.structure = Structure(problem, hints)
        self._witnesses = Witnesses(problem, self.structure)
        self.lower = 1
        self.method: str | None = None  # of the search that proved it
        self.sampled = 0.0  # seconds spent on witnesses, by the cost model
        self.stand_in: Part | None = None  # a part that is proved to have the same least weight
        self._algorithm, self._threads = algorithm, threads
        self._memory = memory / threads
        self._density = self.structure.thinning.weight / problem.length  # of the given checks
        # The seconds that a first look at a large sparse code is worth, however little has been spent so far.
        columns_in_all = problem.length * problem.width
        is_large = columns_in_all >= LARGE_COLUMNS and self._density < CLUSTER_DENSITY
        self.allowance = ENTRY_SECONDS * columns_in_all**2 if is_large else 0
        self.cores: Callable[[], int] = int  # of an executor, if the searches are sent to one
        self._window_is_behind = False  # on the structure that was found
        self._plans: dict[int, Plan] = {}
        self._rivals: dict[int, Plan | None] = {}

    @cached_property
    def _window(self) -> WindowPlanner | None:
        obstacle = self.problem.window_obstacle()
        if obstacle and self._algorithm == "window":
            raise NotApplicableError(f"{obstacle}; use algorithm='supports'")
        usable = obstacle is None and self._algorithm in (None, "window")
        return WindowPlanner(self.problem, self._memory) if usable else None

    @cached_property
    def _cluster(self) -> ClusterTrials | None:
        is_sparse = self.structure.thinning.weight < CLUSTER_DENSITY * self.problem.length
        usable = self._algorithm == "cluster" or (is_sparse and not self._algorithm)
        return ClusterTrials(self.problem, self.structure, self._memory) if usable else None

    @cached_property
    def _penalties(self) -> dict[str, float]:
        """Factors on the cost model. It takes tails to be random, but sparse checks make them light."""
        joins = SPARSE_PENALTY if self._density <= min(SPARSE_DENSITY, VERY_LIGHT / self.problem.length) else 1
        return {**dict.fromkeys(METHODS.values(), 1.0), "window": joins}

    def _penalised(self, plan: Plan, factor: float = 1) -> Plan:
        return plan._replace(seconds=plan.seconds * factor * self._penalties[plan.method])

    def penalise(self, method: str, factor: float) -> None:
        """Learn that a method takes this many times longer than estimated."""
        self._penalties[method] *= factor
        self._plans.clear()
        self._rivals.clear()

    def _window_estimate(self, limit: int, close: bool = True) -> float:
        if not self._window:
            return inf
        if self._window_is_behind:
            self._window_is_behind = False
            self.structure.inform(self._window)
        # The next witness may make this limit needless, so a rough estimate takes no longer than the witnesses have.
        patience = inf if close else self.sampled
        return self._window.estimate_seconds(limit, patience) * self._penalties["window"]

    def _window_plan(self, window: WindowPlanner, limit: int) -> Plan:
        """Where memory is tight, fewer threads with more of it may be quicker. The time then counts the idle ones."""
        plans: list[Plan] = []
        for threads in (self._threads >> halvings for halvings in range(self._threads.bit_length())):
            share = self._threads / threads
            if plans and plans[-1].seconds <= max(share * self._window_estimate(limit), SHARED_MEMORY_SECONDS):
                break
            window.use_memory(self._memory * share)
            plan = window.plan(limit)
            if cores := self.cores():
                plan = plan_for_cluster(window, plan, cores)
            plans.append(self._penalised(plan, share) if plan.numbers else plan)
        window.use_memory(self._memory)
        return min(plans, key=lambda plan: plan.seconds)

    def examine(self, seconds: float) -> bool:
        """Look for more structure, and say whether any was found."""
        structure = self.structure
        if not structure.examine(seconds * (SPARSE_STRUCTURE if self._density < SPARSE_DENSITY else 1)):
            return False
        self._plans.clear()
        self._rivals.clear()
        vars(self).pop("_cluster", None)
        self._window_is_behind = True
        return True

    def absorb(self, other: "Part", seconds: float) -> bool:
        """Stand in for ``other``, if a look of this length proves that their least weights are equal."""
        if not self.structure.equivalent_to(other.structure, seconds):
            return False
        if other.lower > self.lower:
            self.lower, self.method = other.lower, other.method
        other.stand_in = self
        return True

    def least_weight(self) -> int:
        """The least weight that is not ruled out."""
        if self.stand_in:
            return self.stand_in.least_weight()
        weight = self.lower
        while not self.structure.residues.allow(weight):
            weight += 1
        return weight

    def weight_below(self, upper: int) -> int:
        """The greatest possible weight below ``upper``."""
        weight = min(upper - 1, self.problem.length)
        while not self.structure.residues.allow(weight):
            weight -= 1
        return weight

    def _rival(self, limit: int) -> Plan | None:
        """The best plan for a support or graph search."""
        if limit not in self._rivals:
            problem, structure, plans = self.problem, self.structure, []
            if self._algorithm in (None, "supports"):
                plans.append(problem.plan_supports(limit, structure.orbits, structure.suborbits))
            if self._algorithm in (None, "graph"):
                plans.append(problem.plan_graph(limit, self._memory))
                if structure.thinning.checks is not None:
                    plans.append(problem.plan_graph(limit, self._memory, structure.thinning.checks))
            plans = [self._penalised(plan) for plan in plans if plan.numbers]
            self._rivals[limit] = min(plans, key=lambda plan: plan.seconds, default=None)
        return self._rivals[limit]

    def _cluster_estimate(self, limit: int, to_beat: float, close: bool) -> float:
        if to_beat <= max(TRIAL_SECONDS, self.allowance / 8) or not self._cluster:
            return inf
        penalty = self._penalties["cluster"]
        if close:
            return penalty * self._cluster.close_estimate(limit, to_beat / penalty)
        return penalty * self._cluster.rough_estimate(limit, to_beat / penalty, self.lower, self.sampled)

    def _estimates(self, limit: int, close: bool) -> tuple[float, float, float]:
        """Of the window search, its rival and the cluster search. One that is not worth making is infinite."""
        is_large = self.allowance > 0 and not self._algorithm
        window = inf if is_large else self._window_estimate(limit, close)
        if window <= QUICK_SECONDS:
            return window, inf, inf
        rival = plan.seconds if (plan := self._rival(limit)) else inf
        cluster = self._cluster_estimate(limit, min(window, rival), close)
        # On a large sparse code the window planner is slow beside a short search, or beside the first witnesses.
        if is_large and min(rival, cluster) > self.allowance and (close or self.sampled > self.allowance / 4):
            window = self._window_estimate(limit, close)
        return window, rival, cluster

    def estimate(self, limit: int) -> float:
        """Seconds on one thread to rule out the weights up to ``limit``."""
        return self._plans[limit].seconds if limit in self._plans else min(self._estimates(limit, close=False))

    def plan(self, limit: int) -> Plan:
        """The quickest way to rule out the weights up to ``limit``."""
        if limit not in self._plans:
            self._plans[limit] = self._best_plan(limit)
        return self._plans[limit]

    def _best_plan(self, limit: int) -> Plan:
        window, *others = self._estimates(limit, close=True)
        best = self._window_plan(self._window, limit) if self._window and window <= min(others) else None
        if best and best.seconds <= QUICK_SECONDS:
            return best
        rival = self._rival(limit)
        best = rival if rival and (best is None or rival.seconds < best.seconds) else best
        to_beat = best.seconds if best else inf
        if self._cluster_estimate(limit, to_beat, close=True) < to_beat and self._cluster:
            best = self._penalised(self._cluster.plan(limit))
        if best is None and self._algorithm == "graph":
            raise NotApplicableError(
                "the graph search needs a CSS or classical code over a prime field whose checks form a graph, with "
                "each symbol in at most two of them; leave the algorithm to the planner"
            )
        if best is None or best.seconds == inf:
            raise NotApplicableError(
                f"the {self._algorithm} search for weight {limit} does not fit in the memory limit, "
                "or its symbols have too many values; raise memory_limit or leave the algorithm to the planner"
            )
        if best.method == "supports" and (self._algorithm or best.seconds > MULTIPLIER_SECONDS):
            self.structure.find_multipliers()
            best = self._penalised(self.problem.plan_supports(limit, self.structure.orbits, self.structure.suborbits))
        return best

    def try_window(self, limit: int) -> None:
        """Correct the model by a trial, if it chooses the window search. Light excluded words can slow that badly."""
        plan, window = self.plan(limit), self._window
        if not window or plan.method != "window" or plan.seconds < LEAST_TRIED:
            return
        while limit > 1 and window.estimate_seconds(limit, PLANNING_SECONDS) > MOST_TRIED:
            limit -= 1
        plan = window.plan(limit)
        lateness = window_lateness(self.problem, plan) / self._penalties["window"] if plan.units else 1
        if lateness > LEAST_LATENESS:
            self.penalise("window", lateness)

    def lead(self, plan: Plan) -> float:
        """How many times longer than a window plan the cluster search would take; infinite for any other plan."""
        if plan.method != "window" or plan.seconds < WATCHED_SECONDS:
            return inf
        return self._cluster_estimate(plan.limit, MOST_LEAD * plan.seconds, close=True) / plan.seconds

    def witness_plans(self, limit: int, seconds: float) -> list[Plan]:
        """About ``seconds`` of random trials for a word within ``limit``, and other ones each time."""
        seed, limit = int(self.sampled * 1e9) % 2**62 + limit, min(limit, self.problem.length)
        plans = self._witnesses.plans(limit, seconds, seed, self._window, self._penalties)
        fitting = [plan for plan in plans if plan.memory <= self._memory]
        return [self._penalised(plan) for plan in fitting or plans[:1]]


def _restricted(hints: Sequence[Permutation], symbols: list[int]) -> list[Permutation]:
    """Those hints that keep the set of ``symbols``, as permutations of it."""
    index = {symbol: i for i, symbol in enumerate(symbols)}
    images = ([index.get(hint[symbol], -1) for symbol in symbols] for hint in hints)
    return [image for image in images if -1 not in image]


def split(
    problem: Problem, hints: Sequence[Permutation], algorithm: str | None, memory: float, threads: int = 1
) -> list[Part]:
    """The summands of ``problem``; of equal ones, the first."""
    parts: dict[object, Part] = {}
    for summand, columns in problem.summands():
        key = summand is problem or (
            summand.length,
            summand.checks().tobytes(),
            summand.tests().tobytes(),
            summand.width,
        )
        if key not in parts:
            symbols = [column // problem.width for column in columns[:: summand.width]] if hints else []
            parts[key] = Part(summand, columns, _restricted(hints, symbols), algorithm, memory, threads)
    return list(parts.values())
