"""What an axis's report holds, and in which order."""

from collections.abc import Iterator, Sequence
from datetime import date

from ballscrew import __version__, engine
from ballscrew.axes import calendar
from ballscrew.axes.assessing import rating_request
from ballscrew.axes.basis import Basis
from ballscrew.axes.history import HistoryEntry, history_of
from ballscrew.axes.identifying import identify
from ballscrew.axes.records import Assessed, Axis
from ballscrew.axes.states import state_on
from ballscrew.core.inputs import Inputs
from ballscrew.core.life import life
from ballscrew.messages import Message
from ballscrew.messages.axis_reports import AxisChange, AxisLabel, AxisPage, AxisRisk
from ballscrew.messages.pricing import Quoted
from ballscrew.messages.report_headings import Heading, Title
from ballscrew.messages.reports import Page, Value
from ballscrew.report import checks
from ballscrew.report.application import assumptions, inputs
from ballscrew.report.axes.history import RISK_WORDS, history_section, leaves
from ballscrew.report.axes.wear import percent, periods_section, readings_section, wear_section, whole_hours
from ballscrew.report.choices import choice
from ballscrew.report.document import (
    SIGNATURES,
    Banner,
    Block,
    Document,
    Pair,
    Pairs,
    Section,
    Subheading,
    Text,
    numbered,
)
from ballscrew.report.findings import gravest_first, hazards
from ballscrew.report.quote import quote_section
from ballscrew.report.rating import part_as_ordered
from ballscrew.report.reader import day_of, minute_of, retold
from ballscrew.report.wording import (
    EXACT,
    Data,
    field_pairs,
    in_sentence,
    label,
    margin,
    messages,
    number,
    pair_blocks,
    remark,
    shown,
)
from ballscrew.results import as_document
from ballscrew.results.axes import AxisState


def compose(basis: Basis, assessed: Assessed, day: date) -> Document:
    """The verdict at its head is the axis's risk: a screw can pass its rating and be worn out."""
    axis, issued = assessed.axis, calendar.now()
    when = f"{minute_of(issued)} UTC"
    state = state_on(day, assessed, basis)
    history = history_of(basis.store, basis.client, axis.id)
    request, rating = _rated_in_full(basis, assessed, state.as_of)
    # The request's variant may be one that was assumed, and must not read as asked for.
    duty = {name: value for name, value in request.items() if name not in ("part", "variant")}
    sections = [
        Section(AxisPage.identity(), list(_identity(axis))),
        wear_section(assessed, state),
        periods_section(assessed, state.as_of),
        readings_section(axis),
        Section(AxisPage.replacement(), list(_replacement(state))),
        *(_of_rating(rating) if rating else ()),
        inputs(duty)._replace(title=AxisPage.present_duty()),
        *([assumptions(request, rating["assumptions"], True)] if rating else ()),
        history_section(history),
        _basis(basis, assessed, state, history, when),
    ]
    opening: list[Block] = [*_out_of_service(axis, state), _risk(state)]
    grave = [each for each in rating["warnings"] if each["severity"] == "hazard"] if rating else []
    opening += hazards(grave)
    opening += _figures(state, is_unbounded=assessed.assessment.on(state.as_of).life_is_unbounded)
    notes = retold([as_document(note) for note in (*state.warnings, *state.assumptions)])
    if notes := [each for each in notes if each not in grave]:
        opening.append(messages(notes))
    opening.append(Banner(Title.safety_critical(), AxisPage.caution(), "muted"))
    return Document(
        kind=AxisPage.kind(),
        title=axis.id,
        subtitle=" · ".join(filter(None, (axis.machine, axis.customer, axis.site))),
        issued=issued,
        footer=AxisPage.footer(version=axis.version, day=day_of(state.as_of), time=when),
        opening=opening,
        sections=numbered(sections),
    )


def _rated_in_full(basis: Basis, assessed: Assessed, day: date) -> tuple[Data, Data | None]:
    """The request behind that day's state, and its rating unless that is refused now."""
    axis, period = assessed.axis, assessed.assessment.on(day)
    duty = axis.duties[period.duty]
    if period.refusal:
        return {"application": duty.application, "preset": duty.preset}, None
    screw = identify(axis.screws[period.screw], basis)
    request = rating_request(axis, period, screw)
    editions = [screw.edition] if screw.edition and screw.is_alone else basis.editions
    return request, retold(engine.compute("rating", request, editions, basis.unpriced_lists))


def _out_of_service(axis: Axis, state: AxisState) -> Iterator[Block]:
    if axis.retired:
        why = AxisRisk.retired__why(day=day_of(axis.retired.on), state_day=day_of(state.as_of))
        yield Banner(AxisRisk.retired(), why, "muted")
    if state.as_of < axis.installed_on:
        yield Banner(
            AxisRisk.not_installed(), AxisRisk.not_installed__why(day=day_of(axis.installed_on)), "muted"
        )


def _risk(state: AxisState) -> Banner:
    def why(risk: str) -> Message:
        due_on = day_of(state.due_on) if state.due_on else ""
        match risk:
            case "fails":
                return AxisRisk.fails__why(checks=[checks.title_of(name) for name in state.failed])
            case "overdue":
                return AxisRisk.overdue__why(day=due_on)
            case "due":
                return AxisRisk.due__why(day=due_on)
            case "ok":
                return AxisRisk.ok__why(day=due_on) if state.due_on else AxisRisk.ok__undated()
        return AxisRisk.unknown__why()

    first, *others = map(why, state.risks)
    word = RISK_WORDS[state.risk]
    return Banner(word.text, first.then(*others), word.tone)


