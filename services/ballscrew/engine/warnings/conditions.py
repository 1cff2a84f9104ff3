"""A warning that depends on a screw's figures.

It is a condition on arrays, so that it can be asked of a whole catalogue, and a note for one row.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from ballscrew.core.arrays import Flags
from ballscrew.core.evaluation import Evaluation
from ballscrew.engine.notes import Row
from ballscrew.messages.warnings import Warn, severity_of
from ballscrew.results import Note

_Test: TypeAlias = Callable[[Evaluation], Flags]
_Writer: TypeAlias = Callable[[Row], Note]


class Condition(NamedTuple):
    code: str
    is_hazard: bool
    holds: _Test
    note: _Writer


class Conditions(list[Condition]):
    """In the order in which results give them."""

    def warns(self, sentence: Warn, when: _Test) -> Callable[[_Writer], None]:
        """Adds the function below as the writer of that warning."""
        is_hazard = severity_of(sentence) == "hazard"
        return lambda writer: self.append(Condition(sentence.code, is_hazard, when, writer))
