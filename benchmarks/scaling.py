"""Small codes in a loop, and hard ones on threads and on a Dask cluster: ``python -m benchmarks.scaling``."""

import importlib.util
from collections.abc import Iterator
from typing import Any

from sage.all import GF

from benchmarks.timing import print_table, timed
from sage_qcodes import StabilizerCode, qcodes
from sage_qcodes.distance.display import duration
from sage_qcodes.distance.native import WindowPlanner
from sage_qcodes.distance.options import DEFAULT_MEMORY, thread_count
from sage_qcodes.stabilizers.problems import distance_problem

LOOP = 300
THREADS_CODE, CLUSTER_CODE = (91, 4), (97, 4)


def distance(rows: Any, **options: Any) -> int:
    return StabilizerCode(rows).minimum_distance(progress=False, **options)


def small_codes() -> Iterator[tuple[str, ...]]:
    yield "random codes", "milliseconds each"
    for q, n, k in [(2, 10, 2), (2, 20, 2), (3, 20, 2), (4, 16, 2), (5, 16, 2)]:
        matrices = [qcodes.RandomCode(GF(q), n, k, seed=seed).generator_matrix() for seed in range(LOOP)]
        seconds = sum(timed(distance, rows, threads=1)[1] for rows in matrices)
        yield f"[[{n},{k}]] over GF({q})", f"{1000 * seconds / LOOP:.2f}"


def reach() -> Iterator[tuple[str, ...]]:
    """The planner's estimates for codes with no structure, at the distance that a random code is expected to have."""
    yield "random code", "one core", "100 cores"
    for n, d in [(90, 17), (100, 19), (110, 21), (120, 23), (130, 25)]:
        problem = distance_problem(qcodes.RandomCode(GF(2), n, 4, seed=1).stabilizer)
        seconds = WindowPlanner(problem, DEFAULT_MEMORY).plan(d - 1).seconds
        yield f"[[{n},4,{d}]]", duration(seconds), duration(seconds / 100)


def race(n: int, k: int, rounds: int, entrants: dict[str, dict[str, Any]]) -> Iterator[tuple[str, ...]]:
    """The entrants take turns, and each keeps its best time: a shared machine only ever adds to a time."""
    rows = qcodes.RandomCode(GF(2), n, k, seed=1).generator_matrix()
    runs = [[timed(distance, rows, **options) for options in entrants.values()] for _ in range(rounds)]
    (answer,) = {answer for turn in runs for answer, _ in turn}
    best = [min(seconds for _, seconds in column) for column in zip(*runs, strict=True)]
    yield f"random [[{n},{k},{answer}]]", "seconds", "speed"
    for label, seconds in zip(entrants, best, strict=True):
        yield label, f"{seconds:.1f}", f"{best[0] / seconds:.2f}"


def main() -> None:
    cores = thread_count(None)
    threads = {f"{cores} threads": {"threads": cores}}
    print_table("Small codes", small_codes())
    print_table("Threads", race(*THREADS_CODE, 7, {"1 thread": {"threads": 1}, **threads}))
    if importlib.util.find_spec("distributed"):
        from distributed import Client

        with Client(n_workers=cores, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
            print_table("Dask", race(*CLUSTER_CODE, 4, {**threads, f"{cores} Dask workers": {"executor": client}}))
    print_table("Estimates", reach())


if __name__ == "__main__":
    main()
