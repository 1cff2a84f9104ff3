"""Which writes a save notices, of those that came after its axes were loaded."""

import pytest
from msgspec.structs import replace

from ballscrew.audit.verification import verify
from ballscrew.axes import changing, refreshing
from ballscrew.axes.basis import Basis
from ballscrew.axes.storage import MovedError
from ballscrew.store.events import Actor
from tests.support.axes import axis_body, ok, path

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("written_meanwhile", "moved"),
    [([], []), (["other"], []), (["X"], ["X"]), (["X", "other"], ["X"]), (["new"], ["new"])],
)
def test_a_save_is_refused_only_for_its_own_axes(each_client, written_meanwhile, moved):
    store = each_client.store
    for axis_id in ("X", "other"):
        ok(each_client.put(path(axis_id), json=axis_body()))
    basis = Basis(store, "local")
    old = refreshing.current(basis, ["X"])["X"]
    edits = [(old, replace(old.axis, site="Ours"))]
    if "new" in written_meanwhile:
        edits.append((None, replace(old.axis, id="new", version=0)))
    changes = changing.prepare(basis, edits)
    for axis_id in written_meanwhile:
        ok(each_client.put(path(axis_id), json=axis_body(site="Theirs")))
    refused = []
    try:
        with store.write() as connection:
            changing.save(connection, Actor("local", "test"), changes)
    except MovedError as error:
        refused = error.axis_ids
    assert refused == moved
    assert (ok(each_client.get(path("X")))["site"] == "Ours") == (not moved)
    assert verify(store).findings == []
