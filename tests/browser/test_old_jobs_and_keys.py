"""Jobs from another day, on the database of release 1.0.0, and changes of key."""

import json
import lzma
import time
from contextlib import closing

import pytest
from playwright.sync_api import expect

from ballscrew.access.keyring import TRUSTED_S
from ballscrew.access.keys import SCOPES, create_key, revoke_key
from ballscrew.settings import Settings
from ballscrew.store.events import Actor
from ballscrew.store.schema import migrate
from tests.support.browser import field, in_both_browsers, link, press, settle
from tests.support.editions import price_list
from tests.support.jobs import ROOT, rating_request, selection_request
from tests.support.keys import bearer, new_token
from tests.support.looks import assert_fit_for_all
from tests.support.programs import wait_until
from tests.support.service import Service
from tests.support.stored_views import follow, rows, stored

pytestmark = pytest.mark.slow

RELEASE = ROOT / "tests/store/releases/1.0.0"
JOBS = json.loads(lzma.decompress((RELEASE / "sqlite.json.xz").read_bytes()))["jobs"]


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    """With its `store`, and the `token` of the client whose jobs these are."""
    folder = tmp_path_factory.mktemp("released")
    settings = Settings(data_dir=str(folder / ".ballscrew"))
    settings.database_path.parent.mkdir()
    settings.database_path.write_bytes(lzma.decompress((RELEASE / "sqlite.db.xz").read_bytes()))
    with closing(migrate(settings)) as store:
        token = new_token(store, "acme")
        with closing(Service(folder)) as running:
            running.store, running.token = store, token
            yield running


def enter_key(page, key):
    field(page, "API key").fill(key)
    press(page, "Use this key")


def open_job(page, service, job_id, token=None):
    page.goto(link(service, "jobs", job=job_id))
    enter_key(page, token or service.token)
    expect(page.get_by_role("link", name="Back to the list")).to_be_visible()


def revocable(service):
    """A token, and a function that revokes it and waits until the service knows."""
    actor = Actor("acme", "test")
    key, token = create_key(service.store, actor, scopes=SCOPES, rate_limit_per_min=10**9)

    def revoke():
        revoke_key(service.store, "test", key.id)
        # Each API process trusts a key this long, and polling would reach only one of them.
        time.sleep(TRUSTED_S)
        wait_until(lambda: service.client.get("/v1/jobs", headers=bearer(token)).status_code == 401, "a 401")

    return token, revoke


@pytest.mark.parametrize("name", ["selection", "priced"])
def test_a_result_of_release_1_is_shown_whole_with_a_notice_of_the_method(page, service, name):
    open_job(page, service, JOBS[name])
    expect(page.locator(".notice.warning")).to_contain_text("by version 1 of the method")
    page.get_by_text("All checks and assumptions").first.click()
    expect(page.get_by_role("region", name="Checks of")).to_be_visible()
    for word in ("undefined", "NaN", "null"):
        expect(page.get_by_role("main")).not_to_contain_text(word)
    if name == "selection":
        assert_fit_for_all(page)


def test_jobs_without_a_result_say_why_in_plain_sentences(page, service):
    open_job(page, service, "none-such")
    status = page.get_by_role("status")
    expect(status).to_contain_text("There is no such job.")
    for name, sentence in (("purged", "An operator removed"), ("cancelled", "This job was cancelled")):
        page.goto(link(service, "jobs", job=JOBS[name]))
        expect(status).to_contain_text(sentence)
        expect(page.get_by_role("button", name="Report")).to_have_count(0)

    job = service.client.get(f"/v1/jobs/{JOBS['cancelled']}", headers=bearer(service.token)).json()
    job |= {"status": "queued", "finished_at": None}
    page.route(f"**/v1/jobs/{job['id']}", lambda route: route.fulfill(json=job))
    page.reload()
    expect(status).to_have_text("This job is waiting for its turn.")
    job |= {"status": "running"}
    expect(status).to_have_text("This job is being calculated.")
    error = {"detail": "It took too long.", "errors": []}
    job |= {"status": "failed", "finished_at": job["created_at"], "error": error}
    expect(status).to_have_text("This job failed, and has no result. It took too long.")
    expect(page.get_by_role("link", name="Rate it again")).to_be_visible()

    page.goto(link(service, "jobs", q=JOBS["batch"]))
    expect(page.get_by_role("link", name="Rows")).to_have_attribute("href", f"#batch?job={JOBS['batch']}")


def test_a_job_shows_what_was_stored_after_another_edition_was_activated(page, service):
    token = new_token(service.store, "reviser")

    def activate(name, table):
        query = {"maker": name.title(), "name": name, "activate": "true"}
        service.client.post("/v1/catalogues", params=query, content=table, headers=bearer(token))

    def life_shown():
        return page.locator(".figures div").filter(has_text="Life").first.text_content()

    table = price_list(1)
    activate("own", table)
    rating = stored(service, "ratings", rating_request(part="own:SFU1205-0"), bearer(token))
    selection = stored(service, "selections", selection_request(), bearer(token))
    open_job(page, service, rating, token)
    life = life_shown()

    activate("own", table.replace(b"3600", b"1800"))
    activate("more", table)
    page.reload()
    notice = page.locator(".notice.warning")
    expect(notice).to_have_text(
        "This is the result as it was stored. Today’s may differ. Catalogue editions revised since: own."
    )
    assert life_shown() == life
    follow(page, "Rate it again")
    settle(page)
    assert life_shown() != life
    page.goto(link(service, "jobs", job=selection))
    expect(notice).to_contain_text("activated since: more.")


@in_both_browsers
def test_another_clients_key_after_a_revoked_one_clears_all_that_was_loaded(page, service):
    token, revoke = revocable(service)
    page.goto(link(service, "jobs"))
    enter_key(page, f" Bearer {token} ")
    expect(page.get_by_role("rowheader").filter(has_text="Oś Ø20")).to_be_visible()
    revoke()
    press(rows(page).filter(has_text="Oś Ø20"), "PDF")
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("no longer takes your key")
    for wrong in ("bsk_wrong", "bsk_wrong", token):
        with page.expect_response("**/v1/jobs?limit=1"):
            enter_key(page, wrong)
        expect(dialog).to_contain_text("does not know that key")
    enter_key(page, new_token(service.store, "other"))
    expect(page.get_by_text("There are no jobs yet.")).to_be_visible()
    expect(page.locator("body")).not_to_contain_text("Oś Ø20")


@in_both_browsers
def test_storing_with_a_revoked_key_asks_for_another_and_opens_no_tab(page, service):
    token, revoke = revocable(service)
    page.goto(link(service))
    enter_key(page, token)
    settle(page)
    expect(page.locator(".passing .plot")).to_be_visible()  # or its request would be refused first
    revoke()
    press(page, "Store and open report")
    expect(page.get_by_role("dialog")).to_contain_text("no longer takes your key")
    expect(page.locator(".output .notice.error").first).to_contain_text("needs a valid key")
    assert page.context.pages == [page]
