"""A client's editions have limits, and cost what they hold."""

import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from msgspec.structs import replace

from ballscrew import engine
from ballscrew.catalogue import filters, variants
from ballscrew.catalogue.blocks import Catalogue, variants_of
from ballscrew.catalogue.bundled import default_editions
from ballscrew.catalogue.exchange import import_edition
from ballscrew.catalogue.keeping import KEPT, Cache, Footprint
from ballscrew.catalogue.nut_options import NutOptions
from ballscrew.catalogue.variants import Variants, variant_count
from ballscrew.core.screws import Screws
from ballscrew.errors import InputError
from ballscrew.store import allowances
from ballscrew.store.catalogues import keep_edition, set_active
from ballscrew.store.editions import activate, add_edition, changing_editions, editions_for, find_edition
from tests.support.editions import price_list
from tests.support.jobs import ME, example, rating_request, selection_request
from tests.support.keys import key_headers


@pytest.fixture(autouse=True)
def _no_waiting(monkeypatch):
    monkeypatch.setattr("ballscrew.store.listings._TRUSTED_S", 0)


def own(maker, parts=10, **options):
    return import_edition(price_list(parts, **options), maker=maker).edition


def stored_without_limits(store, *added):
    with changing_editions(store) as connection:
        for edition in added:
            add_edition(connection, ME, edition)
            activate(connection, ME, edition)


@pytest.mark.parametrize("overrides", [{"max_editions": 2}])
def test_a_client_stores_so_many_editions(store):
    first, second, third = map(own, "ABC")
    for edition in (first, second, first):
        keep_edition(store, ME, edition, make_active=False)
    with pytest.raises(InputError, match="may store 2 editions"):
        keep_edition(store, ME, third, make_active=True)
    assert find_edition(store, ME.client, third.name) is None
    assert keep_edition(store, ME._replace(client="other"), third, make_active=True)


@pytest.mark.parametrize("overrides", [{"max_editions_mb": 1}])
def test_a_client_stores_so_many_megabytes(store):
    first, second = (replace(own(maker), title="x" * 600_000) for maker in "AB")
    keep_edition(store, ME, first, make_active=False)
    with pytest.raises(InputError, match=r"would take 1\.2 MB; the limit is 1 MB"):
        keep_edition(store, ME, second, make_active=False)


@pytest.mark.parametrize("overrides", [{"max_editions": 1}])
def test_simultaneous_imports_do_not_pass_the_limit_together(postgresql_store):
    with ThreadPoolExecutor(6) as threads:
        added = list(map(own, "ABCDEF"))
        tries = [
            threads.submit(keep_edition, postgresql_store, ME, each, make_active=False) for each in added
        ]
    assert sorted(type(each.exception()).__name__ for each in tries) == [*["InputError"] * 5, "NoneType"]


@pytest.mark.parametrize(
    ("limit", "value", "words"),
    [
        ("MAX_ACTIVE", 1, "may have 1 editions"),
        ("MAX_PARTS_IN_USE", 19, "20 parts; the limit is 19"),
        ("MAX_VARIANTS_IN_USE", 39, "40 variants; the limit is 39"),
        ("MAX_BYTES_IN_USE", 3_000, "bytes; the limit is 3,000"),
    ],
)
def test_a_client_uses_so_much_at_once(sqlite_store, monkeypatch, limit, value, words):
    monkeypatch.setattr(allowances, limit, value)
    store, first, second = sqlite_store, own("A"), own("B")
    keep_edition(store, ME, first, make_active=True)
    with pytest.raises(InputError, match=words):
        keep_edition(store, ME, second, make_active=True)
    assert keep_edition(store, ME, second, make_active=False)
    with pytest.raises(InputError, match=words):
        set_active(store, ME, find_edition(store, ME.client, second.id))
    with pytest.raises(InputError, match=f"/catalogues: .*{words}"):
        editions_for(store, ME.client, [first.id, second.id])
    assert editions_for(store, ME.client, [second.id, "thk"])[0] == second
    keep_edition(store, ME, own("A", prefix="NEW"), make_active=True)  # takes the first one's place


@pytest.mark.parametrize("overrides", [{"max_editions": 1}])
def test_what_was_stored_beyond_the_limits_still_works(client, monkeypatch):
    monkeypatch.setattr(allowances, "MAX_PARTS_IN_USE", 15)
    stored_without_limits(client.store, *(added := list(map(own, "ABC"))))
    for names in ({}, {"catalogues": [each.id for each in added]}):
        job = client.run("/v1/selections", json=selection_request(filter={"makers": list("ABC")}, **names))
        assert job["result"]["considered"] == 30
    assert client.post(f"/v1/catalogues/{added[0].id}/activate").status_code == 200


def test_nobody_waits_while_another_clients_catalogue_is_built(client, monkeypatch):
    stored_without_limits(client.store, own("Slow to build"))
    mine, theirs = key_headers(client.store, ME.client), key_headers(client.store, "other")
    keep_edition(client.store, ME._replace(client="other"), own("Also new"), make_active=True)
    has_begun, may_end, build = threading.Event(), threading.Event(), variants._builds

    def build_slowly(columns):
        if not has_begun.is_set():
            has_begun.set()
            assert may_end.wait(60)
        return build(columns)

    def preview(headers):
        api = client.application.test_client()
        return api.post("/v1/ratings/preview", json=rating_request(), headers=headers).status_code

    variants_of(default_editions())
    monkeypatch.setattr(variants, "_builds", build_slowly)
    with ThreadPoolExecutor(1) as thread:
        slow = thread.submit(preview, mine)
        assert has_begun.wait(60)
        assert preview(theirs) == 200
        assert not slow.done()
        may_end.set()
    assert slow.result() == 200


