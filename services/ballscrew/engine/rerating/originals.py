"""A stored result as the request that rates that very screw."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ballscrew.catalogue.columns import fixed_units
from ballscrew.catalogue.model import Edition, Part
from ballscrew.core.evaluation import Evaluation
from ballscrew.core.load import Load
from ballscrew.engine.applications import Request, application_of
from ballscrew.engine.subject import custom_edition, subject_of
from ballscrew.engine.summaries import Summary
from ballscrew.schemas.requests import SEALS

_OF_A_RATING = ("application", "method", "preset", "options", "part", "custom_part")
_OF_A_CUSTOM_VARIANT = ("hand", "overall_length_mm")


class Original(NamedTuple):
    """A rating, a batch row or a selection's first candidate, as it was stored."""

    request: Request
    summary: Summary  # as `summarise` gives it
    edition: Edition | None  # None for a custom part
    provenance: Mapping[str, Any]

    @property
    def part(self) -> Part:
        if self.edition is None:
            return custom_edition([self.request["custom_part"]]).parts[0]
        return self.edition.parts_by_id[self.summary["part_id"]]


def summary_of(rating: Mapping[str, Any]) -> Summary:
    """What a re-rating needs of a full rating, in the form of a batch row."""
    checks = {name: check for name, check in rating["checks"].items() if check["status"] != "not_applicable"}
    return {
        **{name: rating[name] for name in ("verdict", "ordering_code", "variant", "governing", "margin")},
        "part_id": rating["part"]["id"],
        "edition": rating["part"]["edition"],
        "failed": [name for name, check in checks.items() if check["status"] == "fail"],
        "utilisations": {name: check["utilisation"] for name, check in checks.items()},
        "figures": {"life_h": rating["figures"]["life_h"]},
    }


def pinned(original: Original) -> dict[str, Any]:
    """Leaves nothing open that the first calculation chose."""
    asked, variant = original.request, original.summary["variant"]
    request = {name: asked[name] for name in _OF_A_RATING if name in asked}
    if original.edition is None:
        variant = {name: variant[name] for name in _OF_A_CUSTOM_VARIANT}
    else:
        request.setdefault("part", original.summary["part_id"])
    request["variant"] = {**asked.get("variant", {}), **variant}
    application = request["application"]
    if "seals" in request.get("options", ()):
        # Another edition may mean another seal by `standard`, or by a kind.
        subject = subject_of(request, _editions(original))
        fitting = subject.variants.fitted(subject.options).fittings[subject.variants.part_of[subject.rows[0]]]
        if fitting:
            seals = fitting.symbol if fitting.symbol in SEALS and fitting.seal != "none" else fitting.seal
            request["options"] = request["options"] | {"seals": seals}
    is_auto = application.get("mounting", {}).get("support_unit") == "auto"
    if is_auto and (unit := int(np.max(_as_built(original, request).supports.unit))) >= 0:
        mounting = application["mounting"] | {"support_unit": fixed_units()[unit].name}
        request["application"] = application | {"mounting": mounting}
    return request


def thread_length_mm(original: Original, request: Request) -> float | None:
    """Of the screw that `pinned` gave. None for finished ends, which have a limit of their own."""
    case = _as_built(original, request).case
    if np.any(case.finished):
        return None
    return float(np.min(np.minimum(case.thread_length_mm, case.overall_length_mm)))


def _editions(original: Original) -> list[Edition]:
    return [original.edition] if original.edition else []


def _as_built(original: Original, request: Request) -> Evaluation:
    subject = subject_of(request, _editions(original))
    screws = subject.variants.fitted(subject.options).screws.take(np.array(subject.rows[:1]))
    return Evaluation(Load(application_of(request, subject.pins)), screws)
