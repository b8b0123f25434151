"""How a question or picture is described, and its static form: the one that is read with no kernel.

``specs`` says what to draw and ``views`` how it stands. The live panels are drawn from those two, and so are
saved worksheets, solutions, feedback and paper.
"""
