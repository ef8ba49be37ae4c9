import pytest

from racelife.geometry.cad import gmsh_files


@pytest.fixture(autouse=True)
def in_this_interpreter(request, monkeypatch):
    """A fresh interpreter takes a second to start, and only a damaged file or another unit needs one."""
    if "apart" not in request.fixturenames:
        monkeypatch.setattr(gmsh_files, "run_isolated", lambda function, *arguments, timeout: function(*arguments))


@pytest.fixture
def apart():
    """Read each file in an interpreter of its own, as the product does."""
