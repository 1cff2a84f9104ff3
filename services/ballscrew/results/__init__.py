"""What the engine answers, as typed records. `schemas/records.py` derives the contract from them.

A field's `Annotated` extras are for the contract: a text is its description, a tuple an open list of its
choices, and a record the shape of a dict. A bare `Literal` is a closed list, which can never grow once it is
released. A field with a default is optional there, and one that is `UNSET` is left out.
"""

from collections.abc import Sequence
from typing import Annotated, ClassVar, TypeAlias, get_args

import msgspec

from ballscrew.messages import Message
from ballscrew.messages.warnings import Severity

Figure: TypeAlias = float | None  # None is unknown, or without bound
Document: TypeAlias = dict[str, object]  # JSON that is passed on unread, such as a request or a patch


class Record(msgspec.Struct, gc=False):
    # Set where the released contract lists the fields in another order than results give them.
    contract_order: ClassVar[str] = ""
    # Results of method 1 lack this field and those after it, so the contract has them optional.
    later_from: ClassVar[str] = ""


class Note(Record):
    """An assumption or a warning."""

    code: Annotated[str, "Stable, for programs."]
    pointer: Annotated[str, "The request's field that it concerns, or empty."]
    value: Annotated[object, "What was assumed, or the figure that is warned of."]
    message: Message
    severity: Annotated[
        Severity | msgspec.UnsetType,
        "Of a warning. A `hazard` can break the machine or hurt someone, and only you can settle it.",
        get_args(Severity),
    ] = msgspec.UNSET


# The ways out. Here, and no earlier, a result's sentences become text.


def as_json(result: Record | Document) -> bytes:
    return msgspec.json.encode(result, enc_hook=Message.english)


def as_document(record: Record) -> Document:
    document: Document = msgspec.to_builtins(record, enc_hook=Message.english)
    return document


def as_documents(records: Sequence[Record]) -> list[Document]:
    documents: list[Document] = msgspec.to_builtins(records, enc_hook=Message.english)
    return documents
