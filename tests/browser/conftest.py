"""Real Chromium, against real `ballscrew serve` processes on loopback."""

import os
from contextlib import closing

import pytest
from playwright.sync_api import expect, sync_playwright

from ballscrew.settings import Settings
from ballscrew.store.database import Store
from tests.support.browser import PATIENCE_MS
from tests.support.programs import need
from tests.support.service import Service


# Not for the session: Playwright keeps an event loop in the main thread, which other tests do not expect.
@pytest.fixture(scope="module")
def browser():
    path = need("chromium", "install Debian's package `chromium`")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        # Chromium's sandbox does not start as root.
        chromium = playwright.chromium.launch(executable_path=path, chromium_sandbox=os.geteuid() != 0)
        with closing(chromium):
            yield chromium


@pytest.fixture
def page(browser):
    """Fails its test on a script error, a breach of a policy, or a request that leaves this machine."""
    complaints = []

    def logged(message):
        if message.type == "error" and "Failed to load resource" not in message.text:
            complaints.append(message.text)

    def requested(request):
        if not request.url.removeprefix("blob:").startswith("http://127.0.0.1:"):
            complaints.append(request.url)

    with closing(
        browser.new_context(viewport={"width": 1280, "height": 800}, reduced_motion="reduce")
    ) as context:
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", logged)
        context.on("request", requested)
        context.on("weberror", lambda raised: complaints.append(raised.error.stack))
        page = context.new_page()
        page.complaints = complaints
        yield page
    assert complaints == []


@pytest.fixture(scope="module")
def own_service(tmp_path_factory):
    """For tests that make keys, with its `store`."""
    with closing(Service(tmp_path_factory.mktemp("keyed"))) as service:
        service.store = Store(Settings(data_dir=str(service.folder / ".ballscrew")))
        with closing(service.store):
            yield service
