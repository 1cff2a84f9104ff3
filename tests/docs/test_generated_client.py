"""A client made from the contract by a public generator, as docs/api.md shows, works the real service."""

import importlib
import io
import re
from types import SimpleNamespace

import pytest
import yaml

from ballscrew.schemas.presets import PRESETS
from tests.support.jobs import example, rating_request, selection_request
from tests.support.manual import ROOT, blocks, page, run_shell
from tests.support.published import assert_as_published
from tests.support.service import http_client

pytestmark = pytest.mark.slow
WAIT = {"prefer": "wait=30"}


def section(url=""):
    return page("docs/api.md", url).partition("## Generated clients")[2]


def generated(name):
    return importlib.import_module(f"ballscrew_client.{name}")


@pytest.fixture(scope="module")
def generation(tmp_path_factory):
    folder = tmp_path_factory.mktemp("generated")
    (folder / "api_spec").symlink_to(ROOT / "api_spec")
    done = run_shell(*blocks(section(), "sh"), folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        patch.setenv("no_proxy", "*")
        yield SimpleNamespace(package=folder / "ballscrew_client", output=done.stdout + done.stderr)


@pytest.fixture
def models(generation):
    return generated("models")


@pytest.fixture
def call(generation, service):
    with http_client(service.url) as connection:
        client = generated("client").Client(service.url, raise_on_unexpected_status=True)
        client.set_httpx_client(connection)
        yield lambda name, *path, **options: generated(f"api.{name}").sync(*path, client=client, **options)


def test_no_route_or_model_is_dropped(generation, models):
    contract = yaml.load((ROOT / "api_spec/openapi.yaml").read_bytes(), yaml.CSafeLoader)
    operations = {each["operationId"] for path in contract["paths"].values() for each in path.values()}
    assert {path.stem for path in generation.package.glob("api/*/[a-z]*.py")} == operations
    assert [name for name in contract["components"]["schemas"] if not hasattr(models, name)] == []
    # Only bodies that the form's `file` takes as well.
    warnings = re.findall(r"^(?:WARNING|ERROR).*\n+(.*)", generation.output, re.MULTILINE)
    skipped = r"Unsupported content type (text/csv|application/jsonl|\S+\.sheet)"
    assert [warning for warning in warnings if not re.fullmatch(skipped, warning)] == []


def test_the_guides_example(generation, service, capsys):
    exec(*blocks(section(service.url), "python"), {})
    preview = service.client.post("/v1/selections/preview", json=selection_request()).json()
    assert capsys.readouterr().out == preview["candidates"][0]["ordering_code"] + "\n"


def test_thks_selection_comes_back_whole_and_typed(call, models, service):
    body = models.SelectionRequest.from_dict(example("horizontal-transfer"))
    job = call("calculations.create_selection", body=body, **WAIT)
    assert isinstance(job.result, models.Selection)
    assert_as_published("horizontal-transfer", job.result.to_dict())
    assert job.result.to_dict() == service.client.get(f"/v1/jobs/{job.id}").json()["result"]


def test_a_summary_comes_back_as_its_own_type(call, models):
    request = example("horizontal-transfer") | {"detail": "summary"}
    preview = call("calculations.preview_selection", body=models.SelectionPreviewRequest.from_dict(request))
    job = call("calculations.create_selection", body=models.SelectionRequest.from_dict(request), **WAIT)
    assert isinstance(job.result, models.SelectionSummary)
    assert (preview, preview.candidates[0].part.id) == (job.result, "thk:WTF2040-2")


def test_the_defaults_that_it_sends_do_not_weaken_a_preset(call, models):
    application = models.Application.from_dict(rating_request()["application"])
    application.requirements = models.Requirements(life_h=1000)
    preset = models.RatingRequestPreset("lathe")
    body = models.RatingRequest(application=application, part="nbs:VFU2510", preset=preset)
    rating = call("calculations.create_rating", body=body, **WAIT).result
    assert rating.checks.static_load.limit == PRESETS["lathe"].static_safety == 7


def test_the_defaults_that_it_sends_neither_raise_nor_hide_a_warning(call, models):
    application = models.Application(
        axis=models.Axis(stroke_mm=200),
        spectrum=[models.SpectrumRow(force_n=900, speed_mm_s=50, time_percent=100)],
        drive=models.Drive(belt_force_n=300),
    )
    body = models.RatingRequest(application=application, part="nbs:VFU2510")
    warnings = call("calculations.create_rating", body=body, **WAIT).result.warnings
    unused = [note.pointer for note in warnings if note.code == "unused_field"]
    assert unused == ["/application/drive/belt_force_n"]


def test_a_sheet_goes_as_the_forms_file(call, models):
    sheet = generated("types").File(io.BytesIO((ROOT / "examples/batch.csv").read_bytes()), "batch.csv")
    job = call("batches.create_batch", body=models.CreateBatchFilesBody(file=sheet), **WAIT)
    assert isinstance(job.result, models.Batch)
    assert [row.reference for row in call("rows.list_rows", job.id).items][:2] == ["Router X", "Router Y"]


def test_a_refusal_is_a_problem(call, models):
    body = models.RatingRequest.from_dict(rating_request(mass_kg=-1))
    (error,) = call("calculations.create_rating", body=body).errors
    assert error.pointer == "/application/axis/moving_mass_kg"
