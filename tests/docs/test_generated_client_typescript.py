"""Types from openapi-typescript, with its default options, as docs/clients.md shows."""

import json
import shutil
from contextlib import closing
from pathlib import Path

import pytest

from ballscrew.api.app import contract
from tests.support.generating import OwnService, manual_blocks
from tests.support.jobs import selection_request
from tests.support.manual import ROOT, run_shell
from tests.support.programs import need

pytestmark = pytest.mark.slow
PROJECT = Path(__file__).parent / "typescript"


def typed_examples():
    """Every example of a body in the contract, as lines that must compile."""
    yield 'import type { components } from "./ballscrew.js";'
    for operation in (each for item in contract()["paths"].values() for each in item.values()):
        body = operation.get("requestBody", {}).get("content", {}).get("application/json", {})
        for example in body.get("examples", {}).values():
            name = body["schema"]["$ref"].rpartition("/")[2]
            yield f'({json.dumps(example["value"])}) satisfies components["schemas"]["{name}"];'


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    """The service, in a folder that has the manual's code and `every-operation.ts` as JavaScript."""
    for program in ("node", "npm"):
        need(program, "apt-get install nodejs npm")
    folder = tmp_path_factory.mktemp("typescript")
    shutil.copytree(PROJECT, folder, dirs_exist_ok=True)
    (folder / "api_spec").symlink_to(ROOT / "api_spec")
    with closing(OwnService(folder)) as service:
        install, generate = manual_blocks("TypeScript", "sh")[0].splitlines()
        assert set(install.split()[2:]) <= set(
            json.loads((PROJECT / "package.json").read_text())["dependencies"]
        )
        example, upload, files = manual_blocks("TypeScript", "ts", service.url)
        (folder / "upload.ts").write_text(upload)
        (folder / "example.ts").write_text(example + upload + files)
        (folder / "bodies.ts").write_text("\n".join(typed_examples()))
        run_shell(f"npm ci --ignore-scripts --no-audit --no-fund\n{generate}\nnpx --no tsc", folder)
        yield service


def test_the_manuals_example(compiled):
    printed = run_shell("node example.js", compiled.folder).stdout.splitlines()
    preview = compiled.client.post("/v1/selections/preview", json=selection_request()).json()
    assert printed == [preview["candidates"][0]["ordering_code"], "batch"]


def test_every_operation(compiled):
    done = run_shell(f"node every-operation.js {compiled.url} {compiled.cancelled_job_id}", compiled.folder)
    routes = {f"{method.upper()} {path}" for path, item in contract()["paths"].items() for method in item}
    assert set(json.loads(done.stdout)) == routes
