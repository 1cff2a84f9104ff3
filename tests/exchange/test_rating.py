"""Imported editions in use."""

import pytest

from ballscrew.catalogue.exchange import import_edition
from ballscrew.engine import compute
from tests.support.service import finished

HEAD = "maker,model,nominal_diameter_mm,lead_mm,root_diameter_mm,dynamic_load_n,static_load_n\n"
APPLICATION = {
    "axis": {"stroke_mm": 300, "moving_mass_kg": 20},
    "cycle": {"speed_mm_s": 100, "acceleration_time_s": 0.1},
    "requirements": {"backlash_mm": 0.1, "positioning_mm": 0.2},
}


def test_checks_that_need_a_missing_column_are_unknown():
    edition = import_edition(f"{HEAD}Acme,A,16,5,12.9,7500,12500\n".encode()).edition
    rating = compute("rating", {"application": APPLICATION, "part": "acme:A"}, [edition])
    statuses = [
        rating["checks"][name]["status"] for name in ("life", "backlash", "positioning", "shaft_length")
    ]
    assert (rating["verdict"], statuses) == ("unknown", ["pass", "unknown", "unknown", "unknown"])


@pytest.mark.slow
def test_running_workers_follow_an_activation(service):
    def rated_n(dynamic_load_n):
        table = f"{HEAD}Passing,A,16,5,12.9,{dynamic_load_n},12500\n"
        edition = service.client.post("/v1/catalogues?activate=true", content=table).json()["id"]
        try:
            job = service.client.post("/v1/ratings", json={"application": APPLICATION, "part": "passing:A"})
            return finished(service.client, job.json()["id"])["result"]["part"]["dynamic_load_n"]
        finally:
            service.client.post(f"/v1/catalogues/{edition}/deactivate")

    assert [rated_n(7500), rated_n(6000)] == [7500, 6000]
