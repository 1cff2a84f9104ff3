"""Rates many axes at once: each of their screws under each duty that it has had."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import TypeAlias

from msgspec import Struct, convert
from msgspec.structs import replace

from ballscrew.axes import wear
from ballscrew.axes.basis import Basis, Identified
from ballscrew.axes.identifying import identify
from ballscrew.axes.meter import Meter
from ballscrew.axes.records import Assessed, Assessment, Axis, Duty, Period, Screw, Standing
from ballscrew.catalogue.codes import read_code
from ballscrew.catalogue.model import Edition
from ballscrew.core.life import life
from ballscrew.engine.advice.patches import merged
from ballscrew.engine.bulk import Answer, refused, summarise
from ballscrew.engine.subjects import CUSTOM
from ballscrew.errors import Fault, InputError
from ballscrew.results import Document
from ballscrew.results.summaries import Refused, Summary

Outcome: TypeAlias = tuple[Assessed, list[Fault]]


class _AxisGroup(Struct):
    stroke_mm: float
    screws: float = 1


class _Mounting(Struct):
    overall_length_mm: float | None = None


class _Span(Struct, gc=False):
    """A period that is being rated."""

    since: date
    screw: int
    duty: int
    found: Identified | None = None
    answer: Answer | None = None
    kept_preload_n: float | None = None


def assess(axes: Sequence[Axis], basis: Basis) -> Iterator[Outcome]:
    """Each axis comes back with its screws' `part_id`, where they had none, and with its faults.

    One with faults still has an assessment, in which what was refused is unknown.
    """
    spans = [_spans(axis) for axis in axes]
    _rate(axes, spans, basis)
    _rate(axes, map(_keep_first_preloads, spans), basis)
    return (_outcome(axis, its_spans, basis) for axis, its_spans in zip(axes, spans, strict=True))


def _rate(axes: Sequence[Axis], spans: Iterable[Sequence[_Span]], basis: Basis) -> None:
    """Gives each of each axis's spans its answer."""
    waiting: dict[str | None, list[tuple[_Span, Document]]] = defaultdict(list)
    for axis, its_spans in zip(axes, spans, strict=True):
        for span in its_spans:
            try:
                span.found = found = identify(axis.screws[span.screw], basis)
            except InputError as error:
                span.answer = refused(error.faults)
            else:
                alone_on = found.edition.hash if found.edition and found.is_alone else None
                waiting[alone_on].append((span, rating_request(axis, span, found)))
    for edition_hash, group in waiting.items():
        editions = [basis.edition(edition_hash)] if edition_hash else basis.editions
        answers = summarise([request for _, request in group], editions, basis.unpriced_lists)
        for (span, _), answer in zip(group, answers, strict=True):
            span.answer = answer


def _keep_first_preloads(spans: Sequence[_Span]) -> list[_Span]:
    """A rating suits an open preload to its duty, but a nut keeps the one that it went in with.

    Returns the spans that were rated with another, and must be rated again.
    """
    first_n: dict[int, float] = {}
    changed = []
    for span in spans:
        preload_n = span.answer.variant.preload_n if isinstance(span.answer, Summary) else None
        if preload_n and preload_n != first_n.setdefault(span.screw, preload_n):
            span.kept_preload_n = first_n[span.screw]
            changed.append(span)
    return changed


def carried_over(old: Assessed, basis: Basis) -> Assessed | None:
    """On this basis with no new rating, where only other screws' editions have changed. Else None."""
    if old.assessment.calculation != basis.calculation_key:
        return None
    for period in old.assessment.periods:
        if period.refusal or period.discontinued or period.is_rated_alone:
            return None
        try:
            found = identify(old.axis.screws[period.screw], basis)
        except InputError:
            return None
        if found.is_alone or period.edition_hash != (found.edition.hash if found.edition else None):
            return None
    return Assessed(old.axis, replace(old.assessment, basis=basis.key))


def rating_request(axis: Axis, period: Period | _Span, screw: Identified) -> Document:
    duty = axis.duties[period.duty]
    request: Document = {"application": duty.application, **screw.naming}
    if period.kept_preload_n:
        request = merged(request, {"variant": {"preload_n": period.kept_preload_n}})
    if duty.preset:
        request["preset"] = duty.preset
    if axis.method:
        request["method"] = axis.method
    return request


def screws_on_the_axis(duty: Duty) -> int:
    """How many share its load, and so are replaced together."""
    return int(_axis_group(duty).screws)


def _axis_group(duty: Duty) -> _AxisGroup:
    return convert(duty.application["axis"], _AxisGroup)


def _spans(axis: Axis) -> list[_Span]:
    if len(axis.screws) == len(axis.duties) == 1:
        return [_Span(axis.installed_on, 0, 0)]
    starts = {(axis.installed_on, 0)}
    starts |= {(screw.since, index) for index, screw in enumerate(axis.screws) if screw.since}
    starts |= {(duty.since, axis.screw_index(duty.since)) for duty in axis.duties if duty.since}
    return [_Span(day, screw, axis.duty_index(day)) for day, screw in sorted(starts)]


