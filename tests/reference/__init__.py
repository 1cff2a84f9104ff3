"""A second calculation of the method: one screw at a time, in plain arithmetic.

It shares no code with the core and takes its constants from the makers' catalogues, so that a slip in either
shows as a disagreement. Of the product it uses only the catalogue's records.
"""

from tests.reference.custom import rate_custom
from tests.reference.rating import Rating, rate
from tests.reference.selection import best_variant, select

__all__ = ["Rating", "best_variant", "rate", "rate_custom", "select"]
