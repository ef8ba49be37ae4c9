import doctest
import importlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from racelife.app import example_names
from racelife.app.case import keys as schema

ROOT = Path(__file__).parents[1]
LAYERS = ["common", "geometry", "life", "fem", "validation", "app"]
SOURCES = [path for layer in LAYERS for path in sorted((ROOT / layer).rglob("*.py"))]


def python(code, *arguments, **options):
    return subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True, **options)


@pytest.mark.parametrize(
    "arguments", [["--help"], ["life", ROOT / "examples/45mm.toml", "--hoop-method", "section"], ["example"]]
)
def test_quick_commands_load_no_mesher_and_no_renderer(arguments):
    code = "import atexit, sys; atexit.register(lambda: print(*sys.modules)); import racelife.app.cli as c; c.main()"
    done = python(code, *arguments)
    assert done.returncode == 0, done.stderr
    assert not {"gmsh", "skfem", "vtkmodules", "pyvista", "matplotlib"} & set(done.stdout.splitlines()[-1].split())


def test_a_missing_system_library_is_named(tmp_path):
    (tmp_path / "gmsh.py").write_text("raise OSError('libGLU.so.1: cannot open shared object file')")
    done = python("import racelife.app.cli as c; c.main()", "hoop", ROOT / "examples/45mm.toml", cwd=tmp_path)
    assert done.returncode == 3
    assert "apt-get install libglu1-mesa" in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize("page", ["cp1252", "ascii"])
def test_output_redirected_under_a_windows_code_page_loses_no_sign(tmp_path, page):
    command = [
        sys.executable,
        "-c",
        "import racelife.app.cli as c; c.main()",
        "calibrate",
        "--rf",
        "1,2",
        "--no-plots",
        "--no-seats",
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, env=os.environ | {"PYTHONIOENCODING": page})
    text = done.stdout.decode(page)
    assert ("sigma/p" in text, "eta_omega" in text, "?" in text, "\\" in text) == (True, True, False, False)


def test_doctests():
    names = (".".join(("racelife", *path.relative_to(ROOT).with_suffix("").parts)) for path in SOURCES)
    modules = (importlib.import_module(name.removesuffix(".__init__")) for name in names)
    results = [doctest.testmod(module) for module in modules]
    assert sum(result.attempted for result in results) > 10
    assert sum(result.failed for result in results) == 0


@pytest.mark.parametrize("layer", LAYERS)
def test_the_manual_names_the_whole_public_api(layer):
    module, manual = importlib.import_module(f"racelife.{layer}"), (ROOT / "docs/python.md").read_text(encoding="utf-8")
    assert [name for name in module.__all__ if getattr(module, name) is None or f"`{name}" not in manual] == []


def test_the_manual_names_every_case_key_and_warning():
    manual = (ROOT / "docs/case-file.md").read_text(encoding="utf-8")
    assert [key for key in schema.KEYS if f"`{key.split('.')[1]}`" not in manual] == []
    codes = {
        code for path in SOURCES for code in re.findall(r'Notice\(\s*"([a-z-]+)"', path.read_text(encoding="utf-8"))
    }
    manual = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
    assert len(codes) > 20
    assert [code for code in codes if f"`{code}`" not in manual] == []


def test_the_manuals_python_runs(tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.DOTALL)
    done = python("\n".join(blocks), cwd=tmp_path)
    assert blocks
    assert done.returncode == 0, done.stderr


def test_a_wheel_holds_the_examples_and_tables_under_one_name(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "out", "build", "*.egg-info", "__pycache__"))
    install = ["-m", "pip", "install", "--no-deps", "--no-build-isolation", "--no-compile", "--target", site, source]
    subprocess.run([sys.executable, *install], check=True, capture_output=True)
    assert {path.name.split("-")[0] for path in site.iterdir()} == {"racelife", "bin"}
    assert {path.stem for path in (site / "racelife/examples").glob("*.toml")} == set(example_names())
    shipped = {
        path.relative_to(site / "racelife") for path in site.glob("racelife/**/*") if path.suffix in (".py", ".csv")
    }
    assert {path.relative_to(ROOT) for path in (*SOURCES, *ROOT.glob("validation/data/*"))} <= shipped
