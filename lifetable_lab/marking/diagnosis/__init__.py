"""Why an entry is wrong, in words. Nothing here can change a score."""
