"""A generated client can send a tag back, and takes the 304."""

import importlib

import pytest

from tests.support.manual import ROOT, blocks, page, run_shell
from tests.support.service import http_client

pytestmark = pytest.mark.slow


def test_a_part_is_fetched_once(tmp_path, monkeypatch, service):
    (tmp_path / "api_spec").symlink_to(ROOT / "api_spec")
    (command,) = blocks(page("docs/api.md", "").partition("## Generated clients")[2], "sh")
    # Under a name of its own, since another test imports the usual one.
    run_shell(command.replace("ballscrew_client", "tagging_client"), tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    get_part = importlib.import_module("tagging_client.api.parts.get_part").sync_detailed
    client = importlib.import_module("tagging_client").Client(service.url, raise_on_unexpected_status=True)
    with http_client(service.url) as connection:
        client.set_httpx_client(connection)
        first = get_part("nbs:VFU2510", client=client)
        again = get_part("nbs:VFU2510", client=client, if_none_match=first.headers["ETag"])
    assert first.parsed.lead_mm == 10
    assert (again.status_code, again.parsed) == (304, None)
