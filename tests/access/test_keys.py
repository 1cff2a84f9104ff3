import json
import socket

import click
import pytest
from sqlalchemy import exc

from ballscrew.access import keyring
from ballscrew.access.keys import revoke_key
from ballscrew.api.app import create_app
from ballscrew.cli.processes import listen
from ballscrew.store.tables import api_keys
from tests.support.api import api_client
from tests.support.commands import run_command
from tests.support.jobs import event_types
from tests.support.keys import bearer, new_token
from tests.support.programs import wait_until


@pytest.fixture
def no_pause(monkeypatch):
    monkeypatch.setattr("ballscrew.cli.keys.TRUSTED_S", 0)


def test_a_key_is_printed_once_stored_hashed_and_audited(store, no_pause):
    made = run_command(
        store, "keys", "create", "--client", "erp", "--name", "SAP", "--scope", "jobs,previews"
    )
    token = made.stdout.strip()
    assert api_client(store).get("/v1/jobs", headers=bearer(token)).status_code == 200

    [key] = json.loads(run_command(store, "keys", "list", "--client", "erp", "--json").stdout)
    assert (key["name"], key["scopes"], key["revoked_at"]) == ("SAP", ["previews", "jobs"], None)
    secret = token.rpartition("_")[2]
    with store.read() as connection:
        stored = [
            connection.exec_driver_sql(f"SELECT * FROM {name}").all() for name in ("api_keys", "events")
        ]
    assert secret not in f"{[list(map(tuple, rows)) for rows in stored]}{made.stderr}"
    assert key["id"] in run_command(store, "keys", "list").stdout

    assert [run_command(store, "keys", "revoke", key["id"]).exit_code for _ in range(2)] == [0, 0]
    assert api_client(store).get("/v1/jobs", headers=bearer(token)).status_code == 401
    assert event_types(store, key["id"]) == ["key.created", "key.revoked"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["create", "--client", "*"], "--client"),
        (["create", "--client", "Acme"], "--client"),
        (["create", "--name", "two\nlines"], "--name"),
        (["create", "--scope", "root"], "not one of previews"),
        (["create", "--maker", "nbs"], "give --origin too"),
        (["create", "--origin", "https://shop.example", "--scope", "jobs"], "a browser key is public"),
        (["create", "--origin", "https://shop.example", "--maker", "skf"], "THK"),
        *[
            (["create", "--origin", origin], "must look like")
            for origin in ("*", "null", "shop.example", "https://*.example", "https://a.example/cart", "")
        ],
        (["revoke", "0123456789ab"], "no such key"),
    ],
)
def test_a_mistaken_command_names_its_cause_and_makes_no_key(sqlite_store, arguments, cause):
    result = run_command(sqlite_store, "keys", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr
    assert not keyring.any_key_was_made(sqlite_store)


def test_a_running_process_learns_of_the_first_key_and_of_its_revocation(client, monkeypatch):
    assert keyring.TRUSTED_S <= 30
    monkeypatch.setattr(keyring, "TRUSTED_S", 0.05)
    assert client.get("/v1/jobs").status_code == 200
    token = new_token(client.store)
    assert client.get("/v1/jobs", headers=bearer(token)).status_code == 200
    wait_until(lambda: client.get("/v1/jobs").status_code == 401, timeout_s=30)
    revoke_key(client.store, "test", token)
    wait_until(lambda: client.get("/v1/jobs", headers=bearer(token)).status_code == 401, timeout_s=30)


def test_keyless_use_is_never_reopened(store):
    revoke_key(store, "test", new_token(store))
    with pytest.raises(exc.IntegrityError, match="append-only"), store.write() as connection:
        connection.execute(api_keys.delete())
    assert create_app(store).test_client().get("/v1/jobs").status_code == 401


def test_there_is_no_keyless_use_on_postgresql(postgresql_store):
    assert create_app(postgresql_store).test_client().get("/v1/jobs").status_code == 401


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "127.0.0.1:8000"}, 200),
        ({"Host": "[::1]:8000"}, 200),
        ({"Origin": "http://localhost", "Sec-Fetch-Site": "same-origin"}, 200),
        ({"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, 200),
        ({"Host": "other.example"}, 403),
        ({"Host": "localhost.other.example"}, 403),
        ({"Origin": "https://other.example"}, 403),
        ({"Origin": "http://localhost:3000"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "script"}, 403),
        ({"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "iframe"}, 403),
        ({"X-Forwarded-For": "203.0.113.7"}, 401),
        ({"Authorization": "Bearer mistyped"}, 401),
    ],
)
def test_keyless_use_is_for_this_machines_own_user(client, headers, status):
    assert client.get("/v1/jobs", headers=headers).status_code == status


def test_keyless_use_is_refused_to_another_machine_that_says_localhost(client):
    assert client.get("/v1/jobs", environ_base={"REMOTE_ADDR": "203.0.113.7"}).status_code == 401


def test_listening_beyond_loopback_needs_keys(sqlite_store, postgresql_store, monkeypatch):
    monkeypatch.setattr(socket, "create_server", lambda address, **_: address)
    with pytest.raises(click.ClickException, match="ballscrew keys create"):
        listen(sqlite_store, "0.0.0.0", 8000)
    new_token(sqlite_store)
    assert (
        listen(sqlite_store, "0.0.0.0", 8000)
        == listen(postgresql_store, "0.0.0.0", 8000)
        == ("0.0.0.0", 8000)
    )
