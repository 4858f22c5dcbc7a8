"""A sheet and what is seen of it, for the steps that follow. `seen` works it out."""

from desk.intake.seen.sheet import LEAST_HEIGHT, MAX_COLUMNS, Seen, Sheet
from desk.intake.seen.stored import Span

__all__ = ["LEAST_HEIGHT", "MAX_COLUMNS", "Seen", "Sheet", "Span"]
