"""What a source gives for each machine."""

from typing import Any, NamedTuple

from ballscrew.engine.rerating.originals import Original


class Found(NamedTuple):
    position: int  # among its step's, from 1
    labels: dict[str, Any]  # the row's `source`, `reference` and `own`
    original: Original | None  # None where no screw was chosen
    has_the_tags: bool = True
