"""What a row says was assumed: a variant that its request left open, and the guesses in its profile."""

from collections.abc import Hashable, Mapping, Sequence

from ballscrew.catalogue.model import Edition
from ballscrew.engine.lists import Lists
from ballscrew.engine.open_variants import chosen_variant
from ballscrew.engine.pricing.skus import read_sku
from ballscrew.engine.requests import assumed_in_profile
from ballscrew.engine.warnings.of_request import profile_guesses
from ballscrew.results import Document, as_document, as_documents
from ballscrew.results.ratings import RatedVariant


class Assumptions:
    """For the rows of one chunk. A fleet has many alike."""

    def __init__(self, editions: Sequence[Edition], lists: Lists) -> None:
        self._editions, self._lists = editions, lists
        self._known: dict[Hashable, list[Document]] = {}

    def of(self, request: Mapping[str, object], rated: RatedVariant) -> list[Document]:
        guesses = profile_guesses(assumed_in_profile(request.get("application")))
        return self._of_variant(request, rated) + (as_documents(guesses) if guesses else [])

    def _of_variant(self, request: Mapping[str, object], rated: RatedVariant) -> list[Document]:
        name, stated = request.get("part"), request.get("variant", {})
        if not isinstance(name, str) or not isinstance(stated, dict):
            return []
        key = name, rated.manufacture, rated.grade, rated.clearance, *stated.items()
        if key not in self._known:
            if sold := read_sku(name, self._editions, self._lists.prices):
                name, stated = sold[0].id, stated | sold[1]
            note = chosen_variant(name, stated, rated, self._editions)
            self._known[key] = [as_document(note)] if note else []
        return self._known[key]
