from contextlib import closing

import pytest
from msgspec.structs import replace

from ballscrew.catalogue.bundled import bundled_edition, default_editions
from ballscrew.errors import InputError
from ballscrew.store import editions
from ballscrew.store.database import Store
from ballscrew.store.editions import activate, add_edition, changing_editions, editions_for, find_edition
from ballscrew.store.events import Actor
from tests.support.jobs import event_types

SHOP = Actor("shop", "test")


def active_ids(store, client):
    return {edition.id for edition in editions_for(store, client)}


def test_every_client_starts_with_the_bundled_editions(store):
    assert editions_for(store, "anyone") == default_editions()


def test_an_activation_is_the_clients_own_and_other_processes_see_it_at_once(store):
    english, polish = bundled_edition("avia-en"), bundled_edition("avia-pl")
    with closing(Store(store.settings)) as elsewhere:
        before = active_ids(elsewhere, "shop")
        with changing_editions(store) as connection:
            assert activate(connection, SHOP, polish)
            assert not activate(connection, SHOP, polish)
        assert active_ids(elsewhere, "shop") == before - {english.id} | {polish.id}
        assert active_ids(elsewhere, "rival") == before
    assert event_types(store, polish.id) == ["catalogue.added", "catalogue.activated"]


def test_a_bare_name_means_the_edition_added_last_and_a_hash_pins_one(store):
    first, second = (replace(bundled_edition("nbs"), name="prices", title=title) for title in "AB")
    with changing_editions(store) as connection:
        assert [add_edition(connection, SHOP, edition) for edition in (first, second, first)] == [
            True,
            True,
            False,
        ]
    assert editions_for(store, "shop", ["prices"]) == (first,)
    assert editions_for(store, "shop", [second.id, f"prices@{second.hash}"]) == (second,)
    assert find_edition(store, "shop", "prices@") is None
    with pytest.raises(InputError, match="/catalogues/1: There is no edition"):
        editions_for(store, "rival", ["thk", first.id])


def test_a_corrected_edition_is_activated_only_where_its_predecessor_was(store, monkeypatch):
    old = bundled_edition("avia-pl")
    corrected = replace(old, title="Corrected")
    with store.write() as connection:
        activate(connection, SHOP, old)
    monkeypatch.setattr(
        editions, "bundled_edition", lambda name: corrected if name == old.name else bundled_edition(name)
    )
    with store.write() as connection:
        editions.add_bundled_editions(connection)
    assert corrected.id in active_ids(store, "shop")
    assert editions_for(store, "rival") == default_editions()
    assert editions_for(store, "shop", [old.id]) == (old,)
