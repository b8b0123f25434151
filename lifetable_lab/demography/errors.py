"""The error for a statistic that sound data do not have."""


class Undefined(ValueError):
    """The data are possible, but this statistic does not exist for them. The message says why."""
