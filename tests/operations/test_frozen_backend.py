"""One of PostgreSQL's processes stands still while the others answer."""

import psutil
import pytest

from ballscrew.errors import StoreError
from ballscrew.store import postgresql

pytestmark = pytest.mark.slow
BACKEND = "SELECT pg_backend_pid()"


@pytest.mark.parametrize("use", ["read", "write"])
def test_a_statement_that_its_backend_never_takes_up_is_given_up(postgresql_store, monkeypatch, use):
    monkeypatch.setattr(postgresql, "_SILENCE_S", 0.5)
    monkeypatch.setattr(postgresql, "_UNHEEDED_S", 1.0)

    def ask_a_frozen_backend():
        with getattr(postgresql_store, use)() as connection:
            backend = psutil.Process(connection.exec_driver_sql(BACKEND).scalar())
            backend.suspend()
            try:
                connection.exec_driver_sql(BACKEND)
            finally:
                backend.resume()

    with pytest.raises(StoreError):
        ask_a_frozen_backend()
    with postgresql_store.read() as connection:
        assert connection.exec_driver_sql("SELECT 7").scalar() == 7
