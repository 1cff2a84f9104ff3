"""How far a pass reaches: the assumptions that it rests on, and the room that it leaves for more work."""

from typing import Annotated, Literal

from ballscrew.messages import Message
from ballscrew.results import Document, Figure, Record

Ending = Literal["fail", "unknown"]
_Check = Annotated[str, "The id of the check that gives way there. The list may grow."]
_Verdict = Annotated[Ending, "The rating's verdict there."]
_Patch = Annotated[
    Document, "A JSON merge patch on the rating's request that gives that verdict. It fixes what was chosen."
]


class Reliance(Record):
    """An input that was left out, of which a plausible value would end the pass."""

    pointer: Annotated[str, "The request's field."]
    assumed: Annotated[Figure, "What was rated. Null for a stiffness taken as rigid."]
    fails_at: Annotated[float, "The nearest value found that no longer passes."]
    check: _Check
    verdict: _Verdict
    patch: _Patch
    message: Message


class Reserve(Record):
    """How far one quantity may grow, with all else as it is."""

    quantity: Annotated[str, "`mass`, `speed`, `force` or `stroke`. The list may grow."]
    pointer: Annotated[str, "The request's field, or its list."]
    given: Annotated[float, "In that field's unit. Of several values, the largest: they grow in proportion."]
    fails_at: Annotated[float, "The least value found that no longer passes."]
    check: _Check
    verdict: _Verdict
    patch: _Patch
    message: Message
