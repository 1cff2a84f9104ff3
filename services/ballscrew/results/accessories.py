"""The `accessories` of a rating."""

from typing import Annotated, Literal

from msgspec import UNSET, UnsetType

from ballscrew.catalogue.model import SealKind
from ballscrew.messages import Message
from ballscrew.results import Figure, Record

Table = Annotated[Message | str, "The catalogue table that these figures come from."]


class FarEndSupport(Record):
    name: str
    bore_mm: float
    shaft_end_shapes: Annotated[list[str], "THK's symbols for the shaft ends that fit."]
    journal_length_mm: float
    radial_dynamic_load_n: Annotated[Figure, "Null for a fixed-side unit."] = None
    radial_static_load_n: Annotated[Figure, "Null for a fixed-side unit."] = None


class SupportSet(Record):
    name: Annotated[str, "The fixed-side unit."]
    form: Annotated[Literal["square", "round"], "The housing's shape."]
    bore_mm: float
    permissible_load_n: Annotated[float, "Static, axial."]
    dynamic_load_n: Annotated[float, "Axial."]
    stiffness_n_um: Annotated[float, "Axial."]
    shaft_end_shapes: Annotated[list[str], "THK's symbols: 1 is plain, 2 has a keyway, 3 has flats."]
    journal_length_mm: Annotated[float, "Bearing seat and lock nut thread."]
    drive_end_diameter_mm: float
    drive_end_length_mm: float
    lock_nut: Annotated[str, "Supplied with the unit."]
    lock_nut_thread: str
    far_end: Annotated[FarEndSupport | None, "Null for a free end, or where THK makes no partner."] = None


class Supports(Record, kw_only=True):
    rated_unit: Annotated[
        str | None, "The unit that the support checks rated; no other's life is checked."
    ] = None
    units: Annotated[list[SupportSet], "The rated unit, and those that suit shaft, force and torque."]
    source: Table


class NutBracket(Record):
    name: str
    width_mm: float
    length_mm: float
    mass_kg: float
    source: Table


class StandardJournal(Record, kw_only=True):
    drive_end_diameter_mm: float
    drive_end_length_mm: float
    bearing_diameter_mm: float
    lock_nut_thread: str
    keyway_width_mm: float
    keyway_depth_mm: float
    keyway_length_mm: float
    unsuitable: Annotated[Message | None, "Why this shaft end does not suit the application."] = None
    source: Table


class PreloadToOrder(Record, kw_only=True):
    preload_n: Annotated[float, "The rating holds for this preload: order it."]
    drag_torque_nm: Annotated[float, "To turn the screw without load."]
    tolerance_percent: Annotated[Figure, "Either way. Null where the maker promises none."] = None
    min_drag_torque_nm: Figure = None
    max_drag_torque_nm: Figure = None
    source: Table


class GreaseSupply(Record):
    amount_cm3: Annotated[Figure, "Each time."] = None
    interval_h: Annotated[Figure, "Operating hours between greasings."] = None
    slow_interval_h: Annotated[float | UnsetType, "The same for a screw that runs slowly."] = UNSET
    interval_km: Annotated[float | UnsetType, "The travel that `interval_h` comes from."] = UNSET
    interval_months: Annotated[
        Figure | UnsetType, "Grease after this time even if the hours are not reached."
    ] = UNSET
    nlgi_classes: Annotated[list[int] | UnsetType, "The consistencies that suit the load and speed."] = UNSET
    pressure_additives: Annotated[bool | UnsetType, "Whether the load calls for them."] = UNSET


class OilSupply(Record):
    amount_cm3: Annotated[Figure, "Each time."] = None
    interval_min: Annotated[Figure, "Minutes between feeds."] = None
    slow_interval_min: Annotated[float | UnsetType, "The same for a screw that runs slowly."] = UNSET
    min_viscosity_grade: Annotated[int | UnsetType | None, "ISO VG."] = UNSET
    max_viscosity_grade: Annotated[int | UnsetType | None, "ISO VG."] = UNSET


class Lubrication(Record, kw_only=True):
    lubricant: Annotated[Literal["grease", "oil"], "Grease, unless the maker's table rules it out."]
    grease: Annotated[GreaseSupply | None, "Null where the maker lists no grease for this speed."] = None
    oil: OilSupply
    note: str
    source: Table


class SealOption(Record):
    seal: Annotated[SealKind, "As a request's `options.seals` names it."]
    symbol: Annotated[str, "In the ordering code."]
    lubricator: bool
    standard: Annotated[bool, "What the maker supplies when asked for seals and no more."]
    on_request: Annotated[bool, "The maker must confirm it."]
    nut_length_mm: Annotated[Figure, "With this option."] = None
    unsuitable: Annotated[Message | None, "Why this option does not suit the application."] = None


class Seals(Record):
    options: list[SealOption]
    source: Table


class LeadTolerance(Record, kw_only=True):
    grade: str
    thread_length_mm: float
    mean_deviation_um: Annotated[Figure, "Either way, over the thread."] = None
    fluctuation_um: Annotated[Figure, "About the mean line, over the thread."] = None
    fluctuation_per_300mm_um: Figure = None
    fluctuation_per_turn_um: Figure = None
    error_per_300mm_um: Annotated[Figure, "Either way: the limit of a transport grade."] = None
    source: Table


class Runouts(Record, kw_only=True):
    """The features that the makers' tables name. A result gives them in its maker's order."""

    shaft_um: Annotated[float | UnsetType, "Radial, of the whole shaft."] = UNSET
    raceway_um: Annotated[float | UnsetType, "Radial, of the raceway to the journals."] = UNSET
    bearing_seat_um: Annotated[float | UnsetType, "Radial, of a bearing's seat."] = UNSET
    drive_end_um: Annotated[float | UnsetType, "Radial, of the drive end to the journals."] = UNSET
    shoulder_um: Annotated[float | UnsetType, "Axial, of the bearing's shoulder."] = UNSET
    flange_face_um: Annotated[float | UnsetType, "Axial, of the nut's flange."] = UNSET
    nut_body_um: Annotated[float | UnsetType, "Radial, of the nut's outside."] = UNSET
    nut_face_parallelism_um: Annotated[float | UnsetType, "Of a square nut's mounting face to the shaft."] = (
        UNSET
    )
    source: Table


class Accessories(Record):
    """A member is null where the catalogues have nothing for this screw."""

    supports: Annotated[Supports | None, "THK's support units, for any maker's shaft."]
    nut_bracket: NutBracket | None
    journal: Annotated[StandardJournal | None, "The maker's recommended shaft end."]
    preload: PreloadToOrder | None
    lubrication: Lubrication
    seals: Seals | None
    lead_tolerance: LeadTolerance | None
    runouts: Annotated[dict[str, float | str] | None, "Each only where the maker prints it.", Runouts]
