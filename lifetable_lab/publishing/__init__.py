"""Worksheets from solutions, and releases for a class. Private."""
