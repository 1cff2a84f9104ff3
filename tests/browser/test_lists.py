"""The page's Lists view, and the motor lists in Select: a dry run first, and then what was stored holds."""

import re
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    AXIS,
    MARKUP,
    assert_markup_is_text,
    field,
    in_both_browsers,
    let_time_pass,
    link,
    press,
    settle,
)
from tests.support.keys import bearer, new_token
from tests.support.looks import assert_fit_for_all
from tests.support.programs import wait_until
from tests.support.uploads import choose, downloaded, use_key

pytestmark = pytest.mark.slow

RATING = AXIS | {"part": "nbs:VFU2510"}
PRICES = f"model,sku,price,Shelf\nVFU2510,007,123.45,A\n{MARKUP},008,9,B\n"
SCREWS = "Model,d,l,dk,Ca,C0a,Colour\nAB1605,16,5,12.9,780,1790,red\nAB2005,20,5,16.9,1130,2380,blue\n"
MOTORS = "name,rated torque [Nm],peak torque [Nm],max speed [rpm]\n"


@pytest.fixture
def service(own_service):
    return own_service


@pytest.fixture
def sign_in(page, service):
    """Opens the page as a new client, and gives a function that lists what that has stored."""

    def signed_in(address, **options):
        token = new_token(service.store, uuid4().hex, **options)
        page.goto(address.partition("#")[0] + "assets/page/logo.svg")
        page.evaluate("token => sessionStorage.setItem('ballscrew-key', token)", token)
        page.goto(address)
        return lambda kind: service.client.get(f"/v1/{kind}", headers=bearer(token)).json()["items"]

    return signed_in


def go_to(page, view):
    page.get_by_role("navigation").get_by_role("link", name=view).click()


def test_a_price_list_is_checked_then_stored_and_select_follows_each_change(page, service, sign_in, tmp_path):
    stored = sign_in(link(service, **RATING))
    settle(page)
    go_to(page, "Lists")
    expect(page.get_by_text("There is no price list yet.")).to_be_visible()
    assert downloaded(page, "Template as XLSX").read_bytes().startswith(b"PK")
    press(page, "Upload a price list")
    dialog, path = page.get_by_role("dialog"), tmp_path / "prices.csv"
    field(dialog, "Make it the active price list").check()
    choose(dialog, path, PRICES)
    field(dialog, "Leave the column “Shelf” out").check()
    field(dialog, "Which currency are the prices in? Give its code, such as EUR.").fill("EUR")
    expect(dialog.get_by_role("region", name="What was read")).to_contain_text("123.45 €")
    expect(dialog.get_by_role("region", name="Look at these first")).to_contain_text("Row 3 (008)")
    expect(dialog.get_by_role("row", name="D: Shelf")).to_contain_text("Left out")
    assert_markup_is_text(page)
    assert_fit_for_all(page)
    assert stored("price-lists") == []
    press(dialog, "Store and activate")
    expect(page.get_by_text("was stored, and is now active.")).to_be_visible()
    go_to(page, "Select")
    expect(page.get_by_role("article")).to_contain_text("123.45")

    go_to(page, "Lists")
    press(page, "Upload a price list")
    choose(dialog, path, "model,sku,price [EUR]\nVFU2510,007,150.00\n")
    changes = dialog.get_by_role("region", name="What it changes")
    expect(changes.locator(".tally dd")).to_have_text(["0", "1", "1"])
    expect(changes).to_contain_text("Price: from 123.45 € to 150.00 €")
    press(dialog, "Store the list")
    expect(page.get_by_text("was stored.")).to_be_visible()
    [draft] = [each["id"] for each in stored("price-lists") if not each["active"]]
    assert "150.00" in downloaded(page, f"Export {draft} as CSV").read_text()
    press(page, f"Activate {draft}")
    expect(page.get_by_role("button", name=f"Deactivate {draft}")).to_be_focused()
    assert_fit_for_all(page)
    go_to(page, "Select")
    expect(page.get_by_role("article")).to_contain_text("150.00")


