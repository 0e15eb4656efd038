import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from app.core.db import db
from tests.support import chance, databases
from tests.support.server import Server
from tests.support.visitor import PASSWORD
from tests.support.world import World

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def chromium():
    with sync_playwright() as playwright:
        names = ("chromium", "chromium-browser", "google-chrome")
        candidates = [
            os.environ.get("HYDROLAB_TEST_CHROMIUM"),
            *map(shutil.which, names),
            playwright.chromium.executable_path,
        ]
        path = next((each for each in candidates if each and Path(each).exists()), None)
        if path is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(
                "no Chromium: install it, or name its file in HYDROLAB_TEST_CHROMIUM"
            )
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def _installation(chromium, tmp_path_factory):
    home = tmp_path_factory.mktemp("served")
    app = databases.make_app(home)
    with Server(home, command=chance.COMMAND) as server:
        yield server, app
    with app.app_context():
        db.engine.dispose()


@pytest.fixture
def server(_installation, request):
    server, app = _installation
    if server.process.poll() is not None:  # a test failed during its outage
        server.start()
    databases.empty(app)
    (server.home / chance.NAME_FILE).write_text(request.node.nodeid)
    return server


@pytest.fixture
def world(server, _installation):
    return World(_installation[1])


@pytest.fixture
def browse(chromium, server):
    """Opens a browser of its own, signed in as `login`. A script's error or a blocked resource fails the test."""
    contexts, errors = [], []

    def open_page(login=None, *, password=PASSWORD, url=server.url, width=1280, **options):
        context = chromium.new_context(
            base_url=url, viewport={"width": width, "height": 740}, **{"locale": "en-GB"} | options
        )
        contexts.append(context)
        context.on("weberror", lambda error: errors.append(error.error))
        context.on(
            "console", lambda message: "Content Security Policy" in message.text and errors.append(message.text)
        )
        context.on("dialog", lambda dialog: dialog.accept())
        page = context.new_page()
        if login:
            page.goto("/sign-in")
            page.fill("#login", login)
            page.fill("#password", password)
            page.click("button.primary")
            page.wait_for_selector(".menu")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []
