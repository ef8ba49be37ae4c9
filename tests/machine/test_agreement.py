"""A small campaign of the seeded properties. `python benchmarks/run.py agreement` runs a large one."""

import pytest
from agreement import PROPERTIES
from cases import COARSE
from seeded_cases import KINDS, seeded_case


@pytest.mark.parametrize("check", PROPERTIES, ids=lambda check: check.__name__)
@pytest.mark.parametrize("kind", [pytest.param(kind, marks=pytest.mark.ring(kind)) for kind in KINDS])
def test_every_kind_of_case_has_the_property(kind, check, no_opening):
    assert check(seeded_case(KINDS.index(kind)) | {"ring": COARSE}) <= PROPERTIES[check]
