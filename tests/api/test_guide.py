"""The examples in docs/api.md run as they are written."""

import json
import os
import subprocess
from datetime import UTC, datetime

from standardwebhooks import Webhook

from tests.support import manual
from tests.support.jobs import ROOT, rating_request
from tests.support.programs import need


def blocks(language, url=""):
    return manual.blocks(manual.page("docs/api.md", url), language)


def test_the_curl_lines(service):
    need("curl", "apt install curl")
    direct = os.environ | {"no_proxy": "*"}
    preview, job, listing = (
        json.loads(subprocess.check_output(["sh", "-c", line], cwd=ROOT, env=direct))
        for line in blocks("sh", service.url)
    )
    assert preview["candidates"][0]["part"]["id"] == "thk:BLK1510-5.6T"
    assert job["id"] in [item["id"] for item in listing["items"]]


def test_the_python(service, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("no_proxy", "*")
    names = {}
    exec("\n".join(blocks("python", service.url)), names)
    names["api"].close()
    assert capsys.readouterr().out.startswith("WTF2040-2")

    secret, now, body = (
        service.client.get("/v1/webhook-secret").json()["secret"],
        datetime.now(UTC),
        blocks("json")[0],
    )
    signature = Webhook(secret).sign("msg_1", now, body)
    headers = {
        "webhook-id": "msg_1",
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": signature,
    }
    assert names["finished_job_id"](secret, body, headers) == json.loads(body)["data"]["id"]


def test_the_problem_document(client):
    request = rating_request()
    request["application"]["axis"]["stroke"] = request["application"]["axis"].pop("stroke_mm")
    assert client.post("/v1/ratings", json=request).json == json.loads(blocks("json")[1])
