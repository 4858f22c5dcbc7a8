"""Words that mark a row as dead, even in a column that is no status, such as the notes."""

import re
from collections.abc import Mapping, Sequence

from desk.domain.core.language import tr
from desk.intake.numbers import quoted
from desk.intake.roles.questions import BLANK, ColumnInDoubt, shown_word
from desk.intake.tables import Row, column_letter

DEAD = (
    r"(?:annullat|cancellat|revocat|ritirat|eliminat|esclus|scartat|sospes|stornat|superat"
    r"|sostituit|respint|decadut|rimoss|disattiv|disattivat|rifiutat|scadut|inattiv|non valid"
    r"|non attiv|non confermat)[aeio]"
    r"|cancell?ed|canc|cxl|cxld|ann|withdrawn|void|deleted|removed|excluded|rejected|replaced"
    r"|superseded|suspended|revoked|lapsed|killed|scrapped|dropped|invalid|expired|dead|pulled"
    r"|inactive|ko|(?:da )?non (?:inviare|mandare|inserire)|do not send|don't send|ignore|skip"
)
DOUBTFUL = re.compile(
    rf"\b({DEAD}|annull\w*|cancel\w*|ritirare|eliminare|bozza|draft|on hold|da confermare|tbc)\b",
    re.I,
)
NO = re.compile(r"no|n|false|falso|off|[✗✘❌☐]", re.I)
YES = re.compile(r"s[iì]'?|s|yes|y|x|ok|true|vero|on|1|[✓✔✅☑]", re.I)
KEEPS = re.compile(
    r"(da )?(invia|inviare|invio|send|includi|include|attiv[ao]|active|live|valid[ao]?|ok"
    r"|conferma|confermat[ao]|confirmed)\b.{0,8}",
    re.I,
)
DROPS = re.compile(rf"({DEAD}|annulla|cancel|escludi|exclude|elimina|delete)\W*", re.I)
_DEATH_IN_HEADING = re.compile(
    rf"\b(?!ann\b)({DEAD}|annull\w*|cancel\w*|revoca|ritiro|storno|withdrawal|deletion)\b", re.I
)
_WHEN_IT_DIED = re.compile(
    r"(data|ora) (di )?(annullamento|annullo|cancellazione|revoca)|cancellation (date|time)"
    r"|((annullat|cancellat|revocat|ritirat)[ao]|cancell?ed|withdrawn) (il|alle|at|on)",
    re.I,
)


class Marks:
    """Finds the words that mark a row as dead, such as cancelled."""

    def __init__(self, labels: Mapping[int, str], rows: Sequence[Row]) -> None:
        """Looks over the columns that may hold a mark. `labels` are their headings, by column."""
        self._labels = labels
        self._values = {n: {mark_in(row, n) for row in rows} for n in labels}

    def death(self, row: Row) -> str | None:
        """The mark that says that the row is dead, if any. A mark that is unclear is refused."""
        verdicts = {column: self._is_dead(mark_in(row, column), column) for column in self._labels}
        for column in (column for column, is_dead in verdicts.items() if is_dead):
            return quoted(f"{self._labels[column]} {row.at(column)}")
        for column in (column for column, is_dead in verdicts.items() if is_dead is None):
            raise self.doubt(row, column, self._labels[column])
        return None

    @staticmethod
    def doubt(row: Row, column: int, label: str) -> ColumnInDoubt:
        sentence = tr(
            "{text} in column {column} may mean that the row is not to be sent."
            " Remove the row, or that column.",
            text=shown_word(str(row.at(column))),
            column=f"{column_letter(column)} {label}".strip(),
        )
        return ColumnInDoubt(row, sentence, column, mark_in(row, column) or BLANK)

    def _is_dead(self, mark: str, column: int) -> bool | None:
        label, values = self._labels[column], self._values[column]
        if re.fullmatch(DEAD, mark):
            return True
        if _DEATH_IN_HEADING.search(label):
            if mark in ("", "0") or NO.fullmatch(mark):
                return False
            return True if _WHEN_IT_DIED.fullmatch(label) and re.search("[1-9]", mark) else None
        if NO.fullmatch(mark):
            return None if len(values) > 1 or not label else False
        return None if DOUBTFUL.search(mark) else False


def mark_in(row: Row, column: int) -> str:
    return str(row.at(column)).lower().strip(" .!*()-")
