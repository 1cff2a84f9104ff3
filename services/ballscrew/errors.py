"""The one way in which every layer refuses a user's input."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from ballscrew.messages import Message
from ballscrew.messages.requests import BadField


class _PointerAndDetail(NamedTuple):
    pointer: str
    detail: str


class Fault(_PointerAndDetail):
    """One bad field. It unpacks as `pointer, detail`, and also has a `code` and its `message`.

    The pointer is a JSON Pointer into the request; empty means the whole. The detail is the English sentence.
    Plain text in place of a message is for callers outside this package, and has the code `invalid`.
    """

    message: Message

    def __new__(cls, pointer: str, detail: Message | str) -> Self:
        fault = super().__new__(cls, pointer, str(detail))
        fault.message = detail if isinstance(detail, Message) else BadField.invalid(reason=detail)
        return fault

    # A named tuple's own `_make` and `_replace` bypass `__new__`, which would leave no message.
    @classmethod
    def _make(cls, iterable: Iterable[Message | str]) -> Self:  # type: ignore[override]
        pointer, detail = iterable
        return cls(str(pointer), detail)

    def _replace(self, *, pointer: str | None = None, detail: Message | str | None = None) -> Self:
        return type(self)(
            self.pointer if pointer is None else pointer, self.message if detail is None else detail
        )

    @property
    def code(self) -> str:
        return self.message.code

    def below(self, pointer: str) -> "Fault":
        """The same fault, in a document that holds this one's at `pointer`."""
        return Fault(pointer + self.pointer, self.message)


class InputError(ValueError):
    """Input that cannot be used, with every fault found in it."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(faults)
        super().__init__("\n".join(f"{at}: {detail}" if at else detail for at, detail in self.faults))

    @classmethod
    def at(cls, pointer: str, detail: Message | str) -> "InputError":
        return cls([Fault(pointer, detail)])

    def __reduce__(self) -> tuple[type["InputError"], tuple[list[Fault]]]:
        return type(self), (self.faults,)


class UnreadableError(InputError):
    """Not a document of the expected format at all (HTTP 400)."""


class TooLargeError(InputError):
    """Past a stated limit of size (HTTP 413)."""


class StoreError(RuntimeError):
    """The database cannot be used now (HTTP 503). The message is for the operator and holds no secret."""


class BacklogError(RuntimeError):
    """The client has as much unfinished work as it may (HTTP 429)."""
