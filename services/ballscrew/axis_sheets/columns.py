"""The columns of a sheet of axes: a batch's, for the rating, and the axis's own."""

from collections.abc import Collection, Iterator
from functools import cache

from ballscrew.batches.columns import STANDS_FOR, leaves, sheet_fields
from ballscrew.tables import Field, Format, write_table
from ballscrew.tables.headers import Vocabulary

Path = tuple[str, ...]

OWN_PREFIX = "own."
AS_STORED = "as stored"  # in place of a list that is too long for its cell

_OF_A_RATING = ("application", "part", "variant", "custom_part", "options", "preset", "method", "tags")
_ID = Field("id", "text", ("axis_id",))
# Fields of the body of a PUT.
OF_THE_AXIS = (
    Field("machine", "text"),
    Field("customer", "text"),
    Field("site", "text"),
    Field("installed_on", "text", ("installed", "installation_date")),
    Field("hours_per_year", aliases=("hours_a_year", "annual_hours")),
    Field("from_job", "text"),
    Field("job_row", "integer", ("row",)),
    Field("effective_on", "text"),
    Field("correction", "flag"),
)
_OF_ITS_LIFE = (
    Field("reading_on", "text", ("on", "read_on", "reading_date")),
    Field("reading_h", aliases=("reading_hours", "hours", "meter_hours", "hour_meter", "hours_h", "meter_h")),
    Field("meter_reset", "flag"),
    Field("replaced_on", "text"),
    Field("retired", "flag", ("retire",)),
    Field("retired_on", "text"),
    Field("reason", "text"),
)
# What only an export writes.
_OF_AN_EXPORT = (Field("export_mark", "text"), Field("export_data", "text"))
DATES = ("installed_on", "effective_on", "reading_on", "replaced_on", "retired_on")
# An export's state, which an import leaves out. `life_h` would be read as the life that is required.
STATE = (
    *("risk", "risks", "due_on", "remaining_h", "life_used", "hours_run", "rated_life_h", "verdict"),
    *("governing", "discontinued", "part_id", "ordering_code", "replacement.part_id"),
    *("replacement.ordering_code", "replacement.bolts_in", "as_of", "warnings"),
)

_TEMPLATE: dict[str, tuple[str | float | None, ...]] = {
    "id": ("R7-X", "R7-Y", "L2-Z"),
    "machine": ("Router 7", "Router 7", "Lift 2"),
    "customer": ("Example Joinery", "Example Joinery", "Example Logistics"),
    "site": ("Hall 1", "Hall 1", None),
    "tags": ("contract", "contract", None),
    "installed_on": ("2022-03-01", "2022-03-01", "2024-10-15"),
    "hours_per_year": (4000, 4000, 1500),
    "part": ("nbs:VFU2510", "nbs:VFU2510", "BLK1510-5.6 ZZ +800L C7 T"),
    "stroke [mm]": (800, 1200, 600),
    "moving_mass [kg]": (60, 35, 50),
    "incline [deg]": (0, 0, 90),
    "speed [mm/s]": (250, 250, 300),
    "acceleration_time [s]": (0.1, 0.1, 0.2),
    "process_force [N]": (300, 300, None),
    "ends": ("fixed-supported",) * 3,
    "reading_on": ("2025-03-01", "2025-03-01", None),
    "reading_hours": (11_400, 11_400, None),
    **dict.fromkeys(("effective_on", "correction", "replaced_on", "retired"), (None,) * 3),
}


@cache
def rating_paths() -> dict[str, Path]:
    """Where each of a batch's columns that an axis has goes in its body. `filter` is for replacements."""
    paths = {name: leaf.path for name, leaf in leaves().items() if leaf.path[0] in _OF_A_RATING}
    of_filter = {name: leaf.path for name, leaf in leaves().items() if leaf.path[0] == "filter"}
    return paths | {name: ("replacement_filter", *path[1:]) for name, path in of_filter.items()}


@cache
def body_paths() -> dict[str, Path]:
    own: dict[str, Path] = {field.name: (field.name,) for field in OF_THE_AXIS}
    return own | {"job_row": ("row",)} | rating_paths()


def header_for(column: str) -> str:
    """As an export writes it."""
    return ".".join(body_paths()[column]) if column.startswith("filter.") else column


def axis_fields(keep: Collection[str] = (), *, reference_is_id: bool = False) -> list[Field]:
    """With `reference_is_id`, a batch's sheet names its axes as it is."""
    fields = [Field("id", "text", ("reference",)) if reference_is_id else _ID]
    fields += [*OF_THE_AXIS, *_OF_ITS_LIFE, *_OF_AN_EXPORT]
    for field in sheet_fields(keep):
        if field.name.startswith("filter."):  # without short names, which a user's own columns often have
            fields.append(Field(field.name, field.kind, (header_for(field.name),)))
        elif field.name in rating_paths() or field.name in STANDS_FOR:
            fields.append(field)
    return fields


@cache
def vocabulary() -> Vocabulary:
    return Vocabulary(axis_fields())


def axes_template(format: Format) -> Iterator[bytes]:
    return write_table(format, list(_TEMPLATE), zip(*_TEMPLATE.values(), strict=True), sheet="Axes")
