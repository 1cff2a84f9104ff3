"""Why an axis's state is not what it was."""

from collections.abc import Iterator, Sequence
from itertools import islice

from ballscrew import engine
from ballscrew.axes.basis import Basis
from ballscrew.axes.records import Period
from ballscrew.axes.risks import with_wear
from ballscrew.catalogue.model import Edition
from ballscrew.engine.rerating.causes import MOST_INPUTS, Explainer, cause_of, moved_checks
from ballscrew.engine.rerating.originals import Original, screw_of_row
from ballscrew.errors import InputError
from ballscrew.messages.advice import Because
from ballscrew.messages.watching import WatchCause
from ballscrew.results import Document, as_document
from ballscrew.results.reratings import Cause
from ballscrew.store.editions import editions_for
from ballscrew.watching.earlier import AxisEvent
from ballscrew.watching.sights import Sight, State, rating_moved

Reason = tuple[str, Cause]  # with its word of `REASONS`

# Of an edit, only these fields bear on a state.
_WORDS = {
    **dict.fromkeys(("application", "preset"), "duty"),
    **dict.fromkeys(("part", "custom_part", "variant", "options", "screw_installed_on"), "screw"),
    **dict.fromkeys(("readings", "hours_per_year", "installed_on"), "hours"),
    "method": "method",
}


class Reasons:
    """Remembers the editions that it has compared."""

    def __init__(self, basis: Basis) -> None:
        self._basis, self._explainer = basis, Explainer()
        self._editions: dict[str, Edition | None] = {}
        self._provenance = engine.provenance({}, [])

    def of(
        self, old: Sight, new: Sight, period: Period, request: Document, happened: Sequence[AxisEvent]
    ) -> list[Reason]:
        """`period` and `request` are those of the new state."""
        before, after = old.state, new.state
        found = list(self._of_catalogue(before, after, period, request))
        found += _of_basis(old, new, happened)
        found += islice(_of_edits(happened), MOST_INPUTS)
        if all(word != "duty" for word, _ in found):
            found += _of_planned_duty(before, after, period)
        if with_wear(after.as_of, [], before.due_on) != with_wear(before.as_of, [], before.due_on):
            days = str(before.as_of), str(after.as_of)
            found.append(
                ("time", Cause("input", "as_of", *days, WatchCause.time(before=days[0], after=days[1])))
            )
        return found

    def _of_catalogue(
        self, before: State, after: State, period: Period, request: Document
    ) -> Iterator[Reason]:
        if after.discontinued and not before.discontinued:
            message = Because.unlisted(part=period.part_id, editions=[it.name for it in self._basis.editions])
            yield "catalogue", Cause("catalogue", "part", before.edition, None, message)
        if before.edition == after.edition or not (before.edition and after.edition and period.variant):
            return
        old, new = self._edition(before.edition), self._basis.edition(period.edition_hash or "")
        if old and period.part_id in old.parts_by_id:  # else it has another screw now
            rated = as_document(after) | {"figures": {"life_h": after.life_h}}
            named = {"part_id": period.part_id, "ordering_code": None, "variant": period.variant}
            original = Original(request, screw_of_row(rated | named), old, self._provenance)
            causes = self._explainer.causes(original, new, moved_checks(before, after), request, request)
            yield from (
                ("catalogue", cause)
                for cause in causes
                if cause.field != "edition" or rating_moved(before, after)
            )

    def _edition(self, edition_id: str) -> Edition | None:
        if edition_id not in self._editions:
            try:
                self._editions[edition_id] = editions_for(
                    self._basis.store, self._basis.client, [edition_id]
                )[0]
            except InputError:
                self._editions[edition_id] = None
        return self._editions[edition_id]


def _of_basis(old: Sight, new: Sight, happened: Sequence[AxisEvent]) -> Iterator[Reason]:
    said = {each.details.cause for each in happened}
    if old.method_version != new.method_version:
        yield "method", cause_of("method", "method_version", old.method_version, new.method_version)
    elif "method" in said:
        yield "method", Cause("method", "engine_version", None, None, WatchCause.method())
    if "motor_list" in said:
        yield "motor_list", Cause("catalogue", "motor_list", None, None, WatchCause.motor_list())


def _of_edits(happened: Sequence[AxisEvent]) -> Iterator[Reason]:
    """The newest first."""
    for details, changes, _ in reversed(happened):
        for name, change in () if details.cause == "created" else changes.items():
            if word := _WORDS.get(name.partition(".")[0]):
                is_correction = details.cause == "correction" and word in ("duty", "screw")
                old, new = _figure(change["old"]), _figure(change["new"])
                yield "correction" if is_correction else word, cause_of("input", name, old, new)


def _figure(value: object) -> object:
    """A reading's hours, and any other value as it is."""
    return value.get("hours", value) if isinstance(value, dict) else value


def _of_planned_duty(before: State, after: State, period: Period) -> Iterator[Reason]:
    """One that was entered ahead, and has begun since."""
    if period.duty and before.as_of < period.since <= after.as_of and rating_moved(before, after):
        yield (
            "duty",
            Cause("input", "duty_since", None, str(period.since), WatchCause.duty(day=str(period.since))),
        )
