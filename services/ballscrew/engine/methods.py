"""The rules as the calculation holds them, and what stands behind a result."""

from collections.abc import Sequence
from dataclasses import asdict
from functools import cache
from typing import Any

from ballscrew import __version__
from ballscrew.catalogue.model import Edition
from ballscrew.core.application import CHOICES, DEFAULTS
from ballscrew.core.constants import METHOD_VERSION
from ballscrew.core.evaluation import CHECKS
from ballscrew.core.rules import RULE_BOOKS, RULES
from ballscrew.engine.applications import Request
from ballscrew.schemas.presets import PRESETS

_OF_A_PRESET = ("name", "title", "max_grade", "life_km", "static_safety", "load_factor", "source")


@cache
def methods() -> dict[str, Any]:
    checks = [
        {
            "id": check.id,
            "title": check.title,
            "sense": "at_least" if check.at_least else "at_most",
            "rules": {book: rule.id for book, rule in zip(RULE_BOOKS, check.rules.by_book, strict=True)},
        }
        for check in CHECKS
    ]
    return {
        "version": METHOD_VERSION,
        "methods": list(CHOICES["method"]),
        "checks": checks,
        "rules": [asdict(RULES[name]) for name in sorted(RULES)],
        "defaults": DEFAULTS | {name: words[0] for name, words in CHOICES.items()} | {"load_hangs": False},
        "presets": [{name: getattr(preset, name) for name in _OF_A_PRESET} for preset in PRESETS.values()],
    }


def provenance(request: Request, editions: Sequence[Edition]) -> dict[str, Any]:
    return {
        "engine_version": __version__,
        "method": request.get("method", CHOICES["method"][0]),
        "method_version": METHOD_VERSION,
        "editions": [{"id": edition.id, "name": edition.name, "hash": edition.hash} for edition in editions],
    }
