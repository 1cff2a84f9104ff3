import pytest


@pytest.fixture(autouse=True)
def _no_pause_after_an_activation(monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)
