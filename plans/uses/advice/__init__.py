"""The teacher of scale selection: candidates, verdicts, the ladder and exercise sheets."""

from plans.uses.advice.advice import Advice, advise, advise_quantity
from plans.uses.advice.candidates import offer
from plans.uses.advice.choices import read_choices, read_millimetres, read_quantity
from plans.uses.advice.exercises import add_exercises, exercise_data, make_sheets
from plans.uses.advice.ladder import add_ladders
from plans.uses.advice.quizzing import quiz
from plans.uses.advice.report import advice_data, advice_text

__all__ = [
    "Advice",
    "add_exercises",
    "add_ladders",
    "advice_data",
    "advice_text",
    "advise",
    "advise_quantity",
    "exercise_data",
    "make_sheets",
    "offer",
    "quiz",
    "read_choices",
    "read_millimetres",
    "read_quantity",
]
