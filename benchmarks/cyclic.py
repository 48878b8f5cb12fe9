"""The exact distance of long cyclic codes, on one thread: ``python -m benchmarks.cyclic [--against FOLDER]``.

The time is the whole call from a bare matrix, and the best of three. ``FOLDER`` is another checkout, built in place, to
take turns with this one; the script keeps to what the first release offers. The table is printed as reST.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from sage.all import GF, matrix, polygen

from sage_qcodes import StabilizerCode, qcodes

# Lengths and check polynomials of Hermitian self-orthogonal cyclic codes over GF(4), lowest term first; 2 is w.
CHECK_POLYNOMIALS = [
    (85, "1202302121302303200101201113213302023032021"),
    (91, "1003322100303132032321200232202312301032213111"),
    (91, "1021033330320302123100210331020211110011"),
    (109, "1303201230320113112203200103010023022113110230321023031"),
    (109, "1003131013011111122211111103101313001"),
    (111, "1220322122021123030022201021101032100203121102122110131"),
    (113, "1330100301111221113311133111221111030010331"),
]
ROUNDS = 3
Timing = tuple[str, float]  # parameters, and seconds


def cyclic_code(n: int, digits: str) -> StabilizerCode:
    field = GF(4, "w")
    x = polygen(field)
    generator = (x**n - 1) // x.parent()([field.from_integer(int(digit)) for digit in digits])
    words = (scalar * generator * x**i for i in range(len(digits) - 1) for scalar in (1, field.gen()))
    values = ([entry.to_integer() for entry in word.padded_list(n)] for word in words)
    return StabilizerCode(matrix(GF(2), [[v % 2 for v in row] + [v // 2 for v in row] for row in values]))


def timings() -> Iterator[Timing]:
    residue_code = StabilizerCode(qcodes.QuadraticResidueCode(GF(2), 101).stabilizer_matrix())
    for code in [residue_code, *(cyclic_code(*row) for row in CHECK_POLYNOMIALS)]:
        start = time.perf_counter()
        distance = code.minimum_distance(threads=1)
        yield f"[[{code.length()},{code.dimension()},{distance}]]", time.perf_counter() - start


def timings_of(checkout: Path) -> list[Timing]:
    environment = {**os.environ, "PYTHONPATH": str(checkout.resolve())}
    run = subprocess.run([sys.executable, __file__, "--json"], env=environment, stdout=subprocess.PIPE, check=True)
    source, rows = json.loads(run.stdout)
    if not Path(source).is_relative_to(checkout.resolve()):
        raise SystemExit(f"{checkout} is no checkout of sage_qcodes")
    return rows


def best(rounds: list[list[Timing]]) -> list[Timing]:
    return [min(runs, key=lambda run: run[1]) for runs in zip(*rounds, strict=True)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", type=Path, metavar="FOLDER")
    parser.add_argument("--json", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.json:
        print(json.dumps([sys.modules["sage_qcodes"].__file__, list(timings())]))
        return
    from benchmarks.timing import print_table  # a run for another checkout cannot import it

    rounds = [(list(timings()), timings_of(options.against) if options.against else []) for _ in range(ROUNDS)]
    ours, others = (best(list(side)) for side in zip(*rounds, strict=True))
    table = [["code", "seconds"], *([name, f"{seconds:.3g}"] for name, seconds in ours)]
    if options.against:
        table[0] += ["the other", "ratio"]
        for row, (name, seconds), (other_name, other) in zip(table[1:], ours, others, strict=True):
            if name != other_name:
                raise SystemExit(f"the checkouts disagree: {name} and {other_name}")
            row += [f"{other:.3g}", f"{other / seconds:.1f}"]
    print_table("Cyclic codes", table)


if __name__ == "__main__":
    main()
