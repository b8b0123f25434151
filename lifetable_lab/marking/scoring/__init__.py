"""What each entry earns. It has no odds, and may not import ``diagnosis``."""
