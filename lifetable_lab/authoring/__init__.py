"""Everything needed to write a lesson; see docs/writing-a-lesson.md."""

from ..marking.lesson import Lesson
from ..marking.pictures import Picture, Scene, Slider, Switch
from ..marking.questions import (
    Choice,
    Column,
    Data,
    Given,
    Grid,
    Mistake,
    Number,
    Numbers,
    Option,
    Prediction,
    Written,
)
from ..marking.tolerance import EXACT, THREE_DECIMALS, WHOLE_NUMBER, Tolerance
from .variation import Vary

__all__ = [
    "EXACT",
    "THREE_DECIMALS",
    "WHOLE_NUMBER",
    "Choice",
    "Column",
    "Data",
    "Given",
    "Grid",
    "Lesson",
    "Mistake",
    "Number",
    "Numbers",
    "Option",
    "Picture",
    "Prediction",
    "Scene",
    "Slider",
    "Switch",
    "Tolerance",
    "Vary",
    "Written",
]
