"""What the store does for speed, and must not show."""

import hashlib

from sqlalchemy import select

from ballscrew.store.tables import jobs
from tests.support.jobs import count_rows, selection_request


def test_a_connection_that_the_server_has_closed_is_replaced_unnoticed(postgresql_store, postgres):
    with postgresql_store.read() as connection:
        pid = connection.exec_driver_sql("SELECT pg_backend_pid()").scalar()
    postgres.execute(f"SELECT pg_terminate_backend({pid}, 60000)")
    assert count_rows(postgresql_store, jobs) == 0


def test_a_long_result_is_stored_small_and_read_as_it_was_hashed(each_client):
    each_client.run("/v1/selections", json=selection_request())
    with each_client.store.read() as connection:
        stored_bytes = connection.exec_driver_sql("SELECT length(result) FROM jobs").scalar()
        result, result_hash = connection.execute(select(jobs.c.result, jobs.c.result_hash)).one()
    assert hashlib.sha256(result).hexdigest() == result_hash
    assert stored_bytes < len(result) / 3
