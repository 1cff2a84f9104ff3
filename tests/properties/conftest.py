import pytest


@pytest.fixture
def figures_only(monkeypatch):
    """Reserves and advice take most of a full answer's time, and have tests of their own."""
    for step in ("explaining.add_reserves", "rating.add_advice", "selection.add_advice"):
        monkeypatch.setattr(f"ballscrew.engine.{step}", lambda *arguments: None)
    monkeypatch.setattr("ballscrew.engine.rating.other_screws", lambda *arguments: [])