def _outcome(axis: Axis, spans: Sequence[_Span], basis: Basis) -> Outcome:
    periods, editions, faults, identified = [], {}, [], axis
    for span in spans:
        periods.append(_period(axis, span, basis))
        if span.found and (edition := span.found.edition):
            editions[edition.hash] = edition.id
            identified = _with_part_id(identified, span.screw, span.found, edition)
        if isinstance(span.answer, Refused):
            faults += [Fault(error.pointer, error.detail) for error in span.answer.errors]
    meter = Meter(axis)
    for screw in range(len(axis.screws)):
        _add_wear(axis, wear.periods_of(screw, periods), meter, basis)
    assessment = Assessment(
        basis.key, editions, basis.method_version, basis.motors_version, periods, basis.calculation_key
    )
    return Assessed(identified, assessment), faults and list(dict.fromkeys(faults))


def _add_wear(axis: Axis, periods: Sequence[Period], meter: Meter, basis: Basis) -> None:
    """Gives one screw's periods what only all of them together show."""
    due_on, knows_wear = wear.due_on(meter, periods), True
    for period, is_resized in zip(periods, _resized(axis, periods), strict=True):
        knows_wear = knows_wear and (period.life_h is not None or period.life_is_unbounded)
        if is_resized and not _names_its_length(axis.screws[period.screw], period, basis):
            period.length_is_in_doubt = True
            period.verdict = "unknown" if period.verdict == "pass" else period.verdict
        period.due_on, period.standing = due_on, _standing(period, knows_wear)


def _with_part_id(axis: Axis, index: int, found: Identified, edition: Edition) -> Axis:
    if (screw := axis.screws[index]).edition_hash:
        return axis
    screw = replace(screw, part_id=found.part_id, edition_hash=edition.hash, sku_variant=found.sku_variant)
    return replace(axis, screws=(*axis.screws[:index], screw, *axis.screws[index + 1 :]))


def _period(axis: Axis, span: _Span, basis: Basis) -> Period:
    found, answer, screw = span.found, span.answer, axis.screws[span.screw]
    edition_hash = found.edition.hash if found and found.edition else None
    period = Period(
        since=span.since,
        screw=span.screw,
        duty=span.duty,
        part_id=(found and found.part_id) or screw.part_id or screw.part or CUSTOM,
        edition_hash=edition_hash,
        assumed_variant=found.assumed_variant if found else None,
        is_rated_alone=bool(found and found.is_alone),
        kept_preload_n=span.kept_preload_n,
        discontinued=edition_hash is not None and edition_hash not in basis.listed_hashes,
    )
    if isinstance(answer, Summary):
        period.part_id, period.ordering_code = answer.part_id, answer.ordering_code
        period.variant, period.support_unit = answer.variant, answer.support_unit
        period.screw_supports = answer.screw_supports or 0
        if answer.drive:
            period.drive = answer.drive.motor, answer.drive.gear_ratio
        period.verdict, period.governing, period.margin = answer.verdict, answer.governing, answer.margin
        period.failed, period.utilisations = answer.failed, answer.utilisations
        period.life_h, period.life_is_unbounded = answer.figures.life_h, "life_h" in answer.unbounded
    elif isinstance(answer, Refused):
        period.refusal = str(answer.errors[0].detail)
    return period


def _resized(axis: Axis, periods: Sequence[Period]) -> Iterator[bool]:
    """For each of one screw's periods, whether its duty implies another shaft than an earlier one did.

    A rating cuts a screw of open length to suit its duty. One in a machine neither grows nor shrinks.
    """
    if len(periods) == 1:
        yield False
        return
    strokes_mm, lengths_mm = set[float](), set[float]()
    for period in periods:
        duty = axis.duties[period.duty]
        strokes_mm.add(_axis_group(duty).stroke_mm)
        if length_mm := convert(duty.application.get("mounting", {}), _Mounting).overall_length_mm:
            lengths_mm.add(length_mm)
            yield len(lengths_mm) > 1
        else:
            yield len(strokes_mm) > 1 or bool(lengths_mm)


def _names_its_length(screw: Screw, period: Period, basis: Basis) -> bool:
    if screw.variant and screw.variant.keys() & {"overall_length_mm", "thread_length_mm"}:
        return True
    if screw.part and screw.sku_variant is None and period.edition_hash:
        return bool(read_code(screw.part, [basis.edition(period.edition_hash)]).order.overall_length_mm)
    return False


def _standing(period: Period, knows_wear: bool) -> Standing:
    is_unknown = period.verdict == "unknown" or not knows_wear or period.length_is_in_doubt
    if period.verdict == "fail":
        is_unknown |= any(
            used is None and name not in period.failed for name, used in period.utilisations.items()
        )
        if period.failed != [life.id]:
            return "fails_and_unknown" if is_unknown else "fails"
    return "unknown" if is_unknown else "sound"
