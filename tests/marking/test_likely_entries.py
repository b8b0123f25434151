"""The sets of likely entries that docs/marking.md describes."""

import pytest

from benchmarks.marking import SETS, outcomes

every_set = pytest.mark.parametrize("path", SETS, ids=lambda path: path.stem)


@every_set
def test_right_entries_are_read(path):
    counts = outcomes(path, "right")
    assert counts["accepted"] >= 0.98 * counts.total() > 0
    assert set(counts) <= {"accepted", "digits"}


@every_set
@pytest.mark.parametrize(("typed", "share"), [("typed", 0.85), ("working", 0.95)])
def test_wrong_entries_get_their_true_cause(path, typed, share):
    counts = outcomes(path, "wrong", typed)
    assert counts["stated"] + counts["asked"] >= share * counts.total() > 0
    assert counts["accepted"] == 0
