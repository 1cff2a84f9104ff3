"""What release 1.0.0 stored is under the whole audit after the upgrade."""

import json
import sqlite3
from contextlib import closing

import pytest
from sqlalchemy import exc, text

from ballscrew.audit.verification import verify
from ballscrew.store.schema import migrate
from ballscrew.store.tables import events
from tests.store.releases.test_opening import RELEASES, restored, unpacked
from tests.support.api import api_client
from tests.support.editing import without_guards
from tests.support.jobs import count_rows

[RELEASE] = [path for path in RELEASES if path.name == "1.0.0"]
# That release's audit passed each of these.
UNNOTICED_THEN = [
    "UPDATE editions SET client = 'rival' WHERE client = 'acme'",
    "DELETE FROM editions WHERE client = 'acme'",
    "UPDATE activations SET hash = (SELECT hash FROM editions WHERE name = 'avia-en') WHERE maker = 'AVIA'",
    "DELETE FROM activations WHERE client = 'acme'",
    "DELETE FROM webhook_secrets",
    "UPDATE webhook_secrets SET secret = 'whsec_AAAA'",
    "UPDATE api_keys SET token_hash = 'mine'",
    "UPDATE jobs SET provenance = '{}'",
    "UPDATE jobs SET reference = 'Other'",
    "UPDATE jobs SET error = '{}'",
    "UPDATE jobs SET kind = 'rating' WHERE kind = 'inspection'",
    "UPDATE jobs SET tags = '[]'",
    "UPDATE jobs SET finished_at = created_at WHERE status = 'succeeded'",
    "UPDATE jobs SET idempotency_key = NULL",
    "DELETE FROM job_labels WHERE name = 'part'",
    "UPDATE schedules SET next_run_at = NULL",
    "UPDATE schedule_runs SET findings = 'other'",
]


@pytest.mark.parametrize("database", ["sqlite", pytest.param("postgresql", marks=pytest.mark.slow)])
def test_an_edit_after_the_upgrade_is_found(database, tmp_path, request):
    settings = restored(RELEASE, database, tmp_path, request)
    with closing(migrate(settings)) as store:
        with pytest.raises(exc.IntegrityError, match="append-only"), store.write() as connection:
            connection.execute(text("UPDATE events SET changes = '{}' WHERE position IS NULL"))
        assert verify(store).findings == []
        count = count_rows(store, events)
        migrate(settings).close()
        assert count_rows(store, events) == count
        with without_guards(store) as findings_after:
            assert [edit for edit in UNNOTICED_THEN if not findings_after(text(edit))] == []


def test_the_upgrade_does_not_vouch_for_an_edit_that_the_old_events_contradict(tmp_path, request):
    settings = restored(RELEASE, "sqlite", tmp_path, request)
    with closing(sqlite3.connect(settings.database_path)) as connection:
        connection.executescript(
            """UPDATE api_keys SET scopes = '["admin"]' WHERE name = 'ERP';
            UPDATE api_keys SET revoked_at = NULL;
            UPDATE schedules SET cron = '@yearly';
            UPDATE editions SET client = 'rival' WHERE client = 'acme';
            UPDATE activations SET hash = (SELECT hash FROM editions WHERE name = 'avia-en')
                WHERE maker = 'AVIA';
            UPDATE jobs SET client = 'rival' WHERE kind = 'inspection';
            DELETE FROM webhook_secrets;"""
        )
    with closing(migrate(settings)) as store:
        found = "\n".join(verify(store).findings)
    expected = [
        "an edit of its scopes",
        "its events in revocation",
        "its events in definition",
        "of the client 'rival' was added without an event",
        "The activation for 'AVIA' of the client 'acme': a later change has overwritten an edit of its hash",
        "its client is not the one in its events",
        "The webhook secret of the client 'acme' was deleted",
    ]
    assert [phrase for phrase in expected if phrase not in found] == []


def test_the_first_changes_after_the_upgrade_have_their_old_values(tmp_path, request):
    saved = json.loads(unpacked(RELEASE, "sqlite.json"))
    with closing(migrate(restored(RELEASE, "sqlite", tmp_path, request))) as store:
        api = api_client(store)
        api.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {saved['tokens']['valid']}"
        [active] = api.get("/v1/catalogues?maker=avia&active=true").json["items"]
        api.post("/v1/catalogues/avia-en/activate")
        api.patch(f"/v1/schedules/{saved['schedule']}", json={"cron": "@daily"})
        changed, activated = api.get("/v1/audit?limit=2").json["items"]
        assert changed["changes"]["cron"] == {"old": "0 6 1 1 *", "new": "@daily"}
        assert activated["changes"]["hash"]["old"] == active["hash"]
        api.post("/v1/webhook-secret/rotate")
        refused = api.post("/v1/reratings", json={"source": {}}, headers={"Idempotency-Key": "quote-1"})
        assert (refused.status_code, saved["jobs"]["selection"] in refused.json["detail"]) == (422, True)
        assert verify(store, saved["head"]).findings == []
