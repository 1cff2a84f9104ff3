"""Every view with something in it: wholly in the reader's language, and fit for aids and for a phone."""

import json
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.support.axes import axis_body, path
from tests.support.browser import AXIS, inputs_in, link, settle
from tests.support.jobs import rating_request, selection_request
from tests.support.languages import GREEK, english_in, greek_folder
from tests.support.looks import PHONE, assert_accessible, assert_nothing_scrolls_sideways
from tests.support.manual import ROOT
from tests.support.service import WAIT, Service

pytestmark = pytest.mark.slow

MOTORS = {"drive__motor_list": "example-servos", "limit": 3}
OWN_SCREW = {
    f"custom_part__{name}_mm": mm
    for name, mm in (("nominal_diameter", 16), ("lead", 5), ("root_diameter", 13))
}
MOVES = [{"distance_mm": 100, "law": "harmonic", "duration_s": 1}]
PRICES = "item,for,sku,price,per\nnut,VFU1605,1,20.00,piece\nshaft,16x5,2,30.00,metre\n"
BATCH = (
    "part,stroke_mm,moving_mass_kg,speed_mm_s,acceleration_time_s\n"
    "nbs:VFU2510,600,60,250,0.1\nnbs:VFU1605,3000,600,500,0.1\n,600,60,250,0.1\nnbs:VFU2510,-1,60,250,0.1\n"
)
# Names of languages, lists, editions and the keyless caller; the trace's own headers; a table's title.
NAMES = {"English", "Deutsch", "Italiano", "Polski", "Ballscrew", "avia", "hiwin", "ipiranga", "local"}
NAMES |= {"position", "force", "from"}
_ALL_WORDS = """root => [root, ...root.querySelectorAll("*")].flatMap(each => [
  each.ariaLabel, each.title, each.placeholder, each.label,
  ...(each.closest("code, noscript") ? [] : [...each.childNodes].map(node => node.data)),
]).filter(Boolean).join(" ")"""


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with closing(Service(tmp_path_factory.mktemp("views"), languages_dir=greek_folder())) as running:
        yield running


@pytest.fixture(scope="module")
def views(service):
    """By name, the link to each, and what is there once it is drawn."""

    def stored(route, **given):
        return service.client.post(f"/v1/{route}", headers=WAIT, **given).raise_for_status().json()["id"]

    stored("price-lists", params={"currency": "EUR", "activate": "true", "name": "p1"}, content=PRICES)
    selection = stored("selections", json=selection_request(limit=2, reference="R1"))
    stored("ratings", json=rating_request(tags=["T1"], reference="R2"))
    batch = stored("batches", params={"reference": "B1"}, content=BATCH)
    motion = stored(
        "profiles", params={"reference": "M1"}, content=(ROOT / "examples/trace.csv").read_bytes()
    )
    stored("schedules", json={"name": "S1", "cron": "0 6 * * MON", "rerating": {"source": {"tags": ["T1"]}}})
    service.client.put(path("X1"), json=axis_body()).raise_for_status()
    axis = next(iter(service.client.get(f"/v1/jobs/{motion}").json()["result"]["axes"].values()))
    profile = {f"profile__{name}": value for name, value in axis["profile"].items() if name != "phases"}
    profile |= {f"profile__phases__{name}": value for name, value in axis["profile"]["phases"].items()}
    work = {"axis__stroke_mm": 2000, "axis__moving_mass_kg": 40}
    return {
        "select": (link(service, rank_by="price", **AXIS, **MOTORS), ".passing .plot"),
        "own screw": (link(service, moves=MOVES, **work, **OWN_SCREW), ".card"),
        "a file": (link(service, part="nbs:VFU2510", file=motion, **work, **profile), ".curves"),
        "faults": (link(service, axis__stroke_mm="?", spectrum=[{"force_n": 1}]), ".notice.error"),
        "parts": (link(service, "parts", q="16x5"), "tbody tr"),
        "a part": (link(service, "parts", part="thk:DIK4016-4"), "dialog tbody tr"),
        "batch": (link(service, "batch", job=batch), "tbody tr"),
        "fleet": (link(service, "fleet"), ".quarters"),
        "an axis": (link(service, "fleet", axis="X1"), ".wear"),
        "jobs": (link(service, "jobs"), "tbody tr"),
        "a job": (link(service, "jobs", job=selection), ".card"),
        **{
            kind: (link(service, "lists", kind=kind), "tbody tr")
            for kind in ("prices", "catalogues", "motors")
        },
        "schedules": (link(service, "schedules"), "tbody tr"),
    }


def each_view(page, views, language):
    for name, (address, drawn) in views.items():
        page.goto("about:blank")
        page.goto(address.replace("#", f"?lang={language}#"))
        expect(page.locator(drawn).first).to_be_visible()
        if page.locator(".card").count():
            page.locator(".card > details > summary").first.click()
            expect(page.locator(".card > details table").first).to_be_visible()
        page.locator(".input details").evaluate_all("all => all.forEach(each => { each.open = true; })")
        yield name


def test_no_english_is_left(page, service, views):
    editions = service.client.get("/v1/catalogues").json()["items"]
    names = NAMES | english_in(" ".join(each["title"] or "" for each in editions))
    left = {}
    for name in each_view(page, views, GREEK):
        if words := english_in(page.locator("body").evaluate(_ALL_WORDS)) - names:
            left[name] = words
    assert not left, str(left)


@pytest.mark.parametrize(("language", "colours"), [("de", "light"), ("pl", "dark")])
def test_each_fits_a_phone_and_nothing_stands_in_the_way_of_aids(page, views, language, colours):
    page.set_viewport_size(PHONE)
    page.emulate_media(color_scheme=colours)
    for _ in each_view(page, views, language):
        expect(page.locator("html")).to_have_attribute("lang", language)
        assert_nothing_scrolls_sideways(page)
        assert_accessible(page)


def test_numbers_are_typed_and_shown_as_the_language_writes_them_and_the_choice_keeps_the_inputs(
    page, service
):
    page.goto(link(service, part="nbs:VFU2510", **AXIS))
    page.get_by_label("Language").select_option("de")
    expect(page.get_by_label("Beschleunigungszeit (s)")).to_have_value("0,1")
    expect(page.locator(".card .figures")).to_contain_text("1.500")  # rpm, at 250 mm/s on a lead of 10
    mass = page.get_by_label("Bewegte Masse (kg)")
    mass.fill("1.500")
    expect(page.locator(".notice.error")).to_contain_text("1500")
    mass.fill("1,500")
    settle(page)
    assert json.loads(inputs_in(page.url)["axis.moving_mass_kg"]) == 1.5
