"""The screw as ordered: all that its drawing shows. A figure that is not printed is null, never guessed."""

from typing import Annotated, Literal, get_args

from ballscrew.catalogue.model import Hand, Manufacture, NutForm
from ballscrew.messages import Message
from ballscrew.results import Figure, Record

StepKind = Literal[
    "drive_end", "lock_nut_thread", "bearing_seat", "ring_groove", "ring_collar", "plain", "undimensioned"
]
Arrangement = Literal["opposite", "right_angle"]
Fit = Annotated[str | None, "An ISO 286 class, such as `h6`."]


class Keyway(Record, omit_defaults=True):
    """No table gives its place along the step or the nut."""

    width_mm: float
    depth_mm: float
    length_mm: float
    width_fit: Fit = None
    depth_tolerance_mm: Annotated[Figure, "It may be deeper by this much."] = None


class Flats(Record):
    arrangement: Annotated[Arrangement, "How the two flats stand to each other.", get_args(Arrangement)]
    across_mm: Annotated[float, "From a flat to the other side, which is round unless they are opposite."]
    length_mm: float
    start_mm: Annotated[float, "From the step's beginning."]


class ShaftStep(Record, omit_defaults=True):
    kind: Annotated[
        StepKind,
        "`plain` is what the thread leaves of the shaft's body. `undimensioned` is room for ends whose shape "
        "is not known, and has the shaft's diameter.",
        get_args(StepKind),
    ]
    diameter_mm: float
    length_mm: float
    fit: Fit = None
    length_fit: Fit = None
    thread: Annotated[str | None, "Such as `M15×1`."] = None
    keyway: Keyway | None = None
    flats: Flats | None = None


class ShaftEnd(Record):
    support_unit: Annotated[str | None, "The bearing that it takes."]
    shape: Annotated[str | None, "The maker's name for it, such as `H2`, `K` or `S2-20`."]
    steps: Annotated[list[ShaftStep], "At both ends they run from the drive towards the far end."]
    source: Annotated[Message | None, "The catalogue table that the steps come from."]


class Flange(Record):
    diameter_mm: float
    thickness_mm: float
    width_mm: Annotated[Figure, "Across two flats. Null where none are listed."]
    offset_mm: Annotated[Figure, "From the nut's nearer end."]


class MountingHoles(Record):
    bolt_circle_mm: float
    diameter_mm: float
    count: int | None
    angles_deg: Annotated[list[float] | None, "From the flange's long axis, which is parallel to its flats."]
    counterbore_diameter_mm: Annotated[Figure, "In the face that looks away from the nut's body."]
    counterbore_depth_mm: Figure


class SquareBody(Record):
    width_mm: float
    height_mm: float
    centre_height_mm: Annotated[float, "Of the axis over the mounting face."]


class MountingThread(Record):
    """By which a cylindrical nut is screwed in."""

    size: Annotated[str, "Such as `M35×1.5`."]
    diameter_mm: float
    length_mm: Annotated[float, "A part of the nut's."]


class OrderedNut(Record):
    form: Annotated[NutForm | None, get_args(NutForm)]
    length_mm: Annotated[Figure, "With its seals and lubricator."]
    diameter_mm: Annotated[Figure, "Of a round body."]
    fit: Fit
    square: SquareBody | None
    flange: Flange | None
    flange_towards: Annotated[Literal["fixed_end", "far_end"], "THK's symbol G turns the nut round."]
    holes: MountingHoles | None
    keyway: Keyway | None
    oil_hole: Annotated[str | None, "Such as `M6`, `Rc1/8` or `Ø3`."]
    fit_length_mm: Annotated[Figure, "From the flange, where the fit holds only so far."] = None
    mounting_thread: MountingThread | None = None


class OrderedScrew(Record):
    """The fixed end's steps, the thread and the far end's steps add up to the overall length."""

    model: str
    maker: str | None
    ordering_code: str | None
    hand: Hand
    grade: str | None
    manufacture: Manufacture | None
    clearance: str | None
    preload_n: Annotated[Figure, "0 for none. Null where the maker fixes it and does not print it."]
    nominal_diameter_mm: float
    lead_mm: float
    root_diameter_mm: Figure
    pitch_diameter_mm: Figure
    shaft_bore_mm: Annotated[Figure, "Of a hollow shaft."]
    overall_length_mm: float
    thread_length_mm: float
    fixed_end: Annotated[ShaftEnd, "The driven one."]
    far_end: ShaftEnd
    nut: OrderedNut
    lead_tolerances_um: Annotated[dict[str, float], "Those of `accessories.lead_tolerance` that are printed."]
    runouts_um: Annotated[dict[str, float], "Those of `accessories.runouts`."]
    left_off: Annotated[list[Message], "The dimensions that the catalogues' tables do not give."]
    notes: Annotated[list[Message], "What to know or confirm before machining."]
