"""How a request's files are read, cell by cell, without any fit."""

from withstand.assessment.problem import reading_arguments
from withstand.assessment.question import parse_question
from withstand.assessment.request import Request
from withstand.common.errors import InputError
from withstand.reading.plan import ReadingPlan, plan_of


def reading_plan(request: Request) -> ReadingPlan:
    """Files that are refused have one too. Its remedies are ready for `Request.changed`."""
    if "data" not in request.files:
        raise InputError("Give a file of test results as DATA.")
    plan = plan_of(*reading_arguments(request, parse_question(request.options)))
    objections = (each._replace(check=request.completed(each.check)) for each in plan.objections)
    return plan._replace(objections=tuple(objections))