@pytest.fixture(scope="module")
def mixed():
    """Three blocks, whose editions alternate. The first repeats some of THK's ids."""
    avia, *_, nbs, thk = default_editions()
    some_of_thk = replace(thk, name="some", parts=thk.parts[::9])
    return [some_of_thk, avia, own("Large", 500), thk, own("Small"), nbs]


def test_joined_blocks_have_the_columns_of_one_block_of_all(mixed):
    joined, whole = variants_of(mixed), Variants(mixed)
    assert len(joined.blocks) == 3
    assert len(whole.part_of) == sum(map(variant_count, mixed))
    rows = np.random.default_rng(1).permutation(len(whole.part_of))
    for options in (NutOptions(), NutOptions(sealed=True)):
        ours, expected = (each.fitted(options).screws for each in (joined, whole))
        # These two are only ever compared with themselves, or looked up.
        for name in (expected.columns.keys() & vars(Screws)) - {Screws.build.name, Screws.lead_band.name}:
            np.testing.assert_array_equal(getattr(ours, name), getattr(expected, name), name)
            np.testing.assert_array_equal(getattr(ours.take(rows), name), getattr(expected, name)[rows], name)
    for thread_mm in (1, 315, 315.001, 5_000, 200_000):
        ours, expected = (
            each.lead_bands.deviation_um[each.lead_bands.keys.searchsorted(each.lead_band + thread_mm)]
            for each in (joined.screws, whole.screws)
        )
        np.testing.assert_array_equal(ours, expected)
    np.testing.assert_array_equal(joined.economy_rank, whole.economy_rank)
    assert [joined.index_of(*each) for each in whole.listed] == [
        whole.index_of(*each) for each in whole.listed
    ]


def test_joined_blocks_give_the_results_of_one_block_of_all(mixed):
    whole = Catalogue.of(Variants(mixed))
    for kind, request in (
        ("selection", example("horizontal-transfer") | {"limit": 30}),
        ("selection", selection_request(rank_by="life", max_per_maker=2, limit=10)),
        ("selection", selection_request(filter={"makers": ["Small"]})),
        ("selection", selection_request(900_000)),
        ("rating", rating_request()),
        ("rating", rating_request(3_000, part="small:SFU1205-0")),
    ):
        assert engine.compute(kind, request, mixed) == engine.compute(kind, request, whole)


def test_a_lineup_too_large_to_keep_its_columns_gives_the_same_result(monkeypatch):
    request = example("horizontal-transfer")
    expected = engine.compute("selection", request, default_editions())
    monkeypatch.setattr(filters, "_MOST_KEPT_COLUMNS_BYTES", 0)
    assert engine.compute("selection", request, default_editions()) == expected


def test_a_small_edition_adds_no_copy_of_the_bundled_columns_and_is_counted():
    def use(editions):
        engine.answer("selection", selection_request(), editions)
        engine.answer("rating", rating_request(), editions)

    use([*default_editions(), own("First")])
    editions = [*default_editions(), own("Second")]
    tracemalloc.start()
    try:
        use(editions)
        kept_bytes = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    bundled = variants_of(default_editions())
    assert kept_bytes < sum(column.nbytes for column in bundled.screws.columns.values()) / 8
    counted = variants_of(editions).footprint.beyond(bundled.footprint.beyond(set()))
    assert kept_bytes < 2 * sum(each.size_bytes for each in counted)
    assert KEPT.size_bytes > kept_bytes


def put(cache, key, size_mb, holds=()):
    return cache.get(key, lambda: [key], lambda _: Footprint(size_mb * 1_000_000, holds))


def kept(cache, keys):
    return "".join(key for key in keys if cache.find(key))


def test_the_cache_drops_what_was_used_longest_ago():
    cache = Cache(100_000_000)
    for key in "abcad":
        put(cache, key, 29)
    assert kept(cache, "abcd") == "acd"


def test_what_several_values_hold_counts_once_and_for_as_long_as_one_is_kept():
    cache, shared = Cache(100_000_000), Footprint(60_000_000)
    for key in "abc":
        put(cache, key, 1, [shared])
    assert round(cache.size_bytes / 1e6) == 63
    put(cache, "d", 70)
    put(cache, "e", 20)
    assert (kept(cache, "abcde"), round(cache.size_bytes / 1e6)) == ("de", 90)


def test_one_value_may_pass_the_limit_and_leaves_room_for_small_ones():
    cache = Cache(100_000_000)
    for key, size_mb in zip("aBcD", (5, 200, 5, 200), strict=True):
        put(cache, key, size_mb)
    assert kept(cache, "aBcD") == "acD"


def test_a_value_that_grows_is_dropped_at_a_tenth_of_the_limit():
    cache = Cache(100_000_000)
    put(cache, "a", 0)
    cache.grow("a", 9_000_000)
    assert (kept(cache, "a"), round(cache.size_bytes / 1e6)) == ("a", 9)
    cache.grow("a", 2_000_000)
    assert (kept(cache, "a"), cache.size_bytes) == ("", 0)
