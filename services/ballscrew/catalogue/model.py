"""What an edition holds. `None` always means that the maker prints no such figure."""

import hashlib
from functools import cached_property
from typing import Literal, TypeVar

import msgspec

from ballscrew.ids import id_of

Manufacture = Literal["rolled", "ground"]
Hand = Literal["right", "left"]
NutForm = Literal["flanged", "cylindrical", "square"]
PreloadKind = Literal["none", "oversized-balls", "offset", "double-nut", "spring"]
SealKind = Literal["none", "labyrinth", "brush", "wiper", "film", "canvas", "contact"]


class Record(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """Defaults stay out of the stored document, so a new optional field changes no edition's hash."""


class Part(Record, frozen=True, kw_only=True):
    """One nut on its shaft, with the figures that we use; `Erratum` keeps what was printed instead."""

    id: str
    series: str
    model: str
    table: str = ""
    offer_set: str

    nominal_diameter_mm: float
    lead_mm: float
    root_diameter_mm: float | None = None
    pitch_diameter_mm: float | None = None
    ball_diameter_mm: float | None = None
    shaft_bore_mm: float | None = None
    circuits: float | None = None  # loaded turns in one direction: rows times turns
    starts: int | None = None
    ball_return: str | None = None
    caged: bool = False
    hands: tuple[Hand, ...] = ("right",)

    dynamic_load_n: float | None = None
    static_load_n: float | None = None
    permissible_load_n: float | None = None
    reverse_load_share: float | None = None  # of the dynamic rating, against the rated direction

    preload_kind: PreloadKind = "none"  # how the nut is preloaded where an offer is
    nut_stiffness_n_um: float | None = None
    stiffness_basis: Literal["load", "preload"] = "load"  # what the reference force is
    stiffness_reference_share: float | None = None  # that force, as a share of the dynamic rating
    shaft_stiffness_n_um_m: float | None = None

    dn_limit: float | None = None
    dn_diameter: Literal["pitch", "nominal"] = "pitch"
    max_speed_rpm: float | None = None

    turning: Literal["screw", "nut"] = "screw"
    bearing_dynamic_load_n: float | None = None  # a rotary nut's own bearing
    bearing_static_load_n: float | None = None
    bearing_speed_rpm: float | None = None

    nut_form: NutForm | None = None
    nut_diameter_mm: float | None = None
    nut_length_mm: float | None = None
    nut_width_mm: float | None = None  # square nuts
    nut_height_mm: float | None = None
    flange_diameter_mm: float | None = None
    flange_width_mm: float | None = None  # across the flats
    flange_thickness_mm: float | None = None
    bolt_circle_mm: float | None = None
    hole_count: int | None = None
    hole_diameter_mm: float | None = None
    hole_pattern: str | None = None  # equal only where the holes stand at the same angles

    nut_mass_kg: float | None = None
    shaft_mass_kg_m: float | None = None
    nut_inertia_kg_m2: float | None = None
    shaft_inertia_kg_m2_m: float | None = None
    stock_lengths_mm: tuple[float, ...] = ()

    note: str | None = None
    sku: str | None = None
    price: float | None = None


class Offer(Record, frozen=True, kw_only=True):
    """One way to order the parts of an offer set: a grade with a clearance or preload class."""

    offer_set: str
    manufacture: Manufacture | None = None
    grade: str | None = None
    clearance: str | None = None
    preloaded: bool = False
    axial_play_mm: float | None = None
    max_length_mm: float | None = None
    length_assumed: bool = False  # the limit is ours: beyond it the answer is unknown, not a failure

    # Where this class has other figures than the part's.
    dynamic_load_n: float | None = None
    static_load_n: float | None = None
    nut_stiffness_n_um: float | None = None
    stiffness_basis: Literal["load", "preload"] | None = None
    stiffness_reference_share: float | None = None


class FinishedShaft(Record, frozen=True, kw_only=True):
    """A stock length with machined ends. A part that has any is sold in no other length."""

    part: str
    overall_length_mm: float
    stroke_mm: float
    thread_length_mm: float | None = None


class Grade(Record, frozen=True, kw_only=True):
    """An accuracy grade. Its lead error is either `error_per_300mm_um` or its `LeadTolerance` rows.

    One named like `T5 rolled` holds for the offers of that grade and manufacture, in place of `T5`.
    """

    grade: str
    number: float  # 5 for C5, IT5 and their like
    error_per_300mm_um: float | None = None
    variation_per_300mm_um: float | None = None
    variation_per_turn_um: float | None = None
    rating_factor: float = 1.0  # on both load ratings
    stiffness_factor: float = 1.0


class LeadTolerance(Record, frozen=True, kw_only=True):
    grade: str
    up_to_length_mm: float
    mean_deviation_um: float
    variation_um: float | None = None


class Fitting(Record, frozen=True, kw_only=True):
    """A seal that a nut can be ordered with, with or without a lubricator."""

    part: str
    seal: SealKind
    symbol: str = ""  # in the ordering code
    lubricator: bool = False
    standard: bool = False  # what the maker supplies when asked for seals and no more
    on_request: bool = False  # only after asking the maker, who may print no nut length for it
    nut_length_mm: float | None = None  # where the fitting makes the nut longer
    outer_diameter_mm: float | None = None  # of the lubricator


class Erratum(Record, frozen=True, kw_only=True):
    """A printed figure that we corrected, doubt or could not read."""

    part: str
    field: str
    kind: Literal["corrected", "doubtful", "lost"]
    printed: float | str | None = None
    used: float | str | None = None
    reason: str


class Edition(Record, frozen=True, kw_only=True, dict=True):
    """One maker's catalogue at one time. It never changes: a correction is another edition."""

    name: str
    maker: str
    title: str = ""
    currency: str | None = None
    short_stroke_derating: bool = False
    parts: tuple[Part, ...]
    offers: tuple[Offer, ...]
    finished_shafts: tuple[FinishedShaft, ...] = ()
    grades: tuple[Grade, ...] = ()
    lead_tolerances: tuple[LeadTolerance, ...] = ()
    fittings: tuple[Fitting, ...] = ()
    errata: tuple[Erratum, ...] = ()

    @cached_property
    def document(self) -> bytes:
        """The form in which an edition is stored and hashed."""
        return msgspec.json.encode(self)

    @cached_property
    def hash(self) -> str:
        return hashlib.sha256(self.document).hexdigest()

    @property
    def id(self) -> str:
        return id_of(self.name, self.hash)

    @cached_property
    def parts_by_id(self) -> dict[str, Part]:
        return {part.id: part for part in self.parts}

    @cached_property
    def grades_by_name(self) -> dict[str, Grade]:
        return {grade.grade: grade for grade in self.grades}

    def grade_of(self, grade: str | None, manufacture: str | None) -> Grade | None:
        """The tolerances that an offer is made to."""
        grades = self.grades_by_name
        return grades.get(f"{grade} {manufacture}") or grades.get(grade or "")

    @cached_property
    def offers_by_set(self) -> dict[str, list[Offer]]:
        return _grouped(self.offers, "offer_set")

    @cached_property
    def lead_tolerances_by_grade(self) -> dict[str, list[LeadTolerance]]:
        """Shortest first."""
        return _grouped(tuple(sorted(self.lead_tolerances, key=lambda band: band.up_to_length_mm)), "grade")

    @cached_property
    def finished_shafts_by_part(self) -> dict[str, list[FinishedShaft]]:
        return _grouped(self.finished_shafts, "part")

    @cached_property
    def fittings_by_part(self) -> dict[str, list[Fitting]]:
        return _grouped(self.fittings, "part")

    @cached_property
    def errata_by_part(self) -> dict[str, list[Erratum]]:
        return _grouped(self.errata, "part")

    @staticmethod
    def from_document(document: bytes) -> "Edition":
        edition = msgspec.json.decode(document, type=Edition)
        # The hash is that of the stored bytes, whatever a later encoder would write.
        vars(edition)["document"] = document
        return edition


_R = TypeVar("_R", bound=Record)


def _grouped(records: tuple[_R, ...], field: str) -> dict[str, list[_R]]:
    groups: dict[str, list[_R]] = {}
    for record in records:
        groups.setdefault(getattr(record, field), []).append(record)
    return groups
