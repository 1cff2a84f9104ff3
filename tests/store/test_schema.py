import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import exc, text

from ballscrew.catalogue.bundled import bundled_names
from ballscrew.errors import InputError, StoreError
from ballscrew.settings import Settings
from ballscrew.store import tables
from ballscrew.store.database import Store
from ballscrew.store.events import record
from ballscrew.store.schema import migrate, open_store
from tests.support.jobs import ME, count_rows, event_types


def test_the_migrations_give_the_tables_that_the_code_expects(store):
    with store.read() as connection:
        assert compare_metadata(MigrationContext.configure(connection), tables.metadata) == []


@pytest.mark.parametrize("opening", [open_store, migrate])
def test_a_database_newer_than_the_code_is_refused(store, opening):
    with store.write() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(StoreError, match="revision 9999, newer than this release"):
        opening(store.settings)


def test_an_unmigrated_database_is_refused_with_the_remedy(tmp_path):
    settings = Settings(data_dir=str(tmp_path))
    with pytest.raises(StoreError, match="There is no database at"):
        open_store(settings)
    settings.database_path.touch()
    with pytest.raises(StoreError, match="ballscrew migrate"):
        open_store(settings)
    settings.database_path.write_text("Not a database at all. " * 100)
    with pytest.raises(StoreError, match="not a database"):
        open_store(settings)


def test_two_migrations_at_once_add_everything_once(postgres):
    settings = Settings(database_url=postgres.new_database())
    together = threading.Barrier(2)

    def run(_):
        together.wait()
        migrate(settings).close()

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(run, range(2)))
    with closing(open_store(settings)) as store:
        assert count_rows(store, tables.events, tables.events.c.type == "catalogue.added") == len(
            bundled_names()
        )


def test_a_transaction_that_raises_leaves_nothing(store):
    def write_then_fail():
        with store.write() as connection:
            record(connection, ME, "job.queued", "half done")
            connection.execute(text("SELECT no_such_column FROM jobs"))

    # Not a StoreError: a faulty statement is no outage.
    with pytest.raises(exc.DBAPIError):
        write_then_fail()
    assert event_types(store, "half done") == []


@pytest.mark.parametrize(
    "url", ["mysql://user:hunter2@host/db", "hunter2", "postgresql://a:hunter2@b:c/d", "sqlite://"]
)
def test_a_wrong_database_url_is_named_without_its_password(url):
    with pytest.raises(InputError, match="BALLSCREW_DATABASE_URL") as refusal:
        Store(Settings(database_url=url))
    assert "hunter2" not in str(refusal.value)


def test_settings_come_from_the_environment_and_go_back_into_it():
    variables = {"BALLSCREW_LEASE_S": "2.5", "BALLSCREW_WEBHOOK_HOSTS": "a.example, b.example:81"}
    settings = Settings.from_environment(variables | {"BALLSCREW_DATA_DIR": "loses"}, data_dir="wins")
    assert settings == Settings(lease_s=2.5, webhook_hosts=("a.example", "b.example:81"), data_dir="wins")
    assert Settings.from_environment(settings.to_environment()) == settings


def test_a_broker_other_than_redis_is_refused_before_anything_starts():
    with pytest.raises(InputError, match="BALLSCREW_BROKER_URL: Must look like redis://"):
        Settings.from_environment({"BALLSCREW_BROKER_URL": "amqp://broker.example"})


def test_every_bad_setting_is_named():
    with pytest.raises(InputError) as refusal:
        Settings.from_environment({"BALLSCREW_LEASE_S": "nan", "BALLSCREW_MAX_ATTEMPTS": "many"})
    assert {fault.pointer for fault in refusal.value.faults} == {
        "BALLSCREW_LEASE_S",
        "BALLSCREW_MAX_ATTEMPTS",
    }
