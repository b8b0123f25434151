"""Hand-ins in; gradebook, feedback and class report out. Private.

:mod:`.run` shows the steps in order. Nothing here runs a student's code.
"""
