"""What is stored of an axis: the client's facts, and what was worked out from them.

Stored rows must stay readable: add a field only at a record's end, and with a default.
"""

from collections.abc import Sequence
from datetime import date
from typing import Literal, TypeAlias

from msgspec import Struct, field

from ballscrew.core.checks import Verdict
from ballscrew.results import Document, Figure
from ballscrew.results.ratings import RatedVariant

# What a rating says of an axis, whatever the day. The wear adds `due` and `overdue`.
Standing: TypeAlias = Literal["sound", "unknown", "fails", "fails_and_unknown"]


class Fact(Struct, frozen=True, kw_only=True, omit_defaults=True, gc=False):
    pass


class Screw(Fact, frozen=True, kw_only=True):
    since: date | None = None  # None for the first, which went in on `installed_on`
    reason: str | None = None  # for which it replaced the one before
    part: str | None = None
    custom_part: Document | None = None
    variant: Document | None = None
    options: Document | None = None
    # What `part` meant when it was given, so that no later catalogue gives the name another meaning.
    part_id: str | None = None
    edition_hash: str | None = None
    sku_variant: Document | None = None  # where it was a SKU: what that said of the variant


class Duty(Fact, frozen=True, kw_only=True):
    since: date | None = None  # None for the first
    application: Document
    preset: str | None = None


class Reading(Fact, frozen=True, kw_only=True):
    on: date
    hours: int | float
    meter_reset: bool = False


class Retirement(Fact, frozen=True, kw_only=True):
    on: date
    reason: str | None = None


class Axis(Fact, frozen=True, kw_only=True):
    """Screws, duties and readings are each in the order of their days."""

    id: str
    version: int = 0  # 0 until it is stored
    machine: str | None = None
    customer: str | None = None
    site: str | None = None
    tags: tuple[str, ...] = ()
    own: dict[str, str] | None = None
    installed_on: date
    hours_per_year: int | float
    method: str | None = None
    replacement_filter: Document | None = None
    from_job: str | None = None
    row: int | None = None
    screws: tuple[Screw, ...]
    duties: tuple[Duty, ...]
    readings: tuple[Reading, ...] = ()
    retired: Retirement | None = None

    def screw_index(self, day: date) -> int:
        return _index_on(day, self.screws)

    def duty_index(self, day: date) -> int:
        return _index_on(day, self.duties)


class Period(Struct, kw_only=True, array_like=True, gc=False):
    """One screw under one duty, rated. It lasts until the next period."""

    since: date
    screw: int
    duty: int
    part_id: str
    edition_hash: str | None
    assumed_variant: Document | None  # what was taken where the screw leaves it open
    discontinued: bool
    ordering_code: str | None = None
    variant: RatedVariant | None = None
    verdict: Verdict = "unknown"
    governing: str | None = None
    margin: Figure = None
    failed: list[str] = field(default_factory=list)
    utilisations: dict[str, Figure] = field(default_factory=dict)
    life_h: Figure = None
    life_is_unbounded: bool = False
    refusal: str | None = None  # why it cannot be rated any more
    length_is_in_doubt: bool = False  # its duty implies another shaft than an earlier one of this screw
    standing: Standing = "sound"
    due_on: date | None = None
    support_unit: str | None = None
    drive: tuple[str | None, float] | None = None  # the motor and gear ratio, where they were chosen
    is_rated_alone: bool = False  # on its edition, since the whole catalogue no longer gives the screw
    screw_supports: int = 0
    kept_preload_n: float | None = None  # of its screw's first duty, where its own would give another

    @property
    def needs_another(self) -> bool:
        """Its replacement is another screw, even where only its life is too short."""
        return self.discontinued or self.verdict == "fail"

    @property
    def can_be_renewed(self) -> bool:
        """The same screw can be had, and would serve for a while."""
        return not self.discontinued and self.standing not in ("fails", "fails_and_unknown")


class Assessment(Struct, array_like=True, gc=False):
    basis: str  # the `Basis.key` that it holds for
    editions: dict[str, str]  # the ids of those that it was rated on, by hash
    method_version: int
    motors_version: int  # how many motor lists the client had imported
    periods: list[Period]
    calculation: str = ""  # the `Basis.calculation_key`

    def index(self, day: date) -> int:
        """Before the axis was installed, the first."""
        return _index_on(day, self.periods)

    def on(self, day: date) -> Period:
        return self.periods[self.index(day)]


def _index_on(day: date, entries: Sequence[Screw] | Sequence[Duty] | Sequence[Period]) -> int:
    """Of the last that has begun by that day, or else the first."""
    index = len(entries) - 1
    while index and (entries[index].since or date.min) > day:
        index -= 1
    return index


class Row(Struct, frozen=True, gc=False):
    """An axis as it is stored. The event of each write holds `hash`, which brings it all under the audit."""

    id: str
    record: bytes
    assessment: bytes
    entry: bytes
    hash: str


class Assessed(Struct, frozen=True, gc=False):
    axis: Axis
    assessment: Assessment


class Stored(Assessed, frozen=True):
    row: Row
    sequence: int  # the fleet's, at a moment when the axis had this row
