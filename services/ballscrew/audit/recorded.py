"""What a row should hold, by its events."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from sqlalchemy import ColumnElement, Text, cast

from ballscrew.messages import Message
from ballscrew.messages.audit import Damage
from ballscrew.store.changes import Changes, Values
from ballscrew.store.tables import events


@dataclass
class Recorded:
    values: Values = field(default_factory=dict)
    # Where an event found another value than the one before had left: an edit that a later change hid.
    overwritten: list[str] = field(default_factory=list)

    def apply(self, changes: Changes | None) -> None:
        for name, change in (changes or {}).items():
            # An adoption repeats what older events said, and gives it as new.
            if self.values.get(name, change["old"]) not in (change["old"], change["new"]):
                self.overwritten.append(name)
            self.values[name] = change["new"]

    def edited(self, actual: Values) -> list[str]:
        return [name for name in self.values | actual if self.values.get(name) != actual.get(name)]

    def earlier_damage(self) -> Iterator[Message]:
        if self.overwritten:
            yield Damage.edited_earlier(columns=list(dict.fromkeys(self.overwritten)))


def details_hold(compact_json: str) -> ColumnElement[bool]:
    """By the stored text, since the databases' JSON functions raise on a damaged row."""
    return cast(events.c.details, Text).contains(compact_json, autoescape=True)
