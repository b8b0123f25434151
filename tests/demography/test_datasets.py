from pathlib import Path

import pytest

from lifetable_lab import datasets


def test_every_file_is_described():
    assert datasets.names() == sorted(path.stem for path in Path(datasets.__file__).parent.glob("*.csv"))


def test_columns_tell_numbers_text_and_blanks_apart():
    last = [column[-1] for column in datasets.columns("budworm").values()]
    assert last == ["B", "moths breeding", 0.62, None, None]


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(ValueError, match=r"no dataset called '\.\./bat'.*squirrel"):
        datasets.load("../bat")
