import pytest


@pytest.fixture(autouse=True, scope="session")
def family_cache(tmp_path_factory):
    """Defined families are built in a folder of the run's own, which the processes that tests start inherit."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WITHSTAND_CACHE", str(folder := tmp_path_factory.mktemp("families")))
        yield folder