def test_a_catalogue_is_asked_about_and_its_maker_comes_and_goes(page, gateway, sign_in, tmp_path):
    stored = sign_in(link(gateway, "lists"))
    field(page, "Catalogues").check()
    press(page, "Upload a catalogue")
    dialog = page.get_by_role("dialog")
    field(dialog, "Make it its maker’s active edition").check()
    choose(dialog, tmp_path / "acme.csv", SCREWS)
    field(dialog, "What does the column “Ca” hold?").select_option(label="Dynamic rating Ca [kgf]")
    field(dialog, "What does the column “C0a” hold?").select_option(label="Static rating C0a [kgf]")
    field(dialog, "Who makes these screws?").fill("Acme")
    expect(dialog.get_by_role("row", name="AB1605")).to_contain_text("7,649 N")
    press(dialog, "Store and activate")
    expect(page.get_by_text("was stored, and is now active.")).to_be_visible()
    assert_fit_for_all(page)
    go_to(page, "Select")
    expect(field(page, "Acme")).to_be_visible()
    page.go_back()

    [acme] = [each["id"] for each in stored("catalogues") if each["maker"] == "Acme"]
    with gateway.trouble("slow", "/deactivate"):
        press(page, f"Deactivate {acme}")
        go_to(page, "Select")
        expect(field(page, "Acme")).to_be_visible()
    expect(page.get_by_role("alert")).to_contain_text("is no longer active")
    expect(field(page, "Acme")).to_have_count(0)


@in_both_browsers
def test_a_file_that_changes_after_its_dry_run_is_shown_again(page, service, sign_in, tmp_path):
    stored = sign_in(link(service, "lists", kind="motors"))
    press(page, "Upload a motor list")
    dialog, path = page.get_by_role("dialog"), tmp_path / "ours.csv"
    choose(dialog, path, f"{MOTORS}A,2,6,3000\n")
    expect(dialog).to_contain_text("1 motor, as the list ours.")
    path.write_text(f"{MOTORS}A,2,6,3000\nB,1,3,3000\n")
    press(dialog, "Store the list")
    expect(dialog).to_contain_text("The file has changed")
    if dialog.get_by_text("Choose it again.").is_visible():
        expect(dialog.get_by_role("button", name="Store")).to_have_count(0)
        choose(dialog, path)
    expect(dialog).to_contain_text("2 motors, as the list ours.")
    assert [each["name"] for each in stored("motor-lists")] == ["example-servos"]
    press(dialog, "Store the list")
    expect(page.get_by_text("was stored.")).to_be_visible()
    assert stored("motor-lists")[-1]["motor_count"] == 2


@in_both_browsers
def test_a_hanging_and_a_failing_service_leave_the_upload_to_be_tried_again(page, gateway, sign_in, tmp_path):
    page.clock.install()
    with gateway.trouble("maintenance", "GET /v1/price-lists"):
        stored = sign_in(link(gateway, "lists"))
        expect(page.get_by_text("not working just now")).to_be_visible()
    press(page, "Try again")
    press(page, "Upload a price list")
    dialog = page.get_by_role("dialog")
    choose(dialog, tmp_path / "prices.csv", "model,price [EUR]\nVFU2510,12\n")
    expect(dialog.get_by_role("button", name="Store the list")).to_be_visible()
    with gateway.trouble("hang", "dry_run") as trouble:
        field(dialog, "Name of the list").fill("dealer")
        expect(dialog.get_by_role("button", name="Store")).to_have_count(0)
        wait_until(lambda: trouble.met, "the dry run")
        let_time_pass(page, 60)
        expect(dialog).to_contain_text("did not answer in time")
    press(dialog, "Try again")
    with gateway.trouble("lost", "POST /v1/price-lists(?!.*dry_run)"):
        press(dialog, "Store the list")
        expect(dialog.get_by_role("button", name="Try again")).to_be_focused()
    with gateway.trouble("slow", "POST /v1/price-lists"):
        press(dialog, "Try again")
        press(dialog, "Close")
    expect(page.get_by_text("was stored.")).to_be_visible()
    assert [each["name"] for each in stored("price-lists")] == ["dealer"]


