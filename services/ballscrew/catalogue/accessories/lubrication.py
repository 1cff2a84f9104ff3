"""The makers' lubrication tables."""

from functools import cache
from math import inf

from ballscrew.catalogue.accessories.tables import read_table
from ballscrew.catalogue.makers import FALLBACK
from ballscrew.catalogue.model import Record

# THK's precautions on use.
GREASE_INTERVAL_KM = 100.0


class Guidance(Record, frozen=True, kw_only=True):
    """What a maker says of all its screws."""

    maker: str
    min_viscosity_grade: int | None = None
    max_viscosity_grade: int | None = None
    grease_interval_months: float | None = None
    note: str
    source: str


class Amount(Record, frozen=True, kw_only=True):
    maker: str
    nominal_diameter_mm: float
    lead_mm: float
    oil_cm3: float
    grease_cm3: float


class Intervals(Record, frozen=True, kw_only=True):
    maker: str
    from_load_share: float
    oil_fast_min: float
    oil_slow_min: float
    grease_fast_h: float
    grease_slow_h: float


class Grease(Record, frozen=True, kw_only=True):
    maker: str
    from_load_share: float
    below_load_share: float = inf
    up_to_speed_rpm: float
    nlgi_class: int
    pressure_additives: bool


class OilFeed(Record, frozen=True, kw_only=True):
    up_to_diameter_mm: float
    oil_cm3: float
    interval_min: float


@cache
def _guidance() -> dict[str, Guidance]:
    return {row.maker: row for row in read_table("lubrication_guidance", Guidance)}


@cache
def _amounts() -> dict[tuple[str, float, float], Amount]:
    rows = read_table("lubricant_amounts", Amount)
    return {(row.maker, row.nominal_diameter_mm, row.lead_mm): row for row in rows}


@cache
def _intervals() -> list[Intervals]:
    return read_table("lubrication_intervals", Intervals)


@cache
def _greases() -> list[Grease]:
    return read_table("greases", Grease)


@cache
def _oil_feeds() -> list[OilFeed]:
    return read_table("oil_feed", OilFeed)


def guidance(maker: str) -> Guidance:
    """The maker's own, else THK's."""
    return _guidance().get(maker) or _guidance()[FALLBACK.key]


def amount(maker: str, nominal_diameter_mm: float, lead_mm: float) -> Amount | None:
    return _amounts().get((maker, nominal_diameter_mm, lead_mm))


def intervals(maker: str, load_share: float) -> Intervals | None:
    """`load_share` is the mean load over the dynamic rating. A band holds its lower edge."""
    return next(
        (row for row in _intervals() if row.maker == maker and load_share >= row.from_load_share), None
    )


def greases(maker: str, load_share: float, speed_rpm: float) -> list[Grease]:
    return [
        row
        for row in _greases()
        if row.maker == maker
        and row.from_load_share <= load_share < row.below_load_share
        and speed_rpm <= row.up_to_speed_rpm
    ]


def oil_feed(nominal_diameter_mm: float) -> OilFeed | None:
    """THK's guideline. A diameter between its bands takes the next one up."""
    return next((row for row in _oil_feeds() if nominal_diameter_mm <= row.up_to_diameter_mm), None)
