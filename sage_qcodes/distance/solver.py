"""
Closing the gap between the bounds

Random trials lower the upper bound, and one exhaustive search just below it proves it. The trials get a small share of
the time that this search would take. While it is out of reach, searches for lower weights raise the lower bound.
Times are those of the cost model, which is corrected only when a search takes many times longer than it says.
"""

from collections.abc import Callable, Sequence
from math import inf
from time import monotonic
from typing import NamedTuple

from sage_qcodes.distance.checkpoint import Checkpoint
from sage_qcodes.distance.display import Outlook, SearchBar, Step
from sage_qcodes.distance.native import Problem, Search
from sage_qcodes.distance.options import Options
from sage_qcodes.distance.pacing import Pace, Watch
from sage_qcodes.distance.permutations import Permutation
from sage_qcodes.distance.planner import QUICK_SECONDS, Part, split
from sage_qcodes.distance.plans import Job, Plan
from sage_qcodes.distance.running import Runner
from sage_qcodes.distance.state import State
from sage_qcodes.support.garbage import collect_if_due, collecting_by_hand

WITNESS_SHARE, STRUCTURE_SHARE, LADDER_SHARE = 0.05, 0.1, 0.02  # of the estimate for the final search
FIRST_TRIALS, LEAST_TRIALS, SHORT_TRIALS, MOST_TRIALS = 4e-5, 1e-4, 5e-4, 600.0  # seconds in one round
LEAST_STRUCTURE, MOST_STRUCTURE = 0.01, 5.0  # seconds; the least holds when a method is named
SERIAL_SECONDS, OUTLOOK_SECONDS = 0.2, 0.3
LADDER_SECONDS = 0.25  # a shorter proof that is in reach is not preceded by searches for lower weights
EQUIVALENCE_SHARE = 0.25  # of the search that it would save
CLEAR_GAIN = 0.5  # for which a half-done search is given up


class Bounds(NamedTuple):
    """The outcome. ``methods`` are those of the exhaustive searches behind the lower bound."""

    lower: int
    upper: int
    witness: list[int] | None
    methods: list[str]

    def exact(self) -> int:
        """The least weight, for a search that had no reason to end early."""
        if self.lower != self.upper or self.witness is None:
            raise RuntimeError(f"the search ended with the bounds {self.lower} and {self.upper}")
        return self.upper


