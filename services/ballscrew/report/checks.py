"""The checks at a glance, and each one worked through."""

from collections.abc import Iterator
from functools import cache

from ballscrew.engine import methods
from ballscrew.report.document import Block, Card, Cell, Column, Pair, Table, Text
from ballscrew.report.shapes import TONES, bar
from ballscrew.report.wording import (
    NOTHING,
    STATUS,
    Data,
    digits_to_tell_apart,
    in_sentence,
    label,
    margin,
    quantity,
    remark,
    tone_of,
    unit,
)

ERROR_TERMS = {
    "lead_mm": "Lead error",
    "thermal_mm": "Thermal growth",
    "pitching_mm": "Pitching",
    "stretch_mm": "Stretch under load",
    "backlash_mm": "Backlash",
}
# What the formulas call their inputs.
_SYMBOLS = {
    "life": {
        "dynamic_load_n": "Ca",
        "equivalent_load_n": "Fe",
        "preload_n": "Fpr",
        "reliability_factor": "a1",
    },
    "static_load": {"static_load_n": "C0a"},
    "buckling": {"length_mm": "l"},
    "critical_speed": {"length_mm": "l"},
    "shaft_stress": {"stress_n_mm2": "σ"},
    "shaft_end": {"torque_nm": "T", "bending_moment_nm": "M", "journal_diameter_mm": "dj"},
    "support_life": {"dynamic_load_n": "Ca", "mean_load_n": "Fm"},
    "resolution": {"lead_mm": "Ph"},
}
_PUT_IN = ("stress_n_mm2",)  # constants that a formula names without their figure
_COLUMNS = (
    Column("Check", 24),
    Column("Status", 11),
    Column("Value", 17, numeric=True),
    Column("Limit", 19, numeric=True),
    Column("Margin", 13, numeric=True),
    Column("Utilisation", 15),
)


@cache
def _by_id(group: str) -> dict[str, Data]:
    return {each["id"]: each for each in methods()[group]}


def title_of(check_id: str) -> str:
    return str(_by_id("checks").get(check_id, {}).get("title") or label(check_id))


def todays_rule(rule_id: str, current: bool) -> Data | None:
    """Only today's rules are kept, and they say nothing about a result of another version."""
    return _by_id("rules").get(rule_id) if current else None


def formula_of(rule: Data) -> str:
    return str(rule["formula"]).replace("`", "")


def with_status(checks: Data, *statuses: str) -> dict[str, Data]:
    return {name: check for name, check in checks.items() if check["status"] in statuses}


def compared(check_id: str, check: Data) -> tuple[str, str]:
    """The value, and the limit with the way it holds."""
    value, limit, symbol = check["value"], check["limit"], check["unit"]
    digits = digits_to_tell_apart(value, limit)
    at_least = _by_id("checks").get(check_id, {}).get("sense") == "at_least"
    if check["status"] == "fail" and value is not None and limit is not None:
        at_least = value < limit  # a temperature can also be too low
    lacking = {"pass": "no bound", "unknown": "unknown"}.get(check["status"], NOTHING)
    bound = lacking if limit is None else f"{'≥' if at_least else '≤'}\u00a0{quantity(limit, symbol, digits)}"
    what = "safety\u00a0" if check_id == "static_load" and value is not None else ""  # not a load
    return what + quantity(value, symbol, digits, lacking), bound


def _margin(check: Data) -> str:
    return margin(None if check["utilisation"] is None else 1 - check["utilisation"])


def overview(checks: Data, governing: str | None = None) -> Table:
    rows: list[list[Cell]] = []
    for name, check in with_status(checks, *STATUS).items():
        status, used = check["status"], check["utilisation"]
        colour = TONES[tone_of(status)][0]
        gauge: Cell = ""
        if used is not None or status == "fail":
            gauge = bar(1 if used is None else used, colour, "no bound" if used is None else f"{used:.0%}")
        title = Text(f"{title_of(name)} (governs)", strong=True) if name == governing else title_of(name)
        rows.append([title, STATUS[status], *compared(name, check), _margin(check), gauge])
    return Table(_COLUMNS, rows)


def not_checked(checks: Data) -> Iterator[Block]:
    if titles := [title_of(name) for name in with_status(checks, "not_applicable")]:
        yield remark(f"Not checked, since no limit was given or none applies: {', '.join(titles)}.")


def workings(checks: Data, current: bool) -> Iterator[Block]:
    yield remark(
        "Utilisation is the value over its limit, or the limit over a value that must reach it. "
        "The margin is 1 less the utilisation, rounded down."
    )
    for name, check in with_status(checks, *STATUS).items():
        rule = todays_rule(check["rule"], current)
        value, limit = compared(name, check)
        result = f"{value}, against {'a limit that is unknown' if limit == 'unknown' else limit}"
        if _margin(check) != NOTHING:
            result += f": margin {_margin(check)}"
        pairs: list[Pair] = [("Formula", formula_of(rule))] if rule else []
        if inputs := _inputs(name, check, rule):
            pairs.append(("Put in", inputs))
        pairs.append(("Result", Text(result, strong=True)))
        source = f"{rule['source']}. " if rule else ""
        pairs.append(("Source", remark(f"{source}Rule {check['rule']}")))
        yield Card(title_of(name), STATUS[check["status"]], pairs)


def _inputs(check_id: str, check: Data, rule: Data | None) -> str:
    symbols = _SYMBOLS.get(check_id, {}) if rule else {}
    constants = {name: each for name, each in rule["constants"].items() if name in _PUT_IN} if rule else {}
    terms = []
    for name, value in (check["inputs"] | constants).items():
        words = ERROR_TERMS.get(name, label(name)) if check_id == "positioning" else label(name)
        symbol = f" {symbols[name]}" if name in symbols else ""
        shown = "not given" if value is None else f"=\u00a0{quantity(value, unit(name), 5)}"
        terms.append(f"{in_sentence(words)}{symbol}\u00a0{shown}")
    return "; ".join(terms)
