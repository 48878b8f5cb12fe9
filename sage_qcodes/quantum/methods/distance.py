"""The distances of a stabilizer code."""

from collections.abc import Sequence
from concurrent.futures import Executor
from typing import Any

from sage.rings.integer import Integer

from sage_qcodes.bounds.sage_distance import sage_distance
from sage_qcodes.certificates.solving import Hints, has_stabilizer_below, solver
from sage_qcodes.distance.display import Outlook
from sage_qcodes.distance.native import Problem
from sage_qcodes.distance.options import Options
from sage_qcodes.quantum.methods.bounds import BoundMethods
from sage_qcodes.stabilizers.problems import distance_problem, one_type_problem
from sage_qcodes.support.files import PathLike


class DistanceMethods(BoundMethods):
    """Exact distances."""

    _distance: "Integer | None" = None  # once it is known

    def _symmetries(self) -> Sequence[Sequence[int]]:
        """Permutations of the qudits (``i -> permutation[i]``) that may fix the code, up to a map on each qudit."""
        return ()

    def _hints(self) -> Hints:
        return Hints(self._symmetries(), self.proved_checks, self.stabilizer)

    def _least_weight(self, problem: Problem, options: Options) -> Integer:
        return Integer(solver(problem, self._hints(), options).solve().exact())

    def minimum_distance(
        self,
        algorithm: str | None = None,
        threads: Integer | None = None,
        *,
        checkpoint: PathLike | None = None,
        executor: Executor | None = None,
        memory_limit: Integer | None = None,
        progress: bool | None = None,
    ) -> Integer:
        """
        Return the exact distance: the least weight of a logical operator, or for `k = 0` of a stabilizer.

        The options are those of :meth:`distance_certificate`, which also takes a time limit.

        EXAMPLES::

            sage: from sage_qcodes import qcodes
            sage: Q = qcodes.FrobeniusCode(GF(2), 25, zeros=[1, 5], degree=2)
            sage: Q.bch_bound(), Q.minimum_distance(), Q.minimum_distance("sage")
            (4, 9, 9)
        """
        if algorithm == "sage":
            return sage_distance(self.stabilizer)
        options = Options(algorithm, threads, None, checkpoint, executor, memory_limit, progress)
        if algorithm or checkpoint or self._distance is None:
            self._distance = self._least_weight(distance_problem(self.stabilizer), options)
        return self._distance

    def distance_plan(self, algorithm: str | None = None, threads: Integer | None = None, **options: Any) -> Outlook:
        """
        Return, within a few seconds, what a search for the distance would do and how long it would take.

        The estimate, in ``seconds``, is for a 2 GHz core with AVX-512. It falls if a lighter witness turns up.

        EXAMPLES::

            sage: from sage_qcodes import qcodes
            sage: qcodes.FrobeniusCode(GF(2), 61, zeros=[1], degree=2).distance_plan(threads=1)
            7 <= d <= 17 so far
            window search up to weight 15 on 61 symbols (weights 1 modulo 2, linear over GF(4), symmetries with 1 orbit)
            estimate: under a second on 1 thread
        """
        if algorithm == "sage":
            raise ValueError("algorithm='sage' has no plan: it visits every word of the stabilizer")
        return solver(
            distance_problem(self.stabilizer), self._hints(), Options(algorithm, threads, **options)
        ).outlook()

    def x_distance(self, algorithm: str | None = None, threads: Integer | None = None) -> Integer:
        """
        Return the least weight of a logical operator of type X of a CSS code.

        EXAMPLES::

            sage: from sage_qcodes import StabilizerCode
            sage: StabilizerCode(["ZZI", "IZZ"]).x_distance()
            3
        """
        return self._one_type_distance(0, algorithm, threads)

    def z_distance(self, algorithm: str | None = None, threads: Integer | None = None) -> Integer:
        """
        Return the least weight of a logical operator of type Z of a CSS code.

        EXAMPLES::

            sage: from sage_qcodes import StabilizerCode
            sage: StabilizerCode(["ZZI", "IZZ"]).z_distance()
            1
        """
        return self._one_type_distance(1, algorithm, threads)

    def _one_type_distance(self, half: int, algorithm: str | None, threads: "Integer | None") -> Integer:
        if algorithm == "sage":
            raise ValueError("algorithm='sage' gives the distance of the whole code only; use minimum_distance('sage')")
        return self._least_weight(one_type_problem(self.stabilizer, half), Options(algorithm, threads))

    def pure_distance(self, algorithm: str | None = None, threads: Integer | None = None) -> Integer:
        """
        Return the least weight of a nonzero word of the centralizer, stabilizers included.

        EXAMPLES::

            sage: from sage_qcodes import qcodes
            sage: qcodes.ShorCode().pure_distance()
            2
        """
        if algorithm == "sage":
            return sage_distance(self.stabilizer, pure=True)
        return self._least_weight(distance_problem(self.stabilizer, pure=True), Options(algorithm, threads))

    def is_pure(self) -> bool:
        """
        Return whether no stabilizer but the identity is lighter than the distance.

        EXAMPLES::

            sage: from sage_qcodes import qcodes
            sage: qcodes.SteaneCode().is_pure(), qcodes.ShorCode().is_pure()
            (True, False)
        """
        if not self.dimension() or not len(self.stabilizer.basis):
            return True
        return not has_stabilizer_below(self.stabilizer, self._hints(), int(self.minimum_distance()))