class Solver:
    """
    Bounds for the least weight in ``problem``, in which some word must count.

    ``hints`` are permutations to try as symmetries. ``known_bound`` returns a lower bound that the caller has proved;
    it is called only if it is needed. With ``ceiling``, only lighter words are sought and there may be no witness.
    """

    def __init__(
        self,
        problem: Problem,
        options: Options,
        hints: Sequence[Permutation] = (),
        known_bound: Callable[[], int] | None = None,
        ceiling: int | None = None,
    ) -> None:
        self._options, self._known_bound, self._needs_witness = options, known_bound, ceiling is None
        self._deadline = monotonic() + options.time_limit
        parts = split(problem, hints, options.algorithm, options.memory, options.threads)
        if not parts:
            raise ValueError("the code has no nonzero word, and so no minimum distance")
        self._state = State(problem, parts, ceiling or problem.length + 1)
        self._checkpoint = None if options.checkpoint is None else Checkpoint(options.checkpoint, self._state, ceiling)
        self._watch: Watch | None = None
        self._pace = Pace()
        self._bar = SearchBar(self._state, options.progress)
        self._runner = Runner(options, self._deadline, self._tick)
        for part in parts if options.executor is not None else ():
            part.cores = self._runner.width

    @property
    def parts(self) -> list[Part]:
        """The summands, each with the structure that was found in it."""
        return list(self._state.parts)

    @collecting_by_hand()
    def solve(self) -> Bounds:
        """Search until the bounds meet or the options say to stop."""
        state, options = self._state, self._options
        try:
            if not options.algorithm:
                self._begin()
            if state.running and state.running[1].plan.memory <= options.memory and self._goes_on():
                self._resume(*state.running)
            while self._goes_on():
                self._climb() if options.algorithm else self._advance()
            if state.witness is None and self._needs_witness:
                self._first_witness(state.parts[0])
        finally:
            self._bar.close()
            if self._checkpoint:
                self._checkpoint.save()
        methods = sorted({part.method for part in state.parts if part.method})
        return Bounds(state.lower(), state.upper, state.witness, methods)

    def outlook(self) -> Outlook:
        """Look briefly for a witness and for structure, and say what is left to do."""
        state, steps = self._state, []
        self._begin()
        for part in state.parts:
            if part.stand_in:
                continue
            while part.examine(OUTLOOK_SECONDS):
                pass
            self._absorb_others(part, OUTLOOK_SECONDS)
            while part.least_weight() < state.upper and part.sampled < min(OUTLOOK_SECONDS, self._due(part)):
                self._sample(part, max(part.sampled, LEAST_TRIALS))
        for part in state.open_parts():
            part.try_window(part.weight_below(state.upper))
            plan = part.plan(part.weight_below(state.upper))
            steps.append(Step(part.problem.length, plan.limit, plan.method, part.structure.describe(), plan.seconds))
        return Outlook(state.lower(), state.upper, steps, self._runner.width())

    def glance(self) -> float:
        """The estimated seconds that are left, after no longer a look than :meth:`solve` would take anyway."""
        state = self._state
        self._begin()
        for part in state.parts:
            while part in state.open_parts():
                cost = self._cost(part)
                if self._finds_structure(part, cost, OUTLOOK_SECONDS):
                    continue
                lacking = min(OUTLOOK_SECONDS, WITNESS_SHARE * cost) - part.sampled
                if lacking <= LEAST_TRIALS:
                    break
                self._sample(part, min(max(part.sampled, LEAST_TRIALS), lacking))
        return sum(map(self._cost, state.open_parts())) / self._runner.width()

    def _goes_on(self) -> bool:
        state = self._state
        return state.lower() < state.upper >= self._options.stop_below and monotonic() < self._deadline

    def _tick(self, job: Job) -> bool:
        collect_if_due()
        self._bar.update(job, self._runner.width())
        if self._checkpoint:
            self._checkpoint.save_if_due()
        return self._watch is not None and self._watch.overrun() > 1

    def _begin(self) -> None:
        state = self._state
        for part in state.parts:
            if state.upper > 1 and not part.sampled and (state.witness is None or monotonic() < self._deadline):
                self._first_witness(part)
        if self._known_bound and state.upper >= max(2, self._options.stop_below):
            bound = self._known_bound()
            if state.witness and bound > state.upper:
                raise RuntimeError(
                    f"a word of weight {state.upper} contradicts a proved bound; please report this code"
                )
            for part in state.parts:
                part.lower = max(part.lower, bound)

    def _first_witness(self, part: Part) -> None:
        """This finds a word however little time is left."""
        plan = part.problem.plan_information_sets(part.problem.length, FIRST_TRIALS, 0)
        _, word = Search(part.problem, plan.numbers).run(0, plan.units, 0.1)
        part.sampled += plan.seconds
        if word:
            self._state.offer(part, word)

    def _resume(self, part: Part, job: Job) -> None:
        """Go on with a stored job, unless another method would start afresh and end much sooner."""
        plan = job.plan
        rest = plan.seconds * (1 - job.finished_units() / plan.units)
        if rest > LADDER_SECONDS:
            while part.examine(min(STRUCTURE_SHARE * rest, MOST_STRUCTURE, (self._deadline - monotonic()) / 4)):
                pass
            if part.estimate(plan.limit) < CLEAR_GAIN * rest and part.plan(plan.limit).numbers[0] != plan.numbers[0]:
                self._state.running = None
                return
        self._exhaust(part, plan)

    def _absorb_others(self, part: Part, seconds: float) -> bool:
        """Let ``part`` stand in for the parts that are equivalent to it, as the two sides of a CSS code often are."""
        parts, running = self._state.parts, self._state.running
        busy = {part, *(other.stand_in for other in parts), running and running[0]}
        return sum(part.absorb(other, seconds) for other in self._state.open_parts() if other not in busy) > 0

    def _climb(self) -> None:
        """A step of a named method, which rules out one weight after another."""
        part = min(self._state.open_parts(), key=Part.least_weight)
        weight = part.least_weight()
        cost = part.estimate(weight)
        if part.examine(min(max(LEAST_STRUCTURE, STRUCTURE_SHARE * cost), MOST_STRUCTURE)):
            return
        if not self._absorb_others(part, min(EQUIVALENCE_SHARE * cost, MOST_STRUCTURE)):
            self._exhaust(part, part.plan(weight))

    def _cost(self, part: Part) -> float:
        """The time of the search that would settle a part."""
        return part.estimate(part.weight_below(self._state.upper))

    def _due(self, part: Part) -> float:
        """The time for witnesses that is due before the final search."""
        return WITNESS_SHARE * self._cost(part)

    def _finds_structure(self, part: Part, cost: float, most: float) -> bool:
        """Look for equivalent parts, then for structure, for ``most`` seconds or a share of a search of ``cost``."""
        # No longer than the work so far justifies, for the next witness may make the search short.
        patience = min(1e-3 + part.allowance + 3 * part.sampled, most)
        if len(self._state.parts) > 1 and self._absorb_others(part, min(EQUIVALENCE_SHARE * cost, patience)):
            return True
        return part.examine(min(STRUCTURE_SHARE * cost, patience))

    def _advance(self) -> None:
        """A step of the planner's own choosing."""
        parts, width = self._state.open_parts(), self._runner.width()
        left = (self._deadline - monotonic()) * width / self._pace.factor()
        available = inf if self._checkpoint else left  # what a checkpoint keeps need not be finished in this run
        part = min(parts, key=lambda other: other.sampled)
        cost = self._cost(part)
        if cost < QUICK_SECONDS < left and (plan := part.plan(part.weight_below(self._state.upper))).seconds < 2 * cost:
            self._exhaust(part, plan)
            return
        # Only one thread looks for structure, while the others wait.
        serial = cost / (width if cost > SERIAL_SECONDS else 1)
        if self._finds_structure(part, serial, min(MOST_STRUCTURE, left / width / 4)):
            return
        lacking = WITNESS_SHARE * cost - part.sampled
        total = sum(cost if other is part else self._cost(other) for other in parts)
        in_reach = total <= 0.9 * available
        # The first witness of a sparse code is poor. A few more trials make most searches for lower weights needless.
        least = max(LEAST_TRIALS, min(part.allowance / 2, left / 40))
        is_long = total > min(LADDER_SECONDS, left / 5)
        if is_long and part.sampled >= least / 2 and self._raise_lower_bound(parts, total, in_reach, left):
            return
        if in_reach and lacking > LEAST_TRIALS:
            self._sample(part, min(max(least, part.sampled), lacking, MOST_TRIALS))
        elif not in_reach:
            self._sample(part, max(least, min(part.sampled / 2, left / 8, MOST_TRIALS)))
        else:
            plan = part.plan(part.weight_below(self._state.upper))
            if plan.seconds < 2 * cost or self._due(part) - part.sampled <= LEAST_TRIALS:
                self._exhaust(part, plan)

    def _raise_lower_bound(self, parts: list[Part], total: float, in_reach: bool, left: float) -> bool:
        """Search the weakest part up to the highest weight that all the parts can afford, if there is one."""
        sampled = sum(part.sampled for part in parts)
        budget = min(2 * sampled, 0.7 * left, LADDER_SHARE * total if in_reach else inf)
        is_last = not in_reach and sampled > left / 2  # what is not spent on this step would be of no use
        if is_last:
            budget = 0.7 * left
        part = min(parts, key=Part.least_weight)
        rung, first = 0, part.least_weight()
        for weight in range(first, self._state.upper):
            if part.weight_below(weight + 1) == weight:
                behind = [other for other in parts if other.least_weight() <= weight]
                seconds = sum(other.estimate(other.weight_below(weight + 1)) for other in behind)
                if seconds > budget * (2 if is_last and weight == first else 1):
                    break
                rung = weight
        if not rung:
            return False
        estimate = part.estimate(rung)
        if (plan := part.plan(rung)).seconds <= 2 * estimate:
            self._exhaust(part, plan, preliminary=rung < part.weight_below(self._state.upper))
        return True

    def _run(self, part: Part, job: Job, preliminary: bool) -> list[int] | None:
        """Run a job. If it takes far longer than estimated, stop it and let the planner know."""
        if self._options.algorithm or (self._options.executor is not None and not preliminary):
            return self._runner.run(part.problem, job, preliminary)
        self._watch = watch = Watch(job, self._options.threads, part.lead(job.plan))
        plan, started, was_fresh = job.plan, monotonic(), not job.done
        word = self._runner.run(part.problem, job, preliminary)
        self._watch = None
        if was_fresh and job.is_complete() and self._options.executor is None:
            self._pace.record(plan.seconds, (monotonic() - started) * min(self._options.threads, plan.units))
        if (factor := watch.overrun()) > 1:
            part.penalise(job.plan.method, factor)
        return word

    def _sample(self, part: Part, seconds: float) -> None:
        """A round of trials. Far from the end, a short one is repeated while it succeeds, to save new estimates."""
        repeats = seconds < SHORT_TRIALS and self._cost(part) > SERIAL_SECONDS
        while self._improve_witness(part, seconds) and repeats:
            if not self._goes_on() or part.least_weight() >= self._state.upper:
                return

    def _improve_witness(self, part: Part, seconds: float) -> bool:
        for plan in part.witness_plans(self._state.upper - 1, seconds):
            job = Job(plan)
            word = self._run(part, job, preliminary=True)
            part.sampled += plan.seconds * min(1, (job.finished_units() + 1) / plan.units)
            self._tick(job)
            if word:
                self._state.offer(part, word)
                return True
        return False

    def _exhaust(self, part: Part, plan: Plan, preliminary: bool = False) -> None:
        """Carry out a plan, or go on with it."""
        state, job = self._state, Job(plan)
        if state.running and state.running[0] is part and state.running[1].plan.numbers == plan.numbers:
            job.done = state.running[1].done
        state.running = part, job
        if word := self._run(part, job, preliminary):
            state.offer(part, word)
        elif job.is_complete():
            part.lower, part.method = max(part.lower, plan.limit + 1), plan.method
        else:
            return
        state.running = None
        self._tick(job)
