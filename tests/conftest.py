"""Fixtures for every area: servers, stores, an in-process API and a running service."""

import os
import shutil
from contextlib import closing

import pytest

from ballscrew.settings import Settings

# Imports inside fixtures keep the tests of the core from loading the whole service.


@pytest.fixture(scope="session", autouse=True)
def _no_outside_settings():
    """A developer's own `BALLSCREW_DATABASE_URL` must never reach a test."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("BALLSCREW_")]:
            patch.delenv(name)
        yield


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _no_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _no_skip_in_ci((yield))


def _no_skip_in_ci(report):
    if report.skipped and os.environ.get("CI") and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"Nothing may be skipped in CI. {report.longrepr[-1]}"
    return report


@pytest.fixture(scope="session")
def postgres():
    """Shared by all tests. One that stops its server makes a `Postgres` of its own."""
    from tests.support.servers import Postgres

    with closing(Postgres()) as server:
        yield server


@pytest.fixture
def redis_server():
    from tests.support.servers import Redis

    with closing(Redis()) as server:
        yield server


@pytest.fixture(scope="session")
def _sqlite_template(tmp_path_factory):
    from ballscrew.store.schema import migrate

    settings = Settings(data_dir=str(tmp_path_factory.mktemp("template")))
    migrate(settings).close()
    return settings.database_path


@pytest.fixture(scope="session")
def _postgres_template(postgres):
    from ballscrew.store.schema import migrate

    url = postgres.new_database()
    migrate(Settings(database_url=url)).close()
    return url.rpartition("/")[2]


@pytest.fixture
def overrides():
    """Settings for `store` and `sqlite_store`. Override this fixture, or parametrize it."""
    return {}


@pytest.fixture
def sqlite_store(tmp_path, _sqlite_template, overrides):
    """A fresh embedded store with the bundled editions, in `tmp_path/.ballscrew`."""
    from ballscrew.store.database import Store

    settings = Settings(data_dir=str(tmp_path / ".ballscrew"), **overrides)
    settings.database_path.parent.mkdir(exist_ok=True)
    shutil.copy(_sqlite_template, settings.database_path)
    with closing(Store(settings)) as store:
        yield store


@pytest.fixture
def postgresql_store(tmp_path, postgres, _postgres_template, overrides):
    from ballscrew.store.database import Store

    url = postgres.new_database(_postgres_template)
    with closing(
        Store(Settings(data_dir=str(tmp_path / ".ballscrew"), database_url=url, **overrides))
    ) as store:
        yield store
    postgres.drop_database(url)


@pytest.fixture(params=["sqlite", "postgresql"])
def store(request, overrides):
    """Runs the test once on each database."""
    return request.getfixturevalue(f"{request.param}_store")


@pytest.fixture
def client(sqlite_store):
    """Flask's test client on `sqlite_store`, with `client.work()` to run the queued jobs."""
    from tests.support.api import api_client

    return api_client(sqlite_store)


@pytest.fixture
def each_client(store):
    """The same on each database."""
    from tests.support.api import api_client

    return api_client(store)


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    """One `ballscrew serve` for all tests. One that changes or stops it starts a `Service` of its own."""
    from tests.support.service import Service

    with closing(Service(tmp_path_factory.mktemp("service"))) as running:
        yield running
