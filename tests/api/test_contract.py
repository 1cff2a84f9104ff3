"""The OpenAPI document is current, valid and true."""

import re
import subprocess
import sys
from contextlib import closing

import jsonschema_rs
import pytest
import yaml
from openapi_spec_validator import validate

from ballscrew.api.app import contract
from tests.support.jobs import ROOT
from tests.support.keys import key_headers
from tests.support.service import Service

OPERATIONS = [(path, method, it) for path, item in contract()["paths"].items() for method, it in item.items()]
EXAMPLES = [
    pytest.param(path, operation, example["value"], id=f"{path} {name}")
    for path, method, operation in OPERATIONS
    if method == "post" and re.match("/v1/(selections|ratings|inspections)", path)
    for name, example in operation["requestBody"]["content"]["application/json"]["examples"].items()
]


def check_against_contract(schema, document):
    jsonschema_rs.validate({**schema, "components": contract()["components"]}, document)


def test_the_committed_document_is_the_one_served_and_is_valid(client):
    committed = yaml.load(
        (ROOT / "api_spec/openapi.yaml").read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    )
    is_current = committed == client.get("/openapi.json").json
    assert is_current, "api_spec/openapi.yaml is stale: run `make openapi`."
    validate(committed)


def test_every_route_under_v1_is_in_the_document(client):
    served = {
        (re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", rule.rule), method.lower())
        for rule in client.application.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.rule.startswith("/v1")
    }
    assert served == {(path, method) for path, method, _ in OPERATIONS if path.startswith("/v1")}


@pytest.mark.parametrize(("path", "operation", "body"), EXAMPLES)
def test_each_example_gets_the_answer_that_the_document_describes(client, path, operation, body):
    if "200" in operation["responses"]:
        schema = operation["responses"]["200"]["content"]["application/json"]["schema"]
        check_against_contract(schema, client.post(path, json=body).json)
    else:
        job = client.run(path, json=body)
        assert job["status"] == "succeeded"
        check_against_contract({"$ref": "#/components/schemas/Job"}, job)
        check_against_contract({"$ref": f"#/components/schemas/{job['kind'].title()}"}, job["result"])


def test_a_default_of_a_body_is_stated_but_makes_no_field_required():
    schemas = contract()["components"]["schemas"]
    assert [name for name, schema in schemas.items() if "'default':" in repr(schema)] == []
    screws = schemas["Axis"]["properties"]["screws"]
    assert (screws["x-default"], screws["description"].endswith("Default: `1`.")) == (1, True)


def test_a_download_can_be_asked_for_as_plain_bytes(client):
    download = contract()["paths"]["/v1/templates/{name}"]["get"]["responses"]["200"]["content"]
    answer = client.get("/v1/templates/batch", headers={"Accept": next(iter(download))})
    assert answer.data == client.get("/v1/templates/batch").data


def test_the_docs_page_loads_nothing_from_elsewhere(client):
    page = client.get("/docs").text
    assets = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert "/docs/swagger-ui-bundle.js" in assets
    assert {client.head(asset).status_code for asset in assets} == {200}
    assert not re.search(r"https?://", page)
    assert '"validatorUrl": null' in page


@pytest.mark.slow
def test_schemathesis_finds_nothing(sqlite_store, tmp_path):
    key = key_headers(sqlite_store)
    command = [
        sys.executable,
        "-m",
        "schemathesis.cli",
        "--config-file",
        ROOT / "tests/api/schemathesis.toml",
    ]
    with closing(Service(tmp_path)) as service:
        command += [
            "run",
            f"{service.url}/openapi.json",
            "--header",
            f"Authorization: {key['Authorization']}",
        ]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        findings = "\n".join(line[:300] for line in run.stdout.splitlines())
        assert run.returncode == 0, findings + run.stderr + service.output[-3_000:]
        assert service.client.get("/v1/jobs?status=succeeded", headers=key).json()["items"]
        assert '"level":"error"' not in service.output


@pytest.mark.parametrize(
    ("lists", "template", "query"),
    [
        ("catalogues", "catalogue", {}),
        ("price-lists", "price-list", {"currency": "EUR"}),
        ("motor-lists", "motor-list", {}),
    ],
)
def test_an_imports_location_keeps_the_prefix_that_the_api_is_served_under(client, lists, template, query):
    table = client.get(f"/v1/templates/{template}").data
    made = client.post(f"/v1/{lists}", data=table, query_string=query, base_url="http://localhost/screws")
    assert (made.status_code, made.location) == (201, f"/screws/v1/{lists}/{made.json['id']}")