def test_a_key_without_the_scope_sees_the_lists_and_is_told_what_it_lacks(page, service, sign_in, tmp_path):
    sign_in(link(service, "lists", kind="catalogues"), scopes=["previews"])
    sentence = "Your key does not allow this. Ask the operator for one with the scope “catalogues”."
    page.get_by_role("button", name="Activate avia-pl").click()
    expect(page.locator(".lists .notice")).to_have_text(sentence)
    page.get_by_role("button", name="as CSV").last.click()
    expect(page.get_by_role("alert")).to_contain_text(sentence)
    press(page, "Upload a catalogue")
    choose(page.get_by_role("dialog"), tmp_path / "acme.csv", SCREWS)
    expect(page.get_by_role("dialog")).to_contain_text(sentence)


def test_advice_names_an_imported_maker_as_its_catalogue_does(page, service):
    token = new_token(service.store, uuid4().hex)
    screws = (
        "model,nominal_diameter_mm,lead_mm,root_diameter_mm,dynamic_load_n,static_load_n,"
        "dn_limit,max_length_mm,grade\n"
        "weak,20,5,16.9,900,20000,100000,3000,C7\nstrong,20,5,16.9,15000,30000,100000,3000,C7\n"
    )
    query = {"maker": "Acme Linear", "name": "acme"}
    service.client.post(
        "/v1/catalogues", params=query, content=screws, headers=bearer(token)
    ).raise_for_status()
    page.goto(link(service, part="acme-linear:weak", catalogues=["acme"], cycle__process_force_n=500, **AXIS))
    use_key(page, token)
    press(
        page.get_by_role("listitem").filter(has_text="Take Acme Linear strong instead"), re.compile("^Apply")
    )
    expect(page.locator(".output .notice")).to_contain_text("Applied: Take Acme Linear strong instead")


def test_a_motor_list_is_uploaded_from_the_form_and_its_faults_name_their_rows(
    page, service, sign_in, tmp_path
):
    sign_in(link(service, **RATING))
    press(page, "Upload a motor list")
    dialog, path = page.get_by_role("dialog"), tmp_path / "Our Supplier.csv"
    choose(dialog, path, f"{MOTORS}A,strong,3,3000\nB,1,3,-5\n")
    expect(dialog.get_by_role("listitem")).to_contain_text(["Row 2, column B", "Row 3, column D"])
    choose(dialog, path, f"{MOTORS}{MARKUP},2,6,3000\nSlow,1,3,1000\n")
    expect(dialog).to_contain_text("2 motors, as the list our-supplier.")
    assert_fit_for_all(page)
    press(dialog, "Store the list")
    expect(field(page, "Motor list")).to_be_focused()
    drive = page.get_by_role("article").get_by_role("group", name="Drive")
    expect(drive).to_contain_text(f"{MARKUP}, ratio 1:1")
    assert_markup_is_text(page)

    page.reload()
    expect(field(page, "Motor list").locator(":checked")).to_have_text("our-supplier, 2 motors")
    page.get_by_role("combobox", name="Keep to one motor").select_option(label="Slow")
    expect(drive).to_contain_text("Nearest drive")
    expect(drive).to_contain_text("1,500 rpm against a limit of 1,000")  # 250 mm/s on a lead of 10

    go_to(page, "Lists")
    field(page, "Motor lists").check()
    press(page, "Upload a motor list")
    choose(dialog, path, f"{MOTORS}Slow,1,3,2000\n")
    expect(dialog).to_contain_text("Turning speed: from 1,000 rpm to 2,000 rpm")
    press(dialog, "Store the list")
    expect(page.get_by_text("was stored.")).to_be_visible()
    go_to(page, "Select")
    expect(field(page, "Motor list").locator("option")).to_contain_text(["1 motor (", "2 motors ("])
