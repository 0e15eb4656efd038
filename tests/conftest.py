import os

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

pytest.register_assert_rewrite("tests.support")

from tests.support import chance  # noqa: E402

# A test must never reach the data of a real installation on this machine.
for name in [
    name for name in os.environ if name.startswith("HYDROLAB_") and not name.startswith("HYDROLAB_TEST_")
]:
    del os.environ[name]
if "HYDROLAB_TEST_LABS" in os.environ:
    os.environ["HYDROLAB_LABS"] = os.environ["HYDROLAB_TEST_LABS"]


@pytest.fixture(autouse=True)
def _own_home(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("HYDROLAB_HOME", str(tmp_path_factory.getbasetemp() / "unused-home"))


@pytest.fixture(autouse=True)
def _same_draws(request, monkeypatch):
    monkeypatch.setattr("numpy.random.default_rng", chance.repeatable(lambda: request.node.nodeid))
