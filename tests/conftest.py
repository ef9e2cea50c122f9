import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.kit")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def own_cache(tmp_path_factory):
    """Keeps the ledger of written files out of the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("KULMAN_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(params=["cairo", "fallback"])
def converter(request, monkeypatch):
    """Runs a test with CairoSVG, and again as on a machine without libcairo."""
    if request.param == "fallback":
        monkeypatch.setenv("KULMAN_NO_CAIRO", "1")
    else:
        monkeypatch.delenv("KULMAN_NO_CAIRO", raising=False)
        try:
            import cairosvg  # noqa: F401
        except OSError:
            pytest.skip("libcairo is not installed")
    return request.param
