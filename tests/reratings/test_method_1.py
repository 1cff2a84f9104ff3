"""Ratings that release 1.0.0 made, rated again under today's method."""

import json
import lzma
import math
from pathlib import Path

import pytest

from ballscrew import engine
from ballscrew.catalogue.bundled import default_editions
from ballscrew.core.constants import METHOD_VERSION
from ballscrew.engine.rerating.comparison import edition_listing, rerate
from ballscrew.engine.rerating.originals import Original, screw_of_rating
from ballscrew.results import as_documents
from tests.support.applications import patched

SAVED = json.loads(lzma.decompress((Path(__file__).parent / "method_1/results.json.xz").read_bytes()))


def row_of(name, **rerating):
    saved, editions = SAVED[name], default_editions()
    screw = screw_of_rating(json.dumps(saved["result"]).encode())
    original = Original(
        saved["request"], screw, edition_listing(screw.part_id, editions), saved["provenance"]
    )
    (row,) = as_documents(rerate([original], rerating, editions))
    return row


def rating_of(request):
    return engine.compute("rating", request, default_editions())


def unit_of(row):
    return row["request"]["application"]["mounting"]["support_unit"]


@pytest.mark.parametrize(
    ("name", "rule", "before", "after"),
    [
        ("supported span", "critical_speed.unified", "pass", "fail"),
        ("short ends", "shaft_length.unified", "pass", "fail"),
        ("shaker", "resonance.unified", "not_applicable", "fail"),
        ("stock preload", "life.unified", "pass", "fail"),
        ("spring nut", "life.unified", "pass", "unknown"),
    ],
)
def test_a_pass_that_no_longer_holds_names_its_rule(name, rule, before, after):
    row = row_of(name)
    assert (row["before"]["verdict"], row["change"], row["verdict"]) == ("pass", "now_fails", after)
    assert [(each["kind"], each["field"], each["before"], each["after"]) for each in row["causes"]] == [
        ("method", "method_version", 1, METHOD_VERSION),
        ("method", rule, before, after),
    ]
    assert rule in row["causes"][1]["message"]


def test_the_rule_is_the_makers_under_the_makers_method():
    row = row_of("bare mill", method="maker", patch={"application": {"cycle": {"process_force_n": 6000}}})
    assert "life.thk" in [each["field"] for each in row["causes"]]


def test_a_span_between_supports_whirls_as_one_between_pins():
    root_mm = SAVED["supported span"]["result"]["part"]["root_diameter_mm"]
    first_mode_rad_s = (math.pi / 2.0) ** 2 * math.sqrt(206e9 / 7850) * root_mm / 4000
    permitted_rpm, speed_rpm = 0.8 * first_mode_rad_s * 30 / math.pi, 480 / 20 * 60
    used = row_of("supported span")["after"]["utilisations"]["critical_speed"]
    assert used == pytest.approx(speed_rpm / permitted_rpm)


def test_the_shaft_keeps_its_length_and_a_longer_one_is_the_replacement():
    row = row_of("short ends")
    needed_mm = 700 + 50 + 39 + 15 + 11  # stroke, nut, BK12's journal and drive end, BF12's journal
    assert row["after"]["utilisations"]["shaft_length"] == pytest.approx(needed_mm / 770)
    assert row["replacement"]["variant"]["overall_length_mm"] >= needed_mm


@pytest.mark.parametrize("name", ["sound", "ordered preload", "bare mill", "mill with play"])
def test_a_sound_machine_still_passes_with_the_screw_that_it_has(name):
    row, stored = row_of(name), SAVED[name]["result"]
    rating = rating_of(row["request"])
    assert (row["verdict"], row["replacement"]) == ("pass", None)
    assert (rating["ordering_code"], rating["variant"]) == (stored["ordering_code"], stored["variant"])
    assert row["after"]["life_h"] == pytest.approx(stored["figures"]["life_h"])


def test_a_preset_that_a_patch_brings_puts_no_seal_on_the_nut():
    row = row_of("bare mill", patch={"preset": "lathe"})
    assert rating_of(row["request"])["ordering_code"] == "BTK2510V-5.3 +650L C7 T"
    assert [each["field"] for each in row["causes"]] == ["/preset", "method_version"]


def test_a_replacement_has_the_seal_and_the_preload_of_the_preset():
    row = row_of("bare mill", patch={"preset": "lathe", "application": {"cycle": {"process_force_n": 6000}}})
    request = patched(row["request"], row["replacement"]["patch"])
    assert "seals" not in request.get("options", {})
    assert rating_of(request)["variant"]["preload_n"] > 0


@pytest.mark.parametrize("name", ["light unit", "heavy unit", "overloaded unit", "warm unit"])
def test_the_unit_that_auto_took_stays_though_there_are_more_to_choose_from(name):
    assert unit_of(row_of(name)) == SAVED[name]["result"]["accessories"]["supports"]["rated_unit"]


def test_a_machine_with_no_bearing_named_gets_one_only_by_a_patch():
    row = row_of("sound")
    assert (unit_of(row), "support_load" in row["after"]["utilisations"]) == ("none", False)
    asked = row_of("sound", patch={"application": {"mounting": {"support_unit": "BK12"}}})
    force_n = 20 * (0.1 / 0.1 + 0.005 * 9.80665)
    assert asked["after"]["utilisations"]["support_load"] == pytest.approx(force_n / 3250, rel=1e-3)
