"""The algebraic bounds of a stabilizer code. Its family states them, and they are proved from its matrix."""

from collections.abc import Sequence
from functools import cached_property

from sage.rings.integer import Integer

from sage_qcodes.bounds.algebraic import ProvedChecks, prove
from sage_qcodes.classical.alternant import AlternantCheck, claimed_bound
from sage_qcodes.quantum.methods.base import CodeBase


class BoundMethods(CodeBase):
    """Lower bounds that need no search."""

    def _bound_checks(self, hartmann_tzeng: bool = False) -> Sequence[AlternantCheck]:
        """Checks on the `2n` columns that every word of the centralizer satisfies. A family overrides this."""
        return ()

    def _roos_checks(self) -> Sequence[AlternantCheck]:
        """The same, for the bound of Roos."""
        return self._bound_checks(hartmann_tzeng=True)

    @cached_property
    def _bch(self) -> ProvedChecks:
        return prove(self.stabilizer, self._bound_checks())

    @cached_property
    def _strongest(self) -> ProvedChecks:
        plain = self._bound_checks()
        options = (plain, self._bound_checks(hartmann_tzeng=True), self._roos_checks())
        if not any(options):
            return ProvedChecks()
        best = max(options, key=lambda checks: claimed_bound(checks, self.stabilizer.n))
        return self._bch if best is plain else prove(self.stabilizer, best)

    def bch_checks(self) -> Sequence[AlternantCheck]:
        """
        Return the equations behind :meth:`bch_bound`, which the algebraic decoder uses.

        EXAMPLES::

            sage: from sage_qcodes import qcodes
            sage: [check.rows for check in qcodes.FrobeniusCode(GF(2), 13, zeros=[1], degree=2).bch_checks()]
            [4]
        """
        return self._bch.checks or self._bound_checks()

    def proved_checks(self) -> ProvedChecks:
        """
        Return the family's strongest ``checks``, and the ``bound`` that they prove on the pure distance.

        EXAMPLES::

            sage: from sage_qcodes import qcodes
            sage: qcodes.FrobeniusCode(GF(2), 13, zeros=[1], degree=2).proved_checks().bound
            5
        """
        return self._strongest

    def bch_bound(self) -> Integer:
        """
        Return the lower bound on the distance that the theory of the code's family proves; 1 for a bare matrix.

        EXAMPLES::

            sage: from sage_qcodes import qcodes
            sage: qcodes.FrobeniusCode(GF(2), 29, zeros=[1], degree=2).bch_bound()
            5
        """
        return Integer(self._bch.bound)

    def hartmann_tzeng_bound(self) -> Integer:
        """
        Return :meth:`bch_bound`, raised by the argument of Hartmann and Tzeng where that applies.

        EXAMPLES::

            sage: from sage_qcodes import qcodes
            sage: Q = qcodes.FrobeniusCode(GF(2), 17, zeros=[3], degree=2)
            sage: Q.bch_bound(), Q.hartmann_tzeng_bound()
            (3, 4)
        """
        return max(self.bch_bound(), Integer(prove(self.stabilizer, self._bound_checks(hartmann_tzeng=True)).bound))

    def roos_bound(self) -> Integer:
        """
        Return :meth:`hartmann_tzeng_bound`, raised by the argument of Roos where that applies.

        EXAMPLES::

            sage: from sage_qcodes import qcodes
            sage: qcodes.FrobeniusCode(GF(2), 13, zeros=[1], degree=2).roos_bound()
            5
        """
        return max(self.bch_bound(), Integer(self._strongest.bound))
