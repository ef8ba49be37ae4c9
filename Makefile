PYTHON ?= python3
SEED ?= 1
BIN := .venv/bin
PYTEST := $(BIN)/pytest -n auto --maxprocesses 4
# Debian's and Ubuntu's names for what Gmsh links, and for drawing without a display.
LIBRARIES := libglu1-mesa libgl1 libxcursor1 libxft2 libxinerama1 libgomp1 libosmesa6

.PHONY: demo test test-all lint bench mutation system

# Recalibrate, then carry the fresh fits through to the lives of both bearings.
demo: .venv/.installed
	$(BIN)/racelife calibrate --out out/generic
	$(BIN)/racelife life examples/45mm.toml --calibration out/generic/calibration.json
	$(BIN)/racelife calibrate --case examples/120mm.toml --out out/120mm --no-seats
	$(BIN)/racelife life examples/120mm.toml --calibration out/120mm/calibration.json
	@echo "Open out/generic/calibration.html for the plots and pictures."

test: .venv/.test
	$(PYTEST) -m "not slow"

# Then also what needs an outside solver, a browser, a cluster or a full-size 3D model.
test-all: test
	$(PYTEST) -m slow

lint: .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PYTHON=$(abspath $(BIN))/python .ci/typecheck

bench: .venv/.bench
	$(BIN)/python benchmarks/run.py

# The share of a sample of slips in the closed forms that the tests catch. It takes minutes, so CI leaves it out.
mutation: .venv/.test
	$(BIN)/python benchmarks/mutation.py --seed $(SEED)

# As root on Debian or Ubuntu, as in a container, this installs what is missing. Otherwise it only says so.
system:
	@if command -v dpkg >/dev/null && ! dpkg -s $(LIBRARIES) $(PROGRAMS) >/dev/null 2>&1; then \
		if [ "$$(id -u)" = 0 ]; then \
			echo "Installing $(LIBRARIES) $(PROGRAMS)"; \
			apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $(LIBRARIES) $(PROGRAMS) >/dev/null; \
		else echo "If Gmsh or the pictures fail: sudo apt-get install $(LIBRARIES) $(PROGRAMS)"; fi; \
	fi

.venv/.installed: pyproject.toml | system
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/.test .venv/.lint .venv/.bench: .venv/.%: .venv/.installed
	$(BIN)/pip install --quiet --editable ".[$*]"
	touch $@
