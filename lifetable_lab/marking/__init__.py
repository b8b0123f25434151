"""Turns stored answers into marks. Private, and needs only the standard library."""
