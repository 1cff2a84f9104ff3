"""What a row leaves out and the bundled catalogues know: about that very part, or about its series."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from msgspec.structs import asdict, replace

from ballscrew.catalogue.bundled import bundled_edition, bundled_names, default_editions
from ballscrew.catalogue.model import Edition, Offer, Part
from ballscrew.catalogue.names import Listed, loosened, name_index, normalised

_SERIES_RULES = (
    "dn_diameter",
    "preload_kind",
    "stiffness_basis",
    "stiffness_reference_share",
    "reverse_load_share",
    "turning",
    "caged",
    "ball_return",
    "nut_form",
)
# Left out, these limits would drop their checks instead of making them unknown.
_SERIES_NEEDS = ("permissible_load_n", "bearing_dynamic_load_n", "bearing_static_load_n", "bearing_speed_rpm")
_CLASS_FIGURES = ("dynamic_load_n", "static_load_n", "nut_stiffness_n_um")


class Series(NamedTuple):
    """The known parts of a series that stand nearest to a new one."""

    edition: Edition
    parts: list[Part]
    same_diameter: bool

    def rules(self) -> dict[str, Any]:
        first = asdict(self.parts[0])
        same = [name for name in _SERIES_RULES if all(getattr(p, name) == first[name] for p in self.parts)]
        slowest = min(filter(None, (part.dn_limit for part in self.parts)), default=None)
        return {name: first[name] for name in same} | {"series": first["series"], "dn_limit": slowest}

    def needs(self) -> list[str]:
        return [name for name in _SERIES_NEEDS if all(getattr(part, name) for part in self.parts)]

    def offers(self, part: Part) -> list[Offer]:
        """What all of them are offered as, each limit at its tightest; no limit for another diameter."""
        by_class = [{class_of(o): o for o in offers_like(self.edition, known, part)} for known in self.parts]
        offers = []
        for key, offer in by_class[0].items():
            if all(key in classes for classes in by_class):
                alike = [classes[key] for classes in by_class]
                lengths = self._if_all_known(other.max_length_mm for other in alike)
                plays = self._if_all_known(other.axial_play_mm for other in alike)
                offers.append(
                    replace(
                        offer,
                        max_length_mm=min(lengths, default=None),
                        length_assumed=any(other.length_assumed for other in alike),
                        axial_play_mm=offer.axial_play_mm if offer.preloaded else max(plays, default=None),
                    )
                )
        return offers

    def _if_all_known(self, values: Iterable[float | None]) -> list[float]:
        known = [value for value in values if value is not None]
        return known if self.same_diameter and len(known) == len(self.parts) else []


def maker_editions(maker: str) -> list[Edition]:
    """A maker's bundled editions, the one that is active by default first."""
    names = dict.fromkeys(bundled_names(active_only=True) + bundled_names())
    return [
        edition for edition in map(bundled_edition, names) if normalised(edition.maker) == normalised(maker)
    ]


def find_part(editions: Sequence[Edition], model: str) -> Listed | None:
    key = normalised(model)
    for edition in editions:
        index = name_index(edition)
        found = index.by_name.get(key) or index.by_loose_name.get(loosened(key), [])
        if len(found) == 1:
            return Listed(edition, found[0])
    return None


def shared_names(edition: Edition) -> list[str]:
    """Its models that also name a part of a bundled maker."""
    taken = {name for known in default_editions() for name in name_index(known).by_loose_name}
    return [part.model for part in edition.parts if loosened("".join(part.model.upper().split())) in taken]


def is_made(edition: Edition, part: Part, manufacture: str | None) -> bool:
    offers = edition.offers_by_set[part.offer_set]
    return manufacture is None or any(offer.manufacture in (manufacture, None) for offer in offers)


def find_series(editions: Sequence[Edition], series: str, values: dict[str, Any]) -> Series | None:
    for edition in editions:
        names = {name for name in {part.series for part in edition.parts} if name.upper() == series.upper()}
        parts = [
            p for p in edition.parts if p.series in names and is_made(edition, p, values.get("manufacture"))
        ]
        same_diameter = [p for p in parts if p.nominal_diameter_mm == values.get("nominal_diameter_mm")]
        same_size = [p for p in same_diameter if p.lead_mm == values.get("lead_mm")]
        if parts:
            return Series(edition, same_size or same_diameter or parts, bool(same_diameter))
    return None


def class_of(offer: Offer) -> tuple[str | None, str | None, str | None, bool]:
    return offer.manufacture, offer.grade, offer.clearance, offer.preloaded


def offers_like(edition: Edition, known: Part, part: Part) -> list[Offer]:
    """A known part's offers for one with other figures: a class keeps its derating, but not a bonus."""
    offers = []
    for offer in edition.offers_by_set[known.offer_set]:
        figures = {}
        for name in _CLASS_FIGURES:
            of_class, old, new = getattr(offer, name), getattr(known, name), getattr(part, name)
            if of_class and new != old:
                figures[name] = new * min(1, of_class / old) if old and new else None
        offers.append(replace(offer, offer_set="", **figures))
    return offers
