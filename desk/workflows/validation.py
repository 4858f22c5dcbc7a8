"""Pydantic's errors as sentences that name the field."""

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from desk.domain.language import tr


def problems_of(error: ValidationError) -> str:
    return " ".join(f"{_sentence(problem).rstrip('.')}." for problem in error.errors())


def _sentence(problem: ErrorDetails) -> str:
    key = ".".join(str(step + 1) if isinstance(step, int) else step for step in problem["loc"])
    limits = problem.get("ctx", {})
    match problem["type"]:
        case "value_error":
            reason = str(limits["error"])
        case "missing" | "string_too_short" | "too_short":
            reason = tr("it is required")
        case "extra_forbidden":
            reason = tr("there is no such field")
        case "enum" | "literal_error":
            reason = tr("it must be {choices}", choices=limits["expected"].replace(" or ", ", "))
        case "string_type":
            reason = tr("it must be text, in quotation marks")
        case "too_long" | "string_too_long":
            reason = tr("it is too long; the most is {most}", most=limits["max_length"])
        case _:
            reason = tr("{value} is not a valid value", value=repr(problem["input"])[:60])
    return f"{key}: {reason}" if key else reason
