"""The names from `seen` that the later steps use: a sheet, and what is seen of it."""

from desk.intake.seen.sheet import LEAST_HEIGHT, MAX_COLUMNS, Seen, Sheet
from desk.intake.seen.stored import Span

__all__ = ["LEAST_HEIGHT", "MAX_COLUMNS", "Seen", "Sheet", "Span"]
