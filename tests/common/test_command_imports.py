"""What a command's own process loads and sets. `benchmarks/run.py waiting` times the result."""

import json
import os
import subprocess
import sys

REPORT = """
import atexit, json, sys
from threadpoolctl import threadpool_info
threads = lambda: [each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"]
atexit.register(lambda: print(json.dumps([list(sys.modules), threads()])))
from racelife.app.cli import main
main()
"""
SLOW_TO_IMPORT = {"pint", "matplotlib", "meshio", "ezdxf", "openpyxl", "pyvista", "vtkmodules"}
SLOW_TO_IMPORT |= {f"scipy.{name}" for name in ("optimize", "interpolate", "fft", "stats", "spatial", "integrate")}


def test_life_and_fits_of_the_motor_import_nothing_slow_and_keep_to_one_thread(case_file):
    environment = {name: value for name, value in os.environ.items() if not name.endswith("_THREADS")}
    for command in ("life", "fits"):
        arguments = [sys.executable, "-c", REPORT, command, case_file("motor")]
        done = subprocess.run(arguments, capture_output=True, text=True, env=environment, check=True)
        modules, threads = json.loads(done.stdout.splitlines()[-1])
        assert "gmsh" in modules
        assert not SLOW_TO_IMPORT & set(modules)
        assert set(threads) <= {1}
