"""Makes assumptions and warnings from their sentences."""

from collections.abc import Iterable

from ballscrew.core.evaluation import AxisCheck
from ballscrew.core.fields import Field
from ballscrew.messages import Message
from ballscrew.results import Note
from ballscrew.schemas.application import pointer_to


def note(about: Field | str, value: object, message: Message) -> Note:
    """`about` is an application's field, or a pointer to any other."""
    return Note(message.code, about if isinstance(about, str) else pointer_to(about), value, message)


def titles(checks: Iterable[AxisCheck]) -> list[str]:
    """As they stand within a sentence. An abbreviation keeps its capitals."""
    return [check.title if check.title[1].isupper() else check.title.lower() for check in checks]
