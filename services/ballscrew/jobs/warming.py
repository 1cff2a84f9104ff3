"""Readies a long-running process, so that its first request costs what later ones do."""

import gc
from contextlib import suppress

from ballscrew import engine
from ballscrew.errors import InputError, StoreError
from ballscrew.schemas.requests import EXAMPLES
from ballscrew.store.database import Store
from ballscrew.store.editions import editions_for
from ballscrew.store.events import SHARED


def warm_up(store: Store) -> None:
    """Builds the shared catalogue's arrays. Call it last before a fork, whose children then share them."""
    for kind, examples in EXAMPLES.items():
        for request in examples.values():
            with suppress(InputError, StoreError):  # an example's maker may not be active
                engine.compute(kind, request, editions_for(store, SHARED))
    # What exists by now stays. A full collection would walk it for 50 ms, and copy the shared pages.
    gc.freeze()
