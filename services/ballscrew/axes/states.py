"""An axis as it is answered: what the client said, and its state on a day."""

from collections.abc import Iterator, Sequence
from datetime import date

from msgspec.structs import asdict

from ballscrew.axes import editing, wear
from ballscrew.axes.basis import Basis
from ballscrew.axes.meter import Meter
from ballscrew.axes.records import Assessed, Assessment, Axis, Period
from ballscrew.axes.replacing import replacement_of
from ballscrew.axes.risks import risks_on
from ballscrew.core.inputs import Inputs
from ballscrew.engine.notes import note
from ballscrew.engine.open_variants import variant_words
from ballscrew.engine.requests import assumed_in_profile
from ballscrew.engine.warnings.of_request import profile_guesses
from ballscrew.messages.axes import AxisNote
from ballscrew.results import Document, Note, as_document
from ballscrew.results.axes import AxisState

_UNLABELLED: Document = {"machine": None, "customer": None, "site": None, "tags": [], "own": {}}


def day_of_state(axis: Axis, day: date) -> date:
    """A retired axis wears no further."""
    return min(day, axis.retired.on) if axis.retired else day


def state_on(day: date, assessed: Assessed, basis: Basis | None = None) -> AxisState:
    """Only with the basis that it was assessed on is a replacement sought."""
    axis, state = assessed.axis, bare_state_on(day, assessed)
    period = assessed.assessment.on(state.as_of)
    state.assumptions = list(_assumptions(axis, period))
    if basis and (state.risk != "ok" or state.discontinued):
        state.replacement = replacement_of(axis, period, basis)
        if state.replacement is None and not period.refusal:
            said = AxisNote.no_replacement__filter if axis.replacement_filter else AxisNote.no_replacement
            state.warnings.append(note("/replacement_filter", None, said()))
    return state


def bare_state_on(day: date, assessed: Assessed) -> AxisState:
    """Without its assumptions and replacement."""
    axis, assessment = assessed.axis, assessed.assessment
    day = day_of_state(axis, day)
    period = assessment.on(day)
    of_screw = wear.periods_of(period.screw, assessment.periods)
    hours_run, life_used = wear.wear_on(day, Meter(axis), of_screw)
    risks = risks_on(day, period.standing, period.due_on)
    remaining_h = None
    if life_used is not None and period.life_h is not None:
        remaining_h = round((1 - life_used) * period.life_h, 2)
    return AxisState(
        as_of=day,
        risk=risks[0],
        risks=risks,
        verdict=period.verdict,
        governing=period.governing,
        margin=period.margin,
        failed=period.failed,
        utilisations=period.utilisations,
        life_h=period.life_h,
        hours_run=round(hours_run, 2),
        life_used=rounded_share(life_used),
        remaining_h=remaining_h,
        due_on=period.due_on,
        screw_installed_on=of_screw[0].since,
        duty_since=axis.duties[period.duty].since or axis.installed_on,
        part_id=period.part_id,
        edition=assessment.editions.get(period.edition_hash or ""),
        ordering_code=period.ordering_code,
        variant=period.variant,
        discontinued=period.discontinued,
        replacement=None,
        assumptions=[],
        warnings=[
            *_warnings(period, assessment, knows_wear=life_used is not None),
            *_guesses(axis, of_screw),
        ],
    )


def rounded_share(life_used: float | None) -> float | None:
    return None if life_used is None else float(f"{life_used:.9g}")


def _assumptions(axis: Axis, period: Period) -> Iterator[Note]:
    if (variant := period.variant) is None:
        return
    screw, mounting = axis.screws[period.screw], axis.duties[period.duty].application.get("mounting")
    if assumed := period.assumed_variant:
        yield note("/variant", assumed, AxisNote.variant(variant=variant_words(variant)))
    if variant.preload_n and screw.part and "preload_n" not in (screw.variant or ()):
        yield note("/variant/preload_n", variant.preload_n, AxisNote.preload_n(preload_n=variant.preload_n))
    given = mounting if isinstance(mounting, dict) else {}
    if period.support_unit not in (None, given.get(Inputs.support_unit.name)):
        yield note(Inputs.support_unit, period.support_unit, AxisNote.support_unit(unit=period.support_unit))
    if (count := period.screw_supports) and given.get(Inputs.screw_supports.name) == "auto":
        yield note(Inputs.screw_supports, count, AxisNote.screw_supports(count=count))
    drive = axis.duties[period.duty].application.get("drive")
    if period.drive and isinstance(drive, dict):
        motor, gear_ratio = period.drive
        if motor and "motor" not in drive:
            yield note("/application/drive/motor", motor, AxisNote.motor(motor=motor))
        if len(drive.get("gear_ratios", ())) > 1:
            yield note(Inputs.gear_ratio, gear_ratio, AxisNote.gear_ratio(ratio=gear_ratio))


def _warnings(period: Period, assessment: Assessment, *, knows_wear: bool) -> Iterator[Note]:
    if period.discontinued:
        edition = assessment.editions[period.edition_hash or ""]
        yield note("/part", edition, AxisNote.discontinued(edition=edition))
    if period.refusal:
        yield note("", None, AxisNote.not_rated(reason=period.refusal))
    elif not knows_wear:
        yield note("", None, AxisNote.wear_unknown())
    if period.length_is_in_doubt:
        yield note("/variant/overall_length_mm", None, AxisNote.length_in_doubt())


def _guesses(axis: Axis, of_screw: Sequence[Period]) -> list[Note]:
    """Of every duty of this screw, for its wear and due date rest on them all."""
    words = (word for each in of_screw for word in assumed_in_profile(axis.duties[each.duty].application))
    return profile_guesses(dict.fromkeys(words))


def axis_document(day: date, assessed: Assessed, basis: Basis | None = None) -> Document:
    """As the contract's `InstalledAxis`, but that its dates may be `date`s. `basis` is as in `state_on`."""
    axis = assessed.axis
    return {
        "id": axis.id,
        "version": axis.version,
        **_UNLABELLED,
        **editing.body_of(axis, day_of_state(axis, day)),
        "screws_since": [screw.since or axis.installed_on for screw in axis.screws],
        "duties_since": [duty.since or axis.installed_on for duty in axis.duties],
        "last_reading": asdict(axis.readings[-1]) if axis.readings else None,
        "retired": axis.retired is not None,
        "retirement": asdict(axis.retired) if axis.retired else None,
        "state": as_document(state_on(day, assessed, basis)),
    }
