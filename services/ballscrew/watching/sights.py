"""What a watch sees of one axis, and how two such sights differ."""

from datetime import date

from msgspec import Struct, field

from ballscrew.axes.records import Assessed
from ballscrew.axes.states import bare_state_on
from ballscrew.core.checks import Verdict
from ballscrew.engine.rerating.causes import differs, moved_checks
from ballscrew.results import Figure, Note
from ballscrew.results.axes import Risk
from ballscrew.results.reratings import Change
from ballscrew.results.watches import WatchedWear


class State(WatchedWear, kw_only=True):
    """A row's `before` or `after`. One that comes from the history has only what that holds."""

    verdict: Verdict
    governing: str
    life_h: Figure
    edition: str | None
    margin: Figure = None
    failed: list[str] = field(default_factory=list)
    utilisations: dict[str, Figure] = field(default_factory=dict)


class Sight(Struct, array_like=True, gc=False):
    axis_id: str
    version: int
    method_version: int
    state: State


def sight_of(assessed: Assessed, day: date) -> tuple[Sight, list[Note]]:
    """With the state's warnings."""
    now, assessment = bare_state_on(day, assessed), assessed.assessment
    state = State(
        as_of=now.as_of,
        risk=now.risk,
        risks=now.risks,
        due_on=now.due_on,
        discontinued=now.discontinued,
        hours_run=now.hours_run,
        life_used=now.life_used,
        remaining_h=now.remaining_h,
        verdict=now.verdict,
        governing=now.governing or "",
        life_h=now.life_h,
        edition=now.edition,
        margin=now.margin,
        failed=now.failed,
        utilisations=now.utilisations,
    )
    axis = assessed.axis
    return Sight(axis.id, axis.version, assessment.method_version, state), now.warnings


def risks_gained(before: list[Risk], after: list[Risk]) -> list[Risk]:
    """The gravest first. To go from `overdue` back to `due` is no gain."""
    if before == after:
        return []
    had = {"ok", *before, *(["due"] if "overdue" in before else ())}
    return [risk for risk in after if risk not in had]


def rating_moved(before: State, after: State) -> bool:
    if (before.verdict, before.governing) != (after.verdict, after.governing):
        return True
    return differs(before.life_h, after.life_h) or bool(before.utilisations and moved_checks(before, after))


def change_of(before: State, after: State) -> Change:
    """As for a stored job. Hours that were run as planned change nothing."""
    if before is after:  # as for most axes in a first run
        return "unchanged"
    is_worse = (before.verdict, after.verdict) in (("pass", "fail"), ("pass", "unknown"), ("unknown", "fail"))
    if is_worse or (after.risk == "fails" and before.risk != "fails"):
        return "now_fails"
    if after.discontinued and not before.discontinued:
        return "withdrawn"
    if after.verdict == "pass" and before.verdict != "pass":
        return "now_passes"
    old, new = ((each.risks, each.due_on, each.discontinued) for each in (before, after))
    return "changed" if old != new or rating_moved(before, after) else "unchanged"
