"""Figures, field names and users' text as a reader should see them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ballscrew.core.units import unit_of
from ballscrew.report.document import Block, Bullets, Pair, Pairs, Text, Tone

Data = Mapping[str, Any]

NOTHING = "–"
REPLACEMENT = "\ufffd"
EXACT = 12  # digits: enough to give back what a user typed
STATUS = {
    "pass": Text("Pass", "pass", strong=True),
    "fail": Text("FAIL", "fail", strong=True),
    "unknown": Text("Unknown", "unknown", strong=True),
}

_SHORT_VALUE = 24
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# These would reorder the text around them.
_REORDERING = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}
_UNITS = {"cm3": "cm³", "min": "min", "months": "months"}
_ABBREVIATIONS = {"dn": "DN", "rms": "RMS", "nlgi": "NLGI", "sku": "SKU", "abbe": "Abbe", "300mm": "300 mm"}
_LABELS = {
    "cycles_per_min": "Cycles per minute",
    "life_h": "Life in hours",
    "life_km": "Life in travel",
    "life_rev": "Life in turns",
    "interval_km": "Interval in travel",
    "interval_months": "Longest interval",
    "slow_interval_h": "Interval if slow",
    "slow_interval_min": "Interval if slow",
    "back_driving_efficiency": "Back-driving efficiency",
    "back_driving_torque_nm": "Back-driving torque",
    "pulses_per_rev": "Pulses per turn",
    "required_pulses_per_rev": "Required pulses per turn",
    "lead_error_um_per_300mm": "Lead error",
    "dynamic_load_n": "Dynamic load rating",
    "static_load_n": "Static load rating",
    "required_dynamic_load_n": "Required dynamic rating",
    "max_force_n": "Largest force",
    "max_speed_rpm": "Top speed",
    "locked_in_force_n": "Locked-in force",
    "permissible_whirl_speed_rpm": "Permissible whirl speed",
    "time_percent": "Share of time",
    "limit": "Most candidates",
    "max_per_maker": "Most from one maker",
}


def clean(text: str) -> str:
    """One line, without the characters that steer a display."""
    text = unicodedata.normalize("NFC", re.sub(r"[\t\n\r\u2028\u2029]+", " ", text))
    if text.isprintable():
        return text
    return "".join(
        REPLACEMENT
        if unicodedata.category(char) in ("Cc", "Cs") or unicodedata.bidirectional(char) in _REORDERING
        else char
        for char in text
    )


def number(value: float, digits: int = 4) -> str:
    """Whole digits are never rounded away, and there is no exponent in the usual range."""
    if value == 0:
        return "0"
    if 1e-6 <= abs(value) < 1e12:
        decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
        text = f"{value:,.{decimals}f}"
        text = text.rstrip("0").rstrip(".") if decimals else text
    else:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        text = f"{mantissa.rstrip('0').rstrip('.')}×10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
    return text.replace("-", "−")


def digits_to_tell_apart(value: float | None, limit: float | None) -> int:
    """A value just past its limit must not be printed as equal to it."""
    if value is None or limit is None:
        return 4
    return next((digits for digits in range(4, 11) if number(value, digits) != number(limit, digits)), 4)


def quantity(value: float | None, unit: str, digits: int = 4, otherwise: str = NOTHING) -> str:
    if value is None:
        return otherwise
    return number(value, digits) + (f"\u00a0{unit}" if unit not in ("", "°") else unit)


def margin(share: float | None) -> str:
    """Rounded down, so that a shortfall never reads as zero."""
    if share is None:
        return NOTHING
    if share < -100:
        return "< −10,000\u00a0%"
    return f"{math.floor(share * 1000 + 1e-6) / 10:,.1f}\u00a0%".replace("-", "−")


def tone_of(status: str) -> Tone:
    return STATUS[status].tone if status in STATUS else "muted"


def unit(name: str) -> str:
    if name.endswith(("per_rev", "per_min")):  # a count, whose label says per what
        return ""
    return _UNITS.get(name.rpartition("_")[2]) or unit_of(name)


def label(name: str) -> str:
    """`moving_mass_kg` gives `Moving mass`."""
    if name in _LABELS:
        return _LABELS[name]
    words, symbol = name.split("_"), unit(name)
    if symbol:
        # The unit is the shortest ending that spells it.
        words = words[: -next(n for n in range(1, 4) if unit("_".join(["", *words[-n:]])) == symbol)]
    text = " ".join(_ABBREVIATIONS.get(word, word) for word in words)
    return text[:1].upper() + text[1:]


def in_sentence(words: str) -> str:
    return words if words[1:2].isupper() or words.startswith("Abbe") else words[:1].lower() + words[1:]


def shown(name: str, value: Any, digits: int = 4) -> str:
    """A field's value, with the unit that its name ends in."""
    match value:
        case None:
            return NOTHING
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return quantity(value, unit(name), digits)
        case list():
            return ", ".join(shown(name, each, digits) for each in value)
    return str(value)


def field_pairs(data: Data, digits: int = 4, without: Iterable[str] = ()) -> list[Pair]:
    """Those that have a value."""
    return [
        (label(name), shown(name, value, digits))
        for name, value in data.items()
        if value not in (None, "", []) and not isinstance(value, dict) and name not in without
    ]


def pair_blocks(pairs: Iterable[Pair]) -> Iterator[Block]:
    short: list[Pair] = []
    long: list[Pair] = []
    for name, value in pairs:
        text = value if isinstance(value, str) else value.text
        (short if len(text) <= _SHORT_VALUE else long).append((name, value))
    yield from (Pairs(some, wide=some is long) for some in (short, long) if some)


def messages(notes: Iterable[Data]) -> Block:
    items = list(dict.fromkeys(note["message"].replace("`", "") for note in notes))
    return Bullets(items) if items else remark("None.")


def remark(text: str) -> Text:
    return Text(text, "muted")
