"""What a column's header says: the axis, the quantity, the unit, and whether it is measured or commanded."""

import re
from functools import lru_cache
from typing import NamedTuple

from ballscrew.profiles.by_axis import AXES
from ballscrew.profiles.traces.units import Quantity, is_unit, unit_of
from ballscrew.tables.units import words

_LONGEST = 200


def _set(names: str) -> frozenset[str]:
    return frozenset(names.split())


# The first that fits wins: `current position` is a position, and `torque current` a current.
_NAMES: dict[Quantity, str] = {
    "acceleration": "acceleration accel acc beschleunigung",
    "position": "position positions pos posn posf posc displacement disp distance stroke travel weg lage",
    "speed": "speed velocity vel velo veloc vcmd geschwindigkeit drehzahl",
    "force": "force thrust kraft",
    "current": "current curr cur iq strom",
    "torque": "torque torq trq tcmd moment drehmoment",
    "time": "time timestamp times t ts datetime elapsed zeit zeitstempel stamp",
}
_QUANTITY_OF = {word: quantity for quantity, names in _NAMES.items() for word in names.split()}
# These name a quantity only beside one of its units.
_SYMBOLS: dict[Quantity, str] = {
    "position": "s p d encoder enc angle",
    "speed": "v n feed feedrate",
    "force": "f load",
    "torque": "m t tq",
    "current": "i",
}
_ACTUAL = frozenset(["actual", "act", "feedback", "fb", "fbk", "measured", "meas", "ist", "enc", "posf"])
_COMMANDED = _set(
    "command commanded cmd set setpoint setp target ref reference demand des desired soll input "
    "posc vcmd tcmd"
)
_PLAIN = _set("axis achse joint value wert of the in motor process cutting axial")
# A word that makes it another signal, such as `position error`.
_OTHER_SIGNAL = _set(
    "error err diff difference deviation lag following ferror limit lim max min offset override gain kp ki "
    "window status state flag mode number jerk voltage power temperature temp "
    "integrator constant ff ffw feedforward modulo delta dt cycle abweichung fehler differenz"
)
_NO_FEED_AXIS = frozenset(["spindle", "spindel", "sp", "s", "a", "b", "c", "u", "w"])
_KNOWN = {*_QUANTITY_OF, *_ACTUAL, *_COMMANDED, *_PLAIN, *_OTHER_SIGNAL, "spindle", "spindel"}
_PARTS = "|".join(sorted((word for word in _KNOWN if len(word) > 2), key=lambda word: (-len(word), word)))
_COMPOUND = re.compile(rf"([xyz]?)({_PARTS})({_PARTS})?({_PARTS})?([xyz]?)")
_BRACKETS = re.compile(r"[\[({<]([^\[\](){}<>]*)[\])}>]")
_HUMPS = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")
_NO_UNIT = re.compile(
    r"\d*|-+|none|[xyzabcs]\d+|[xyz]|axis ?\w+|utc|local|[hms:.f]*:[hms:.f0]*", re.IGNORECASE
)
# ODrive gives these in motor turns, and says so nowhere.
_CUSTOMARY_UNITS = {
    "pos estimate": "rev",
    "pos setpoint": "rev",
    "input pos": "rev",
    "vel estimate": "rev/s",
    "vel setpoint": "rev/s",
    "input vel": "rev/s",
}


class Heading(NamedTuple):
    quantity: Quantity
    axis: str = ""  # X, Y or Z, or the number of an axis
    unit: str = ""  # as written
    is_commanded: bool = False
    other_words: int = 0
    is_actual: bool = False
    customary_unit: str = ""

    @property
    def rank(self) -> tuple[bool, int, bool]:
        """Of several columns for one quantity, the lowest is read."""
        return self.is_commanded, self.other_words - self.is_actual, not self.unit

    @property
    def is_plain(self) -> bool:
        return not (self.is_commanded or self.other_words or self.is_actual)


def bare_unit(text: str) -> str:
    """A cell of a row of units without its brackets; empty where it says that there is none."""
    text = text.strip("[](){}<> ")
    return "" if _NO_UNIT.fullmatch(text) else text


