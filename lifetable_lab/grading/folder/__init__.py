"""A class is a folder: what it has been given, and how its results are replaced."""
