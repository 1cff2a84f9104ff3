import pytest

from tests.support.stored_quotes import add_list


@pytest.fixture(autouse=True)
def _no_pause_after_an_activation(monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)


@pytest.fixture
def shop(client):
    add_list(client)
    return client
