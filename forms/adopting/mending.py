"""A passage of an Agreement as a form's paragraph: on one line, with fields in its blanks."""

import re

from forms.wording import PLACEHOLDER

BLANK = re.compile(r"(?:…|\.{3}|_{3})(?:[….]|_| (?=…|\.\.|__))*")
LIST_MARK = re.compile(r"(?:[-•] )?([a-z]\)|\(\*\)|[12](?= [A-Z]))\s*")
SHOWN_BLANK = "………"

_BROKEN_WORD = re.compile(r"(\w+)-\n(\w+)")
_OPEN_ENDING = re.compile(rf"\b(sottoscritt|rappresentat)(?={BLANK.pattern})")
_LOST_PERIOD = re.compile(r"\bdalal\b")  # "dal……al……", once its dots are lost
_PARTY = r"sottoscritt[oa](/a)?( intermediario| operatore)?|il/la(?! sottoscr)"
# The words after which a field belongs. Converting a PDF to text often loses the dots.
_CUES = {
    "dealer_name": _PARTY,
    "signer": _PARTY,
    "dealer_abi": r"codice( ABI)?",
    "tested_from": r"dal",
    "tested_to": r"al",
    "key": r"chiave di",
}


def mended(passage: str, ours: str, whole_text: str = "") -> str:
    """`ours` gives the fields; `whole_text` shows which words have a hyphen of their own."""

    def rejoined(found: re.Match[str]) -> str:
        compound = f"{found[1]}-{found[2]}"
        is_one_word = found[1][-1].isalpha() and len(found[1]) > 1 and found[2][0].islower()
        return found[1] + found[2] if is_one_word and compound not in whole_text else compound

    lines = "\n".join(line.strip() for line in passage.strip().splitlines())
    text = " ".join(_BROKEN_WORD.sub(rejoined, lines).split())
    text = _LOST_PERIOD.sub("dal … al …", text)
    if mark := LIST_MARK.match(text):
        text = text[mark.end() :]  # the form prints its own
    text = BLANK.sub(f" {SHOWN_BLANK} ", _OPEN_ENDING.sub(r"\1o/a", text))
    text = _with_fields(" ".join(text.split()), missing_fields(text, ours))
    text = re.sub(r"(?<=\() | (?=[,;:.)])", "", text)
    text = re.sub(r"\([^()]*\}$", r"\g<0>)", text)
    return f"{text}." if text.endswith(("}", "})")) and ours.endswith(".") else text


def missing_fields(text: str, ours: str) -> list[str]:
    """Those that our paragraph quotes and this one does not."""
    return [field for field in PLACEHOLDER.findall(ours) if f"{{{field}}}" not in text]


def _with_fields(text: str, fields: list[str]) -> str:
    """First the blanks that a cue names, then the others in order, then cues with no blank."""
    for place in (
        r"(?P<before>\b(?:{cue})[ ,(]*){blank}",
        r"(?P<before>){blank}",
        r"(?P<before>\b(?:{cue}))\b(?![ ,(]*\{{)",
    ):
        for field in [field for field in fields if f"{{{field}}}" not in text]:
            pattern = place.format(cue=_CUES.get(field, "(?!)"), blank=SHOWN_BLANK)
            text = re.sub(pattern, rf"\g<before> {{{field}}}", text, count=1, flags=re.IGNORECASE)
    return " ".join(text.split())
