"""The one way in which every layer refuses a user's input."""

from collections.abc import Iterable
from typing import NamedTuple


class Fault(NamedTuple):
    """One bad field. The pointer is a JSON Pointer into the request; empty means the whole."""

    pointer: str
    detail: str


class InputError(ValueError):
    """Input that cannot be used, with every fault found in it."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(faults)
        super().__init__("\n".join(f"{at}: {detail}" if at else detail for at, detail in self.faults))

    @classmethod
    def at(cls, pointer: str, detail: str) -> "InputError":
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
