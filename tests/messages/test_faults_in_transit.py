"""A fault keeps its words and its code on the way from a cell to the user."""

import base64
import itertools
import pickle
import string

import msgspec
import pytest
import zstandard

from ballscrew.batches.chunks import unpacked
from ballscrew.catalogue.exchange import import_edition
from ballscrew.errors import Fault, InputError
from ballscrew.messages.frames import Where
from ballscrew.messages.requests import BadField
from ballscrew.report import NoReportError
from ballscrew.tables import CellFault, Field, Table


def test_a_chunk_queued_by_the_first_release_is_read():
    fault = ("/application/axis/stroke_mm", "'long' is not a number")
    chunk = {"type": "SheetChunk", "rows": [2], "headers": {}, "numbers": {}, "others": {}, "own": {}}
    payload = zstandard.compress(msgspec.msgpack.encode(chunk | {"faults": {0: [fault]}}))
    [found] = unpacked(base64.b64encode(payload).decode()).faults[0]
    assert (found, found.code, found.below("/0").detail) == (fault, "invalid", fault[1])


def test_plain_text_from_an_outside_caller_is_an_invalid_value():
    for fault in (
        Fault("/a", "is {odd}"),
        Fault._make(["/a", "is {odd}"]),
        *InputError.at("/a", "is {odd}").faults,
    ):
        assert (fault, fault.code, str(fault.message)) == (("/a", "is {odd}"), "invalid", "is {odd}")
    assert CellFault(2, None, "is odd").located.code == "invalid"
    assert str(NoReportError("gone", "It is gone.")) == "It is gone."


def test_a_copy_of_a_fault_keeps_its_code_until_its_words_change():
    fault = Fault("/a", BadField.required())
    moved, reworded = fault._replace(pointer=""), fault._replace(detail="is odd")
    assert (moved, moved.code) == (("", "is required"), "required")
    assert (reworded, reworded.code) == (("/a", "is odd"), "invalid")
    assert pickle.loads(pickle.dumps(fault)).code == Fault._make(["/a", fault.message]).code == "required"


def test_a_framed_message_keeps_its_causes_code_when_another_follows():
    message = Where.row(row=2, cause=BadField.required()).then(BadField.repeated_field())
    assert (message.code, str(message)) == ("required", "Row 2: is required is given more than once")


def test_a_cell_fault_is_still_a_tuple_with_text():
    [chunk] = Table(b"stroke_mm\nlong\n", [Field("stroke_mm")]).chunks()
    [fault] = chunk.faults[0]
    row, column, cause = fault
    assert (row, column.label, cause) == (2, "column A ('stroke_mm')", "'long' is not a number")
    assert fault == CellFault(row=row, column=column, cause=cause)
    assert fault.message.code == fault.located.code == "wrong_type"
    assert str(fault._replace(column=None, cause="is odd")) == "Row 2: is odd"


def test_thousands_of_currencies_are_all_named():
    codes = ["".join(code) for code in itertools.product("XYZ", *[string.ascii_uppercase] * 2)]
    rows = "".join(f"Acme,A{code},16,5,8000,16000,10 {code}\n" for code in codes)
    with pytest.raises(InputError) as refusal:
        import_edition(f"maker,model,diameter_mm,lead_mm,ca_n,c0a_n,price\n{rows}".encode())
    assert str(refusal.value) == f"The prices are in {' and '.join(codes)}; an edition has one currency"
