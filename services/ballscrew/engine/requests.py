"""A valid selection or rating request as typed records. `schemas/requests.py` has the meanings and ranges."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import TypeAlias, TypedDict

from msgspec import Struct, convert, field
from msgspec.structs import replace

from ballscrew.catalogue.accessories.supports import fixed_units
from ballscrew.catalogue.filters import Filter
from ballscrew.catalogue.model import Hand, Manufacture
from ballscrew.catalogue.nut_options import NO_OPTIONS, NutOptions
from ballscrew.core.building import Entry, Value, Values, inputs_of
from ballscrew.core.fields import Field
from ballscrew.core.inputs import AUTO, LIVES, NONE, Drives, Inputs, Method, Turning
from ballscrew.core.life import DEFAULT_LIFE_H
from ballscrew.core.load import Load
from ballscrew.core.profile import Assumed
from ballscrew.core.work import Profile
from ballscrew.engine.drives.offers import offered, without_offer
from ballscrew.engine.lists import NO_LISTS, Lists
from ballscrew.engine.pricing.matching import index_of
from ballscrew.schemas.presets import PRESETS, Preset
from ballscrew.schemas.requests import DEFAULT_LIMIT, DEFAULT_RANKING, Detail, DriveEnd, RankBy

# As it was sent: a result that repeats a whole number gives it without a decimal point.
Number: TypeAlias = int | float
Application: TypeAlias = dict[str, dict[str, Value] | list[Entry]]

_ASSUMED_MAX_GRADE = 7
_METHOD, _SCREW_SUPPORTS, _SUPPORT_UNIT, _POSITIONING = (
    Inputs.method.name,
    Inputs.screw_supports.name,
    Inputs.support_unit.name,
    Inputs.positioning_mm.name,
)


class Variant(TypedDict, total=False):
    grade: str | None
    manufacture: Manufacture | None
    clearance: str | None
    preload_n: Number | None
    hand: Hand | None
    overall_length_mm: Number | None
    thread_length_mm: Number | None


class CustomPart(Struct, kw_only=True):
    name: str = ""
    nominal_diameter_mm: Number
    lead_mm: Number
    root_diameter_mm: Number
    dynamic_load_n: Number | None = None
    static_load_n: Number | None = None
    manufacture: Manufacture | None = None
    pitch_diameter_mm: Number | None = None
    preload_n: Number = 0
    nut_length_mm: Number | None = None
    nut_stiffness_n_um: Number | None = None
    dn_limit: Number | None = None
    axial_play_mm: Number | None = None
    lead_error_um_per_300mm: Number | None = None
    nut_diameter_mm: Number | None = None
    flange_diameter_mm: Number | None = None
    flange_thickness_mm: Number | None = None
    flange_width_mm: Number | None = None
    bolt_circle_mm: Number | None = None
    hole_diameter_mm: Number | None = None
    hole_pattern: str | None = None


class Request(Struct, kw_only=True, gc=False):
    application: Application
    method: Method = "unified"
    preset: str | None = None
    options: NutOptions = NO_OPTIONS
    drive_end: DriveEnd | None = None
    detail: Detail = "full"
    quantity: Number = 1

    # Of a selection.
    filter: Filter = Filter()
    rank_by: RankBy = DEFAULT_RANKING
    limit: Number = DEFAULT_LIMIT
    max_per_maker: Number | None = None

    # Of a rating.
    part: str | None = None
    variant: Variant = field(default_factory=Variant)
    custom_part: CustomPart | None = None

    # The application's fields and lists by their last names, which `read_request` gathers.
    given: dict[str, Value] = field(default_factory=dict)
    lists: Lists = NO_LISTS  # no part of the document
    offer: dict[str, object] = field(default_factory=dict)  # those of `OFFER_FIELDS`, which `given` lacks
    assumed_in_profile: Sequence[Assumed] = ()  # which `given` lacks too

    def gives(self, *fields: Field) -> bool:
        return any(each.name in self.given for each in fields)

    @property
    def turning(self) -> Turning | None:
        return next(
            (word for word in Inputs.turning.words if word == self.given.get(Inputs.turning.name)), None
        )

    @property
    def _whole_preset(self) -> Preset | None:
        """The makers' own methods know no preset's preload, seal or heat."""
        return PRESETS[self.preset] if self.preset and self.method == "unified" else None

    @property
    def assumes_preload(self) -> bool:
        """The preset asks for a preloaded nut, and the filter does not say."""
        return bool(self._whole_preset and self._whole_preset.preloaded and self.filter.preloaded is None)

    @property
    def assumes_seal(self) -> bool:
        wanted = self._whole_preset and self._whole_preset.sealed
        return bool(wanted and self.options.seals is None and not self.custom_part)

    @property
    def preset_values(self) -> dict[Field, float]:
        """What the preset adds to the fields given."""
        if self.preset is None:
            return {}
        preset = PRESETS[self.preset]
        typical: dict[Field, float | None] = {
            Inputs.static_safety: preset.static_safety,
            Inputs.load_factor: preset.load_factor,
            Inputs.temperature_rise_k: preset.temperature_rise_k if self._whole_preset else None,
        }
        if not self.gives(*LIVES):
            # The catalogues' typical lives are short: naming a machine must not lower the default.
            typical |= {Inputs.life_h: DEFAULT_LIFE_H, Inputs.life_km: preset.life_km}
        return {each: value for each, value in typical.items() if value is not None and not self.gives(each)}

    @property
    def assumed_max_grade(self) -> float | None:
        """The coarsest grade offered where the request does not say."""
        if self.filter.max_grade is not None:
            return None
        if self.preset and (typical := PRESETS[self.preset].max_grade) is not None:
            return typical
        return None if _POSITIONING in self.given else _ASSUMED_MAX_GRADE

    def values(self, pinned: Values) -> Values:
        """All that the core is told: the application, the preset, the method and what the screw settles."""
        values = {**self.given, **pinned}
        if self.method != "unified":
            values[_METHOD] = self.method
        if self.preset:
            values |= {each.name: value for each, value in self.preset_values.items()}
        if isinstance(unit := values.get(_SUPPORT_UNIT), str):
            values[_SUPPORT_UNIT] = support_unit_codes()[unit]
        if values.get(_SCREW_SUPPORTS) == "auto":
            values[_SCREW_SUPPORTS] = AUTO
        return values

    def drives(self) -> Drives | None:
        """The motors and ratios to choose from. Raises `InputError` for a name that is not there."""
        return offered(self.given | self.offer, self.lists.motors) if self.offer else None

    def load(self, pinned: Values, *, with_offer: bool = True) -> Load:
        return Load(Inputs(inputs_of([self.values(pinned)]).columns, self.drives() if with_offer else None))


def read_request(document: Mapping[str, object], lists: Lists = NO_LISTS) -> Request:
    plain, offer = without_offer(without_assumed(document)[0])
    request = convert(plain, Request)
    request.offer = offer
    request.lists = lists
    given = request.given
    for name, member in request.application.items():
        if isinstance(member, dict):
            given |= member
        else:
            given[name] = member
    request.assumed_in_profile = assumed_in_profile(document.get("application"))
    if request.assumes_seal:
        request.options = NutOptions(lubricator=request.options.lubricator, sealed=True)
    if lists.prices and given.get(_SUPPORT_UNIT) == "auto":
        request.options = replace(request.options, first_units=index_of(lists.prices).sold_units)
    return request


def assumed_in_profile(application: object) -> list[Assumed]:
    """The words of its profile's `assumed`, but for one that a stated force has settled."""
    if not isinstance(application, dict) or not (profile := application.get("profile")):
        return []
    settled = "no_process_force" if Profile.cutting_force_n.name in profile else None
    return [word for word in dict.fromkeys(profile.get("assumed", ())) if word != settled]


def without_assumed(document: Mapping[str, object]) -> tuple[Mapping[str, object], Sequence[Assumed]]:
    """A profile's `assumed` is no input of the calculation."""
    application = document.get("application")
    if not isinstance(application, dict) or "assumed" not in application.get("profile", ()):
        return document, ()
    profile = dict(application["profile"])
    assumed = profile.pop("assumed")
    return {**document, "application": application | {"profile": profile}}, assumed


def pins(
    options: NutOptions,
    *,
    length_mm: float | None = None,
    thread_length_mm: float | None = None,
    preload_n: float | None = None,
) -> Values:
    """The inputs that a screw's options, variant or ordering code settle."""
    settled: dict[Field, float | None] = {
        Inputs.lubricator: options.lubricator,
        Inputs.ordered_length_mm: length_mm,
        Inputs.thread_length_mm: thread_length_mm,
        Inputs.preload_n: preload_n,
    }
    return {each.name: value for each, value in settled.items() if value}


@cache
def support_unit_codes() -> dict[str, int]:
    """The number that stands for each of the field's words in `Inputs.support_unit`."""
    return {"auto": AUTO, "none": NONE} | {unit.name: index for index, unit in enumerate(fixed_units())}
