"""How far the assumptions of a case move its answer, found by varying one at a time."""
