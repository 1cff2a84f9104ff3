"""What is left of an upload whose process was killed."""

import io
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

from ballscrew.audit.purging import purge
from ballscrew.errors import StoreError
from ballscrew.jobs.submission import submit
from ballscrew.jobs.sweeper import sweep
from ballscrew.store.tables import jobs, upload_pieces, uploads
from ballscrew.store.uploads import Upload, delete_abandoned_uploads
from tests.support.jobs import ME, count_rows, rating_request
from tests.support.programs import wait_until


def saved(store):
    upload = Upload(store, io.BytesIO(b"a file"))
    upload.save()
    return upload


def adopt(store, upload):
    submit(
        store,
        ME,
        "rating",
        rating_request(),
        attach=lambda connection, job: upload.give_to(connection, job.id),
    )


def let_an_hour_pass(store):
    with store.write() as connection:
        connection.execute(uploads.update().values(created_at=datetime.now(UTC) - timedelta(hours=1)))


@pytest.mark.parametrize(
    "tidy", [sweep, lambda store: purge(store, "test", datetime(2001, 1, 1, tzinfo=UTC))]
)
def test_only_an_upload_that_has_no_job_and_has_stopped_growing_is_removed(store, tidy):
    killed, adopted = saved(store), saved(store)
    adopt(store, adopted)
    let_an_hour_pass(store)
    growing = saved(store)
    tidy(store)
    pieces = [
        count_rows(store, upload_pieces, upload_pieces.c.upload_id == each.id)
        for each in (killed, adopted, growing)
    ]
    assert (pieces, count_rows(store, uploads)) == ([0, 1, 1], 2)


def test_a_process_that_was_only_stalled_makes_no_job_without_its_file(store):
    stalled = saved(store)
    let_an_hour_pass(store)
    delete_abandoned_uploads(store)
    with pytest.raises(StoreError, match="removed as abandoned"):
        adopt(store, stalled)
    assert count_rows(store, jobs) == 0


def test_an_upload_that_is_being_adopted_keeps_its_pieces(postgresql_store):
    store, upload = postgresql_store, saved(postgresql_store)
    job = submit(store, ME, "rating", rating_request())
    let_an_hour_pass(store)
    with ThreadPoolExecutor(1) as pool, store.write() as connection:
        upload.give_to(connection, job.id)
        tidying = pool.submit(delete_abandoned_uploads, store)
        waiting = "SELECT count(*) FROM pg_locks WHERE NOT granted"
        wait_until(lambda: connection.exec_driver_sql(waiting).scalar(), "the removal to wait for the lock")
    tidying.result()
    assert count_rows(store, upload_pieces) == 1