@lru_cache(4096)
def read_heading(header: str, unit_below: str = "") -> Heading | None:
    """None for a column that is no signal of a feed axis."""
    if len(header) > _LONGEST:
        return None
    name, unit = _without_bracketed_unit(header)
    if not unit:
        name, unit = _without_closing_unit(name)
    unit = unit or unit_below
    tokens = _tokens(name)
    if not _OTHER_SIGNAL.isdisjoint(tokens):
        return None
    axis = _axis(tokens)
    if not (quantity := _quantity(tokens, unit)):
        return None
    symbols = _SYMBOLS.get(quantity, "").split() if _KNOWN.isdisjoint(tokens) else []
    others = [word for word in tokens if word not in _KNOWN and word not in symbols and not word.isdigit()]
    others = [word for word in others if word.upper() not in AXES]
    # A lone letter within a longer name is often the prefix of a variable's type.
    ends = {*tokens[:1], *[word for word in tokens if not word.isdigit()][-1:]} - set(symbols)
    if {"spindle", "spindel"} & set(tokens) or (axis not in AXES and ends & _NO_FEED_AXIS):
        return None
    if quantity == "current" and {"feedrate", "feed", "program", "tool", "line", "bus", "time"} & set(tokens):
        return None
    if quantity == "force" and "cutting" in tokens:
        quantity = "cutting_force"
    is_commanded, is_actual = not _COMMANDED.isdisjoint(tokens), not _ACTUAL.isdisjoint(tokens)
    customary = _CUSTOMARY_UNITS.get(" ".join(tokens[-2:]), "")
    return Heading(quantity, axis, unit, is_commanded, len(others), is_actual, customary)


def stated_unit(header: str, quantity: Quantity) -> str:
    """Of a column that the user has named, whatever its words."""
    name, unit = _without_bracketed_unit(header[:_LONGEST])
    return unit or next((each for _, each in _endings(name) if unit_of(each, quantity)), "")


def _without_bracketed_unit(header: str) -> tuple[str, str]:
    found = [each for each in _BRACKETS.finditer(header) if bare_unit(each[1])]
    units = [each for each in found if is_unit(each[1].strip())]
    # Brackets may also hold a word of the name, as in `position (actual)`.
    unknown = [each for each in found if _KNOWN.isdisjoint(_tokens(each[1]))]
    if not (candidates := units or unknown):
        return _BRACKETS.sub(lambda each: "" if ":" in each[1] else f" {each[1]} ", header), ""
    last = candidates[-1]
    return f"{header[: last.start()]} {header[last.end() :]}", last[1].strip()


def _endings(name: str) -> list[tuple[str, str]]:
    """Each way to cut the name into a front and up to three last words, the longest ending first."""
    name = _HUMPS.sub(" ", name) if not re.search(r"[_ /](?:k|da|m)[NA]m?$", name) else name
    cuts = [each.end() for each in re.finditer(r"[\s_/,.:|-]+", name)][-3:]
    return [(name[:cut], name[cut:].strip()) for cut in cuts if name[cut:].strip()]


def _without_closing_unit(name: str) -> tuple[str, str]:
    for front, ending in _endings(name):
        quantity = _quantity(_tokens(front), ending)
        # `speed_min` and `time_min` differ, and `force` is a word of the units too.
        if quantity and unit_of(ending, quantity):
            return front, ending
    if name.strip().lower() in ("rpm", "ms", "millis", "micros", "seconds", "sec", "counts"):
        return {"rpm": "speed", "counts": "position"}.get(name.strip().lower(), "time"), name.strip()
    return name, ""


def _tokens(name: str) -> list[str]:
    tokens: list[str] = []
    for word in words(_HUMPS.sub(" ", name)):
        for run in re.findall(r"\d+|\D+", word):
            if run in _KNOWN:
                tokens.append(run)
            elif compound := _COMPOUND.fullmatch(run):
                tokens += filter(None, compound.groups())
            elif re.fullmatch("[fvm][xyz]", run):
                tokens += [{"f": "force", "v": "speed", "m": "m"}[run[0]], run[1]]
            else:
                tokens.append(run)
    return tokens


def _axis(tokens: list[str]) -> str:
    if letter := next((word.upper() for word in tokens if word.upper() in AXES), ""):
        return letter
    numbers = [(at, word) for at, word in enumerate(tokens) if word.isascii() and word.isdigit()]
    named = [word for at, word in numbers if at and tokens[at - 1] in ("axis", "achse", "joint", "axes")]
    closing = [word for at, word in numbers if at == len(tokens) - 1 and len(word) <= 2]
    return next((str(int(word)) for word in (*named, *closing)), "")


def _quantity(tokens: list[str], unit: str) -> Quantity | None:
    named = [quantity for quantity in _NAMES if any(_QUANTITY_OF.get(word) == quantity for word in tokens)]
    if "acceleration" in named:
        return "acceleration" if len(named) == 1 else None
    by_symbol = [each for each, symbols in _SYMBOLS.items() if set(symbols.split()) & set(tokens)]
    if not named and any(word.upper() in AXES for word in tokens):
        rest = [word for word in tokens if word.upper() not in AXES and not word.isdigit()]
        if _KNOWN.issuperset(rest):
            by_symbol += ["position", "speed", "force"]
    fitting = [quantity for quantity in (*named, *by_symbol) if unit and unit_of(unit, quantity)]
    return next(iter(fitting or named), None)
