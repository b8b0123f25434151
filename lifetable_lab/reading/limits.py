"""How large a table may be. A life table of a thousand ages is a few dozen kilobytes."""

MAX_BYTES = 5_000_000
MAX_UNPACKED_BYTES = 30_000_000
MAX_ROWS = 20_000
MAX_CELLS = 300_000
MAX_CELL_CHARACTERS = 2_000


def check(size: int, limit: int, what: str) -> None:
    """Refuse a `size` over its `limit`."""
    if size > limit:
        raise ValueError(
            f"This is too large to read: it has more than {limit:,} {what}. "
            "Copy just the table into a file of its own."
        )
