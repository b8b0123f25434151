"""The language of formulas, and finding one among a student's words."""
