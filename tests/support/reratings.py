"""Stored ratings, edited editions and a re-rating's rows."""

from msgspec.structs import replace

from ballscrew.catalogue.bundled import bundled_edition
from ballscrew.store.catalogues import keep_edition
from ballscrew.store.events import LOCAL, Actor

PART = "avia:3VNBK1-16x5"  # 9,440 N in avia-en and 7,400 N in avia-pl
WITHDRAWN_PART = "avia:3VNBK1-32x12"


def press(force_n, part=PART, **fields):
    """One steady force at 600 rpm on a 5 mm lead, so that the life is one line of arithmetic."""
    application = {
        "axis": {"stroke_mm": 200},
        "spectrum": [{"force_n": force_n, "speed_mm_s": 50, "time_percent": 100}],
        "requirements": {"life_h": 10_000, "load_factor": 1},
    }
    return {"application": application, "part": part, **fields}


def press_life_h(dynamic_load_n, force_n):
    return (dynamic_load_n / force_n) ** 3 * 1e6 / (600 * 60)


def stored(client, request):
    is_rating = "part" in request or "custom_part" in request
    job = client.run("/v1/ratings" if is_rating else "/v1/selections", json=request)
    assert job["status"] == "succeeded", job["error"]
    return job


def rows_of(client, job_id, **query):
    rows, cursor = [], {}
    while True:
        page = client.get(f"/v1/jobs/{job_id}/rows", query_string={"limit": 500, **query, **cursor}).json
        rows += page["items"]
        if not page["next_cursor"]:
            return rows
        cursor = {"cursor": page["next_cursor"]}


def rerated(client, source=None, **fields):
    """The finished job and its rows."""
    job = client.run("/v1/reratings", json={"source": source or {}, **fields})
    assert job["status"] == "succeeded", job["error"]
    return job, rows_of(client, job["id"])


def activate(client, name="avia-pl"):
    assert client.post(f"/v1/catalogues/{name}/activate").status_code == 200


def activate_edited(store, name, client=LOCAL, **tables):
    """A bundled edition with each record of some tables put through a function; None drops the record."""
    edition = bundled_edition(name)
    edited = {
        table: tuple(filter(None, map(edit, getattr(edition, table)))) for table, edit in tables.items()
    }
    keep_edition(
        store, Actor(client, "test"), replace(edition, name=f"{name}-next", **edited), make_active=True
    )