def _figures(state: AxisState, *, is_unbounded: bool) -> Iterator[Block]:
    lacking = Value.no_bound() if is_unbounded and state.life_used is not None else Value.unknown()
    undated = Value.unknown() if "unknown" in state.risks else AxisLabel.never()
    yield Pairs([(AxisLabel.screw(), Text(state.ordering_code or state.part_id, strong=True))], wide=True)
    yield Pairs(
        [
            (AxisLabel.as_of(), day_of(state.as_of)),
            (AxisLabel.due_on(), Text(day_of(state.due_on) if state.due_on else undated, strong=True)),
            (AxisLabel.life_used(), percent(state.life_used)),
            (AxisLabel.remaining(), whole_hours(state.remaining_h, lacking)),
            (AxisLabel.hours_run(), whole_hours(state.hours_run)),
            (AxisLabel.life(), whole_hours(state.life_h, Value.no_bound() if is_unbounded else lacking)),
            (AxisLabel.screw_since(), day_of(state.screw_installed_on)),
            (AxisLabel.duty_since(), day_of(state.duty_since)),
        ]
    )


def _identity(axis: Axis) -> Iterator[Block]:
    named = {"machine": axis.machine, "customer": axis.customer, "site": axis.site, "tags": list(axis.tags)}
    pairs: list[Pair] = [(AxisLabel.axis(), axis.id), *field_pairs(named)]
    pairs += [(AxisLabel.installed_on(), day_of(axis.installed_on))]
    pairs += [(AxisLabel.hours_per_year(), number(axis.hours_per_year, EXACT))]
    if axis.retired and axis.retired.reason:
        pairs.append((AxisLabel.retired_for(), axis.retired.reason))
    yield from pair_blocks([*pairs, *(axis.own or {}).items()])


def _replacement(state: AxisState) -> Iterator[Block]:
    if (found := state.replacement) is None:
        is_sought = state.risk != "ok" or state.discontinued
        reasons = [as_document(it) for it in state.warnings if it.code in ("no_replacement", "not_rated")]
        yield messages(retold(reasons)) if is_sought else remark(AxisPage.no_replacement_needed())
        return
    bolts_in = Value.unknown() if found.bolts_in is None else shown("", found.bolts_in)
    pairs: list[Pair] = [
        (Heading.ordering_code(), Text(found.ordering_code, strong=True)),
        (AxisLabel.life(), whole_hours(found.life_h)),
        (
            Heading.margin(),
            AxisChange.setting(field=checks.title_of(found.governing), value=margin(found.margin)),
        ),
        (AxisLabel.bolts_in(), bolts_in),
    ]
    for title, names in (
        (AxisLabel.differences, found.differences),
        (AxisLabel.downgrades, found.downgrades),
    ):
        if names:
            pairs.append((title(), ", ".join(in_sentence(label(name)) for name in names)))
    # It may pass only with another bearing or drive.
    for name, value in leaves(found.patch.get("application", {})):
        if value is not None:
            setting = AxisChange.setting(field=label(name), value=shown(name, value))
            pairs.append((AxisLabel.rated_with(), setting))
    yield from (Pairs(pairs, wide=True), remark(AxisPage.about_replacement()))
    if (quote := quote_section(as_document(found))).blocks:
        yield from (Subheading(quote.title), *quote.blocks)


def _of_rating(rating: Data) -> Iterator[Section]:
    found = rating["checks"]
    governing = None if rating["verdict"] == "unknown" else rating["governing"]
    blocks = [checks.overview(found, governing), *checks.not_checked(found)]
    if found[life.id]["status"] == "fail":
        blocks.append(remark(AxisPage.short_life()))
    pairs = field_pairs(part_as_ordered(rating), EXACT, without=["id", "edition", "sku", "price", "currency"])
    blocks += [Subheading(Title.screw()), *pair_blocks([*pairs, *field_pairs(rating["variant"], 5)])]
    yield Section(AxisPage.present_checks(), blocks)
    yield Section(Title.warnings(), [gravest_first(rating["warnings"])])


def _basis(
    basis: Basis, assessed: Assessed, state: AxisState, history: Sequence[HistoryEntry], when: str
) -> Section:
    axis, assessment = assessed.axis, assessed.assessment
    method = axis.method or Inputs.method.words[0]
    pairs: list[Pair] = [
        (AxisLabel.printed(), when),
        (AxisLabel.version(), str(axis.version)),
        (AxisLabel.last_event(), str(max((entry.event_id or 0 for entry in history), default=0))),
        (Heading.method(), Page.method_and_version(method=choice(method), version=assessment.method_version)),
        (Heading.engine(), Page.engine_version(version=__version__)),
    ]
    editions = [basis.edition(edition_hash) for edition_hash in assessment.editions]
    if found := state.replacement:
        editions += [
            it for it in basis.editions if it.id == found.edition and it.hash not in assessment.editions
        ]
    pairs += ((Heading.catalogue(edition=each.name), each.hash) for each in editions)
    if found and found.quote and (prices := basis.lists.prices):
        pairs.append((Quoted.price_list(name=prices.name), prices.hash))
    return Section(AxisPage.basis(), [Pairs(pairs, wide=True), remark(AxisPage.about_basis()), SIGNATURES])
