"""A row's full result and its replay rest on what the row itself was rated on."""

import pytest

from tests.support.axes import day, ok, path, put
from tests.support.reratings import rerated

pytestmark = pytest.mark.slow

VARIANT = {"manufacture": "rolled", "grade": "C7", "clearance": "P0"}


@pytest.fixture(autouse=True)
def _no_pause_after_an_activation(monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)


def opened(client, source=None, **fields):
    """The one row of a re-rating, which must also replay."""
    job = f"/v1/jobs/{rerated(client, source, **fields)[0]['id']}"
    row, replay = ok(client.get(f"{job}/rows/1")), ok(client.post(f"{job}/replay"))
    assert replay["differences"] == []
    return row


def test_a_screw_that_the_stroke_has_outgrown_does_not_open_as_a_pass(client):
    put(client, force_n=500, variant=VARIANT)
    ok(client.patch(path("X"), json={"application": {"axis": {"stroke_mm": 800}}, "effective_on": day(-1)}))
    row = opened(client, {"axes": {}})
    assert (row["verdict"], row["result"]) == ("unknown", None)
    # Five times the force that it bears for some years.
    row = opened(client, {"axes": {}}, patch={"application": {"cycle": {"process_force_n": 7500}}})
    assert (row["verdict"], row["result"]["verdict"]) == ("fail", "fail")
