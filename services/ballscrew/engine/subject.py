"""Finds the screw that a rating names, and the variants of it that the request leaves open."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from msgspec.structs import replace

from ballscrew.catalogue.codes import Order, read_code
from ballscrew.catalogue.model import Edition, Grade, Offer, Part
from ballscrew.catalogue.names import Listed, normalised
from ballscrew.catalogue.variants import Options, Variants, variants_of
from ballscrew.engine.applications import Request, assumed_max_grade, options_of
from ballscrew.errors import Fault, InputError

CUSTOM = "custom"
_OFFERED = ("manufacture", "grade", "clearance")


class Subject(NamedTuple):
    variants: Variants
    rows: list[int]  # plainest first
    order: Order  # what the code and the variant say
    options: Options
    pins: dict[str, float]  # the application's columns that they settle
    assumed_max_grade: float | None = None

    @property
    def listed(self) -> Listed:
        return self.variants.listed_in(self.rows[0])


def subject_of(request: Request, editions: Sequence[Edition]) -> Subject:
    """Raises `InputError` for a part, a variant or an option that is not made."""
    if "custom_part" in request:
        order, pins = custom_order(request)
        return Subject(Variants([custom_edition([request["custom_part"]])]), [0], order, Options(), pins)
    variant = _stated_variant(request)
    edition, part, order = read_code(request["part"], editions, "/part")
    variants = variants_of(editions)
    place = variants.place_of(edition, part)
    options = _options(request, order)
    if faults := [*_disagreements(order, variant), *_unfitted(variants, place, options, request)]:
        raise InputError(faults)
    order = replace(order, **{name: value for name, value in variant.items() if name != "preload_n"})
    rows = _offered_rows(variants, place, order, variant)
    coarsest = None if order.grade else assumed_max_grade(request)
    if coarsest is not None:
        numbers = variants.columns["grade_number"]
        fine = [row for row in rows if not numbers[row] > coarsest]
        # Where the part comes in nothing so fine, its finest grade is the nearest to what was asked.
        rows = fine or [row for row in rows if numbers[row] == numbers[rows].min()]
    stated = {
        "overall_length_mm": order.overall_length_mm,
        "thread_length_mm": order.thread_length_mm,
        "preload_n": variant.get("preload_n"),
        "lubricator": options.lubricator,
    }
    pins = {name: pin for name, pin in stated.items() if pin}
    return Subject(variants, rows, order, options, pins, coarsest)


def _stated_variant(request: Request) -> dict[str, Any]:
    return {name: value for name, value in request.get("variant", {}).items() if value is not None}


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, str) and isinstance(other, str):
        return one == other or normalised(one).replace("O", "0") == normalised(other).replace("O", "0")
    return bool(one == other)


def _disagreements(order: Order, variant: Mapping[str, Any]) -> Iterator[Fault]:
    for name, value in variant.items():
        if (coded := getattr(order, name, None)) is not None and not _same(coded, value):
            yield Fault(f"/variant/{name}", f"disagrees with the ordering code in part, which says {coded}")


def _options(request: Request, order: Order) -> Options:
    asked = options_of(request)
    return Options(order.seal_symbol or asked.seals, order.lubricator or asked.lubricator)


def _unfitted(variants: Variants, place: int, options: Options, request: Request) -> Iterator[Fault]:
    if options == Options():
        return
    edition, part = variants.listed[place]
    fitting, asked = variants.fitted(options).fittings[place], options_of(request)
    if fitting is None:
        listed = (
            f"{each.symbol or each.seal}{' with lubricator' if each.lubricator else ''}"
            for each in edition.fittings_by_part.get(part.id, ())
        )
        wanted = f"seals {options.seals or 'none'}{' and a lubricator' if options.lubricator else ''}"
        detail = f"{part.id} is not listed with {wanted}; it comes with: {', '.join(listed) or 'no options'}"
        yield Fault("/options" if asked == options else "/part", detail)
    elif asked.seals not in (None, options.seals, fitting.seal, "standard"):
        yield Fault("/options/seals", f"disagrees with the ordering code in part, which says {options.seals}")


def _offered_rows(variants: Variants, place: int, order: Order, variant: Mapping[str, Any]) -> list[int]:
    part, rows = variants.listed[place].part, list(variants.rows_of(place))

    def refuse(name: str, detail: str) -> InputError:
        return InputError.at(f"/variant/{name}" if name in variant else "/part", f"{part.id} {detail}")

    if order.hand not in (None, *part.hands):
        raise refuse("hand", f"is not listed with a {order.hand}-hand thread")
    so_far = ""
    for name in _OFFERED:
        if (wanted := getattr(order, name)) is not None:
            offered = [getattr(variants.offer(row), name) for row in rows]
            matching = {each for each in set(offered) if _same(each, wanted)}
            if not matching:
                others = ", ".join(dict.fromkeys(filter(None, offered))) or "none is listed"
                raise refuse(name, f"is not offered with {name} {wanted}{so_far}; offered: {others}")
            rows = [row for row, each in zip(rows, offered, strict=True) if each in matching]
            so_far += f" and {name} {wanted}"
    if "preload_n" in variant:
        rows = [row for row in rows if variants.offer(row).preloaded == (variant["preload_n"] > 0)]
        if not rows:
            raise refuse(
                "preload_n", f"is not offered {'with' if variant['preload_n'] else 'without'} preload{so_far}"
            )
    stock_mm = variants.columns["stock_length_mm"]
    if order.overall_length_mm and stock_mm[rows[0]] > 0:
        lengths = ", ".join(f"{each:g}" for each in dict.fromkeys(stock_mm[rows]))
        rows = [row for row in rows if abs(stock_mm[row] - order.overall_length_mm) < 0.01]
        if not rows:
            raise refuse("overall_length_mm", f"has finished ends and comes only {lengths} mm long")
    return rows


def custom_order(request: Request) -> tuple[Order, dict[str, float]]:
    """What a request with a `custom_part` says of its variant, and the columns that this settles."""
    custom, variant = request["custom_part"], _stated_variant(request)
    faults = [
        Fault(f"/variant/{name}", "does not apply to a custom part") for name in _OFFERED if name in variant
    ]
    if options_of(request) != Options():
        faults.append(Fault("/options", "do not apply to a custom part; give its nut_length_mm instead"))
    if variant.get("preload_n", custom.get("preload_n", 0)) != custom.get("preload_n", 0):
        faults.append(Fault("/variant/preload_n", "disagrees with custom_part.preload_n"))
    if faults:
        raise InputError(faults)
    order = Order(hand=variant.get("hand"), overall_length_mm=variant.get("overall_length_mm"))
    pins = {"preload_n": custom.get("preload_n"), "overall_length_mm": order.overall_length_mm}
    pins["thread_length_mm"] = variant.get("thread_length_mm")
    return order, {name: pin for name, pin in pins.items() if pin}


def custom_edition(custom_parts: Sequence[Mapping[str, Any]]) -> Edition:
    """An edition of users' own screws, one variant each and in their order."""
    parts, offers, grades = [], [], []
    for place, custom in enumerate(custom_parts):
        key, given = str(place), dict(custom)
        lead_error_um = given.pop("lead_error_um_per_300mm", None)
        preloaded, play_mm = given.pop("preload_n", 0) > 0, given.pop("axial_play_mm", None)
        model = given.pop("name", "") or f"{custom['nominal_diameter_mm']:g}x{custom['lead_mm']:g}"
        parts.append(Part(id=f"{CUSTOM}:{model}", series="", model=model, offer_set=key, **given))
        # The screw exists, so no maker's limit on its length applies.
        offers.append(
            Offer(
                offer_set=key,
                grade=key,
                preloaded=preloaded,
                axial_play_mm=play_mm,
                max_length_mm=float("inf"),
            )
        )
        grades.append(Grade(grade=key, number=float("nan"), error_per_300mm_um=lead_error_um))
    return Edition(name="", maker="", parts=tuple(parts), offers=tuple(offers), grades=tuple(grades))
