"""A stored limit at other lengths. Drawn through the stored figure, a curve holds for a hollow shaft too."""

import numpy as np

from ballscrew.core.inputs import Ends, Inputs
from ballscrew.core.whirl import tension_factor
from ballscrew.report.charts import Values
from ballscrew.report.checks import todays_rule
from ballscrew.report.wording import Data

# T/Pe, from a span that buckles to one as taut as a string.
_TENSION_SHARES = np.concatenate([[-1, 0], np.geomspace(1e-3, 1e9, 1201)])


def limit_at(check: Data, lengths_mm: Values) -> Values:
    """Buckling and whirl go with 1/l². A locked-in force counts for more as the span grows."""
    length_ratios = lengths_mm / check["inputs"]["length_mm"]
    limits: Values = check["limit"] / length_ratios**2
    stored_factor = tension_factor_of(check)
    if stored_factor == 1:
        return limits
    ends = _span_ends(check)
    # The squared factor is straight, piece by piece, in T/Pe; and Euler's load goes with 1/l².
    share = np.interp(stored_factor**2, _factors(_TENSION_SHARES, ends) ** 2, _TENSION_SHARES)
    return limits * _factors(share * length_ratios**2, ends) / float(stored_factor)


def tension_factor_of(check: Data) -> float:
    """Buckling has none, and nor has the critical speed of method version 1."""
    return float(check["inputs"].get("tension_factor", 1))


def _factors(tension_shares: Values, ends: Ends) -> Values:
    code = np.intp(Inputs.ends.code(ends))
    return np.asarray(tension_factor(tension_n=tension_shares, euler_load_n=np.float64(1), ends=code))


def _span_ends(check: Data) -> Ends:
    """Screw supports give a span other ends than the shaft's. The stored constant tells which."""
    rule = todays_rule(check["rule"], current=True)
    assert rule is not None
    constants: dict[Ends, float] = rule["constants"]["k"]
    return min(constants, key=lambda ends: abs(constants[ends] - check["inputs"]["k"]))
