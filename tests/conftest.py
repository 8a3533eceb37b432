import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=25, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Live tests share their portal, and a file's tests its ships, so each lot stays in one process. Slowest first."""
    items.sort(key=lambda item: "portal" not in item.fixturenames)
    for item in items:
        given = item.callspec.params if hasattr(item, "callspec") else {}
        lot = (
            given.get("portal", "demo")
            if "portal" in item.fixturenames
            else f"{item.path.parent.name}.{item.path.stem}"
        )
        item.add_marker(pytest.mark.xdist_group(lot))
