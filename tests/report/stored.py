"""Jobs as release 1.0.0 stored them."""

import json
import lzma
from pathlib import Path

import msgspec
from msgspec.structs import replace

from ballscrew.jobs.transitions import content_hash
from ballscrew.schemas.inspection import EXAMPLE
from tests.support.reports import finished_job

SAVED = Path(__file__).parents[1] / "store" / "releases" / "1.0.0" / "sqlite.json.xz"


def job_of_first_release(kind):
    """The job and its result."""
    saved = json.loads(lzma.decompress(SAVED.read_bytes()))
    answer = saved["answers"][f"/v1/jobs/{saved['jobs'][kind]}"]
    bodies = {name: msgspec.json.encode(answer[name]) for name in ("request", "result")}
    hashes = {f"{name}_hash": content_hash(body) for name, body in bodies.items()}
    blank = finished_job("inspection", EXAMPLE)
    return replace(blank, kind=kind, provenance=answer["provenance"], **bodies, **hashes), answer["result"]
