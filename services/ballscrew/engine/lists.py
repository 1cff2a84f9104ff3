"""What a client has stored beside its editions, as one calculation sees it."""

from msgspec import Struct

from ballscrew.motors.model import Shelf
from ballscrew.prices.availability import NO_AVAILABILITY, Availability
from ballscrew.prices.model import PriceList


class Lists(Struct, frozen=True, kw_only=True):
    """Nothing in it changes, and a job's provenance names all of it, so that a replay sees the same."""

    prices: PriceList | None = None
    availability: Availability = NO_AVAILABILITY
    motors: Shelf = Shelf()

    def unpriced(self) -> "Lists":
        """For a screw that is in a machine already: what is sold must not change its rating."""
        return Lists(motors=self.motors)


NO_LISTS = Lists()
