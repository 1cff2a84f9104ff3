"""Real Chromium and Firefox, against real `ballscrew serve` processes on loopback.

A test runs in Chromium, or in both under `in_both_browsers`.
"""

import os
import shutil
from contextlib import ExitStack, closing
from functools import cache

import pytest
from playwright.sync_api import expect, sync_playwright

from ballscrew.settings import Settings
from ballscrew.store.database import Store
from tests.support.browser import PATIENCE_MS
from tests.support.gateway import Gateway
from tests.support.programs import need
from tests.support.service import Service

# How browsers log a request that failed, which many tests bring about.
FAILED_REQUESTS = ("Failed to load resource", "Cross-Origin Request Blocked", "blocked by CORS policy")


def _launch(playwright, name):
    if name == "firefox":
        path = shutil.which("firefox") or need("firefox-esr", "install Debian's package `firefox-esr`")
        # This channel drives an unpatched Firefox, over WebDriver BiDi. It would show a PDF, not save it.
        return playwright.firefox.launch(
            channel="moz-firefox", executable_path=path, firefox_user_prefs={"pdfjs.disabled": True}
        )
    path = need("chromium", "install Debian's package `chromium`")
    # Chromium's sandbox does not start as root.
    return playwright.chromium.launch(executable_path=path, chromium_sandbox=os.geteuid() != 0)


# Not for the session: Playwright keeps an event loop in the main thread, which other tests do not expect.
@pytest.fixture(scope="module")
def browsers():
    """Gives one by its name, and starts it when it is first asked for."""
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright, ExitStack() as started:
        yield cache(lambda name: started.enter_context(closing(_launch(playwright, name))))


@pytest.fixture
def browser_name():
    return "chromium"


@pytest.fixture
def page(browsers, browser_name):
    """Fails its test on a script error, a breach of a policy, or a request that leaves this machine."""
    complaints = []

    def complain(text):
        if not any(each in text for each in FAILED_REQUESTS):
            complaints.append(text)

    def logged(message):
        if message.type == "error":
            complain(message.text)

    def requested(request):
        if not request.url.removeprefix("blob:").startswith(("http://127.0.0.1:", "data:")):
            complaints.append(request.url)

    options = {"viewport": {"width": 1280, "height": 800}, "reduced_motion": "reduce", "locale": "en-US"}
    with closing(browsers(browser_name).new_context(**options)) as context:
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", logged)
        context.on("request", requested)
        context.on("weberror", lambda raised: complain(raised.error.stack or raised.error.message))
        page = context.new_page()
        page.complaints = complaints
        yield page
    assert complaints == []


@pytest.fixture(scope="module")
def own_settings():
    return {}


@pytest.fixture(scope="module")
def own_service(tmp_path_factory, own_settings):
    """For tests that make keys, with its `store`."""
    with closing(Service(tmp_path_factory.mktemp("keyed"), **own_settings)) as service:
        service.store = Store(Settings(data_dir=str(service.folder / ".ballscrew")))
        with closing(service.store):
            yield service


@pytest.fixture
def gateway(service):
    with closing(Gateway(service)) as running:
        yield running
