"""ARM Linux has no wheel of Gmsh."""

import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from racelife.common.errors import SetupError
from racelife.geometry.gmsh_session import gmsh_session


@pytest.mark.parametrize(("machine", "asked"), [("x86_64", True), ("AMD64", True), ("arm64", True), ("aarch64", False)])
def test_pip_asks_for_gmsh_only_where_it_has_a_wheel(machine, asked):
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    (gmsh,) = (each for each in map(Requirement, project["dependencies"]) if each.name == "gmsh")
    assert gmsh.marker.evaluate({"platform_machine": machine}) == asked


def test_a_machine_without_gmsh_is_told_where_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "gmsh", None)
    with pytest.raises(SetupError, match="conda-forge python-gmsh"), gmsh_session():
        pass
