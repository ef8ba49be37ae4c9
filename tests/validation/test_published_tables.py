from cases import forget_rings

from racelife.validation import Check, Validation, validate
from racelife.validation.tm106874 import lives


def one_in_memory(steps):
    for step in steps:
        yield step
        forget_rings()


def test_the_published_tables():
    result = validate(one_in_memory)
    assert [check.name for check in result.checks if check.status == "fail"] == []
    assert len({check.source for check in result.checks}) == 11
    resting = [check for check in result.checks if "life" in check.group and check.source == "NASA TM-106874"]
    assert len(resting) > 100
    assert not any(check.independent for check in resting)
    assert all(check.note for check in result.checks if check.status == "erratum" or not check.independent)


def test_validation_notices_wrong_physics_even_in_an_erratum(monkeypatch, racelife):
    monkeypatch.setattr("racelife.life.models.lundberg_palmgren.SHEAR_LIFE_EXPONENT", 8)
    monkeypatch.setattr("racelife.validation.suite.STEPS", (lives.validate,))
    outcome = racelife("validate")
    assert (outcome.code, "FAILED" in outcome.out) == (1, True)
    assert not Validation([Check("", "", "", 1761, 500, 0.1, corrected=320)]).passed
