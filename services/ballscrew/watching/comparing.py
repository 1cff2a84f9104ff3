"""The rows of one step of a watch."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta

from msgspec import Struct, convert, json
from msgspec.structs import replace

from ballscrew.axes import refreshing
from ballscrew.axes.assessing import assess, rating_request
from ballscrew.axes.basis import Basis
from ballscrew.axes.identifying import identify
from ballscrew.axes.records import Assessed
from ballscrew.axes.replacing import seek_replacement
from ballscrew.engine.advice.patches import merged, patch_between
from ballscrew.engine.bulk import refused
from ballscrew.engine.lists import Lists
from ballscrew.engine.notes import note
from ballscrew.engine.rerating.altering import Rerating
from ballscrew.errors import InputError
from ballscrew.messages.applications import Bad
from ballscrew.messages.watching import WatchCause, WatchNote
from ballscrew.results import Document, Note, as_document, as_documents
from ballscrew.results.reratings import Cause
from ballscrew.results.watches import REASONS, WatchedAxis
from ballscrew.watching import earlier
from ballscrew.watching.earlier import AxisEvent
from ballscrew.watching.reasons import Reason, Reasons
from ballscrew.watching.sights import Sight, change_of, risks_gained, sight_of
from ballscrew.watching.what_if import as_it_would_be

MOST_SEARCHES = 500  # for replacements in one run, at some milliseconds each
_SLOWEST_EDIT = timedelta(minutes=10)  # an event bears the time at which it was made, not committed


class Share(Struct, kw_only=True):
    """What one step looks at."""

    day: date
    offset: int  # of its rows' numbers
    axis_ids: list[str]
    leaving: set[str]  # those that met the source's conditions at the last run, but no longer do
    sights: list[Sight]  # of the last run
    searches: int
    watch: str | None  # None for a single what-if, which nobody remembers
    has_run: bool
    since: datetime | None  # the last run or, before the first, when the schedule was made


class _Look(Struct, gc=False):
    """One axis as this run sees it."""

    assessed: Assessed
    sight: Sight
    warnings: list[Note]


class Comparison:
    def __init__(self, basis: Basis, share: Share, request: Document, lists: Lists) -> None:
        """`basis` is today's, and `lists` are the job's, which price the replacements."""
        self._share, self._what_if = share, convert(request, Rerating)
        self._is_what_if = self._what_if.alters or bool(self._what_if.catalogues)
        found = refreshing.current(basis, share.axis_ids)
        self._real = {axis_id: each for axis_id, each in found.items() if not each.axis.retired}
        self._basis = (
            Basis(basis.store, basis.client, self._what_if.catalogues) if self._is_what_if else basis
        )
        # The motors stay today's: on the job's, a replacement could pass with a motor that has since changed.
        self._basis.lists = replace(lists, motors=self._basis.lists.motors)
        self._has_later_motors = self._basis.motors_version != lists.motors.version
        self._reasons = Reasons(self._basis)
        self._remembered = {sight.axis_id: sight for sight in share.sights}
        self._refusals: dict[str, InputError] = {}
        self._looks = self._supposed() if self._is_what_if else self._as_they_are()
        self._happened = self._history()

    def sights(self) -> list[Sight]:
        """To be remembered."""
        share = self._share
        return [
            self._looks[it].sight for it in share.axis_ids if it in self._looks and it not in share.leaving
        ]

    def rows(self) -> list[Document]:
        numbered = enumerate(self._share.axis_ids, self._share.offset + 1)
        rows = [self._row(number, axis_id) for number, axis_id in numbered if axis_id in self._real]
        self._add_replacements(rows)
        return rows

    def _as_they_are(self) -> dict[str, _Look]:
        return {
            axis_id: _Look(each, *sight_of(each, self._share.day)) for axis_id, each in self._real.items()
        }

    def _supposed(self) -> dict[str, _Look]:
        day, axes, missed = self._share.day, [], []
        for axis_id, real in self._real.items():
            try:
                self._require_its_maker(real)
                axis, warnings = as_it_would_be(real.axis, self._what_if, day)
            except InputError as error:
                self._refusals[axis_id] = error
            else:
                axes.append(axis)
                missed.append(warnings)
        looks = {}
        for (assessed, _), warnings in zip(assess(axes, self._basis), missed, strict=True):
            sight, own = sight_of(assessed, day)
            looks[sight.axis_id] = _Look(assessed, sight, warnings + own)
        return looks

    def _require_its_maker(self, real: Assessed) -> None:
        """Leaving a maker out of `catalogues` does not discontinue its screws."""
        if self._what_if.catalogues and (edition_hash := real.assessment.on(self._share.day).edition_hash):
            maker = self._basis.edition(edition_hash).maker
            if all(edition.maker.casefold() != maker.casefold() for edition in self._basis.editions):
                raise InputError.at("/catalogues", Bad.maker_left_out(maker=maker))

    def _history(self) -> Mapping[str, Sequence[AxisEvent]]:
        """Since the last run, of the axes of which the memory does not tell all."""
        share, client, remembered = self._share, self._basis.client, self._remembered
        if self._is_what_if and not share.has_run:
            return {}
        unseen = [axis_id for axis_id in self._looks if axis_id not in remembered]
        moved = [
            axis_id
            for axis_id, look in self._looks.items()
            if axis_id in remembered and _needs_explaining(remembered[axis_id], look.sight)
        ]
        with self._basis.store.read() as connection:
            if share.since is None:
                return earlier.last_reratings(connection, client, unseen)
            found = earlier.events_since(connection, client, unseen, share.since) if unseen else {}
            if moved:
                found |= {
                    axis_id: [it for it in happened if it.is_news_to(remembered[axis_id], share.since)]
                    for axis_id, happened in earlier.events_since(
                        connection, client, moved, share.since - _SLOWEST_EDIT
                    ).items()
                }
        return found

    def _before(self, axis_id: str) -> Sight:
        if remembered := self._remembered.get(axis_id):
            return remembered
        share, look = self._share, self._looks.get(axis_id)
        if self._is_what_if or look is None:
            return sight_of(self._real[axis_id], share.day)[0]
        day = min(share.since.date(), share.day) if share.since else share.day
        if state := earlier.state_before(self._happened.get(axis_id, ()), day):
            return replace(look.sight, state=state)
        return look.sight if day == share.day else sight_of(look.assessed, day)[0]

    def _row(self, number: int, axis_id: str) -> Document:
        look, old = self._looks.get(axis_id), self._before(axis_id)
        assessed = look.assessed if look else self._real[axis_id]
        axis, period = assessed.axis, assessed.assessment.on(self._share.day)
        row: Document = {
            "row": number,
            "reference": axis_id,
            "axis": WatchedAxis(axis_id, axis.machine, axis.customer, axis.site),
            "part_id": period.part_id,
            "ordering_code": period.ordering_code,
            "variant": period.variant,
            "before": old.state,
            "after": None,
            "causes": [],
            "replacement": None,
            "warnings": as_documents(look.warnings) if look and look.warnings else [],
            "request": None,
        }
        if axis.own:
            row["own"] = axis.own
        if self._has_later_motors:
            row["motor_lists_version"] = self._basis.motors_version
        if look is None:
            return row | as_document(refused(self._refusals[axis_id].faults))
        if not period.refusal:
            screw = identify(axis.screws[period.screw], self._basis)
            row["request"] = rating_request(axis, period, screw)
        self._judge(row, old, look)
        return row

    def _judge(self, row: Document, old: Sight, look: _Look) -> None:
        before, after = old.state, look.sight.state
        happened = self._happened.get(old.axis_id, ())
        is_new = old.axis_id not in self._remembered and (
            self._share.has_run or any(each.details.cause == "created" for each in happened)
        )
        change, gained = change_of(before, after), risks_gained([] if is_new else before.risks, after.risks)
        if gained and change == "unchanged":
            change = "changed"
        row.update(after=after, verdict=after.verdict, change=change, risk=after.risk)
        row.update(risks_gained=gained, because=[])
        if gained:
            row["gained"] = gained[0]
        if change != "unchanged":
            period = look.assessed.assessment.on(self._share.day)
            request = row["request"] if isinstance(row["request"], dict) else {}
            reasons = self._about_the_run(old, is_new) + self._reasons.of(
                old, look.sight, period, request, happened
            )
            words = {word for word, _ in reasons}
            row["because"] = [word for word in REASONS if word in words]
            row["causes"] = as_documents([cause for _, cause in reasons])

    def _about_the_run(self, old: Sight, is_new: bool) -> list[Reason]:
        found: list[Reason] = (
            [("new", Cause("input", "id", None, old.axis_id, WatchCause.new()))] if is_new else []
        )
        if self._what_if.alters and old.axis_id not in self._remembered:
            day = str(self._share.day)
            found.append(("what_if", Cause("input", "what_if", None, day, WatchCause.what_if(day=day))))
        return found

    def _add_replacements(self, rows: list[Document]) -> None:
        def needs_one(row: Document) -> bool:
            look = self._looks.get(str(row["reference"]))
            state = look and look.sight.state
            return bool(state and row["request"] and (state.risk != "ok" or state.discontinued))

        wanting = sorted(
            filter(needs_one, rows), key=lambda row: ("gained" not in row, row["change"] == "unchanged")
        )
        for row in wanting[: self._share.searches]:
            row["replacement"] = self._replacement(self._looks[str(row["reference"])].assessed, row)
        not_sought = as_document(note("", None, WatchNote.replacement_not_sought(limit=MOST_SEARCHES)))
        for row in wanting[self._share.searches :]:
            row["warnings"] = [*convert(row["warnings"], list[Document]), not_sought]

    def _replacement(self, assessed: Assessed, row: Document) -> Document | None:
        """Its patch is made to fit the row's request, which leaves open what the search has pinned."""
        period, request = assessed.assessment.on(self._share.day), convert(row["request"], Document)
        found, pinned = seek_replacement(assessed.axis, period, self._basis)
        if found is None:
            return None
        proved = merged(json.decode(pinned), found.patch)
        return as_document(found) | {"patch": patch_between(request, proved)}


def _needs_explaining(old: Sight, new: Sight) -> bool:
    """Another edition explains itself, and that is what changes most axes at once."""
    if old.version != new.version:
        return True
    return old.state.edition == new.state.edition and change_of(old.state, new.state) != "unchanged"
