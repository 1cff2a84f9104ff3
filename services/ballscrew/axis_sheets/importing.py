"""Applies a chunk of a sheet: each row's change is worked out and rated, then all are saved together."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from msgspec import convert, json
from sqlalchemy import Connection

from ballscrew.axes import calendar, changing, editing, refreshing
from ballscrew.axes.basis import Basis
from ballscrew.axes.changing import Change
from ballscrew.axes.describing import known_state
from ballscrew.axes.records import Axis, Stored
from ballscrew.axes.storage import MovedError
from ballscrew.axis_sheets.applying import Editor, FromJob
from ballscrew.axis_sheets.lines import Lines
from ballscrew.batches.items import MAX_ROW_FAULTS
from ballscrew.errors import Fault, InputError, StoreError
from ballscrew.messages.questions import question_in
from ballscrew.messages.requests import BadField
from ballscrew.messages.service import StoreTrouble
from ballscrew.results import Document
from ballscrew.store.changes import Changes
from ballscrew.store.events import Actor

_MOST_ATTEMPTS = 50


class ChunkImport:
    """`rows` tell what `save` does, which is nothing yet."""

    def __init__(self, basis: Basis, sheet: Lines, from_job: FromJob) -> None:
        self._basis, self._sheet, self._today = basis, sheet, calendar.today()
        self._editor = Editor(sheet.paths, self._today, from_job)
        self._changes: dict[str, Change] = {}
        self._indices: dict[str, int] = {}  # by id
        self.rows: list[Document] = [{} for _ in sheet.rows]
        for index, line in enumerate(sheet.lines):
            try:
                if faults := sheet.faults.get(index):
                    raise InputError(faults)
                if not line.id:
                    raise InputError.at("/id", BadField.required())
                self._indices[editing.checked_id(line.id)] = index
            except InputError as error:
                self._refuse(index, error.faults)
        self._work_out(list(self._indices))

    def save(self, connection: Connection, actor: Actor, **details: object) -> None:
        changing.save(connection, actor, list(self._changes.values()), **details)

    def commit(self, transaction: Callable[[], object]) -> None:
        """`transaction` calls `save`. Where another editor came first, its row is worked out anew."""
        for _ in range(_MOST_ATTEMPTS):
            try:
                transaction()
            except MovedError as moved:
                self._work_out(moved.axis_ids)
            else:
                return
        raise StoreError(StoreTrouble.database_busy())

    def _work_out(self, axis_ids: Sequence[str]) -> None:
        stored = refreshing.current(self._basis, axis_ids)
        edits: list[tuple[Stored | None, Axis]] = []
        for axis_id in axis_ids:
            index, old = self._indices[axis_id], stored.get(axis_id)
            self._changes.pop(axis_id, None)
            try:
                line, is_sound = self._sheet.lines[index], self._sheet.sound[index]
                axis = self._editor.edited(old.axis if old else None, axis_id, line, is_sound=is_sound)
                if self._sheet.in_steps[index]:
                    self._editor.require_same_gear(axis, line)
            except InputError as error:
                self._refuse(index, error.faults)
                continue
            if old and axis == old.axis:
                self._describe(index, "unchanged", known_state(self._today, old))
            else:
                edits.append((old, axis))
        for (_, axis), change in zip(edits, changing.prepare(self._basis, edits), strict=True):
            index = self._indices[axis.id]
            if isinstance(change, InputError):
                self._refuse(index, change.faults)
                continue
            self._changes[axis.id] = change
            row = self._describe(index, _action(change), change.state)
            if change.old:
                row["changes"] = change.event.changes
            if reading := _reading(change):
                row["reading"] = reading

    def _describe(self, index: int, action: str, state: Document) -> Document:
        known = {"verdict": state["verdict"], "risk": state["risk"], "due_on": state["due_on"]}
        return self._enter(index, action, known)

    def _refuse(self, index: int, faults: Sequence[Fault]) -> None:
        self._enter(index, "refused", {"verdict": "error", "errors": list(self._errors(faults))})

    def _errors(self, faults: Sequence[Fault]) -> Iterable[Document]:
        for fault in faults[:MAX_ROW_FAULTS]:
            header = self._sheet.header_at(fault.pointer)
            error: Document = {"pointer": fault.pointer, "detail": fault.detail, "code": fault.code}
            if header:
                error["column"] = header
            if question := question_in(fault.message):
                error["question"] = question
            yield error

    def _enter(self, index: int, action: str, outcome: Document) -> Document:
        line = self._sheet.lines[index]
        self.rows[index] = row = {
            "row": self._sheet.rows[index],
            "reference": line.id,
            "action": action,
            **outcome,
            "given": line,
        }
        return row


def change_lines(row: Mapping[str, object]) -> list[str]:
    """The `changes` of a row or of an entry of the history, with their values as JSON."""
    changes = convert(row.get("changes") or {}, Changes)
    return [
        f"{name}: {json.encode(each['old']).decode()} → {json.encode(each['new']).decode()}"
        for name, each in changes.items()
    ]


def _action(change: Change) -> str:
    if change.old is None:
        return "added"
    if bool(change.old.axis.retired) != bool(change.new.axis.retired):
        return "retired" if change.new.axis.retired else "restored"
    return "updated"


def _reading(change: Change) -> str | None:
    before, after = change.old.axis.readings if change.old else (), change.new.axis.readings
    return None if before == after else "added" if len(after) > len(before) else "corrected"
