"""An XLS sheet's conditional formats, which xlrd passes over. [MS-XLS] lays out the records."""

from collections.abc import Iterator, Mapping, Sequence
from struct import unpack_from

from desk.intake.formats.styles import format_code
from desk.intake.seen.stored import Effect, Rule, Span, comparison, first_that_holds
from desk.intake.tables import column_letter

_RANGES, _RULE, _LATER_RANGES, _LATER_RULE = 0x1B0, 0x1B1, 0x879, 0x87A  # later: Excel 2007's
RECORDS = (_RANGES, _RULE, _LATER_RANGES, _LATER_RULE)
_OPERATORS = dict(enumerate(("between", "not-between", "=", "<>", ">", "<", ">=", "<="), 1))
_SIGNS = {3: "+", 4: "-", 5: "*", 6: "/", **dict(enumerate(("<", "<=", "=", ">=", ">", "<>"), 9))}
_FUNCTIONS = {  # the name, and how many arguments it takes unless the token says
    3: ("ISERROR", 1),
    24: ("ABS", 1),
    32: ("LEN", 1),
    34: ("TRUE", 0),
    35: ("FALSE", 0),
    36: ("AND", 0),
    37: ("OR", 0),
    38: ("NOT", 1),
    82: ("SEARCH", 0),
    112: ("LOWER", 1),
    113: ("UPPER", 1),
    115: ("LEFT", 0),
    116: ("RIGHT", 0),
    118: ("TRIM", 1),
    128: ("ISNUMBER", 1),
    129: ("ISBLANK", 1),
}


def rules(records: Sequence[tuple[int, bytes]], codes: Mapping[int, str]) -> Iterator[Rule]:
    groups: list[list[Rule]] = []
    spans: list[Span] = []
    for kind, body in records:
        if kind in (_RANGES, _LATER_RANGES):
            at = 12 if kind == _RANGES else 24
            (count,) = unpack_from("<H", body, at)
            blocks = (unpack_from("<4H", body, at + 2 + 8 * n) for n in range(count))
            spans = [Span(top + 1, bottom + 1, *columns) for top, bottom, *columns in blocks]
            groups.append([])
        elif spans and kind == _RULE:
            formula = _condition(body, spans[0])
            groups[-1].append(Rule(spans, formula, spans[0].corner, _effect(body[6:], codes)))
        elif spans and unpack_from("<I", body, 18)[0]:
            groups[-1].append(Rule(spans, "", spans[0].corner, _effect(body[22:], codes)))
    for group in groups:
        yield from first_that_holds(group)


def _effect(style: bytes, codes: Mapping[int, str]) -> Effect:
    blocks, more = unpack_from("<IH", style)
    code, at = "", 6
    if blocks >> 25 & 1 and more & 1:
        size, length = unpack_from("<HH", style, at)
        code, at = _string(style, at + 4, length)[0], at + size
    elif blocks >> 25 & 1:
        code, at = format_code(style[at + 1], codes), at + 2
    has_font = bool(blocks >> 26 & 1)
    return Effect(code, has_font and bool(style[at + 68] & ~style[at + 88] & 0x80))


def _condition(body: bytes, span: Span) -> str:
    kind, operator, first, second = unpack_from("<BBHH", body)
    tokens = body[len(body) - first - second :]
    try:
        operands = [_formula(part, span) for part in (tokens[:first], tokens[first:]) if part]
        if kind == 2:
            return operands[0]
        return comparison(span.corner, _OPERATORS[operator], operands)
    except LookupError:  # a token that no simple condition holds
        return ""


def _formula(tokens: bytes, span: Span) -> str:
    """The text of a formula that is stored in reverse Polish notation."""
    stack: list[str] = []
    at = 0
    while at < len(tokens):
        token, at = tokens[at], at + 1
        token = token & 0x1F | 0x20 if token > 0x20 else token  # whatever its operand class
        if token in _SIGNS:
            stack[-2:] = [f"({stack[-2]}{_SIGNS[token]}{stack[-1]})"]
        elif token == 0x13:
            stack[-1] = f"-{stack[-1]}"
        elif token == 0x17:
            text, at = _string(tokens, at + 1, tokens[at])
            stack.append('"{}"'.format(text.replace('"', '""')))
        elif token == 0x19 and tokens[at] in (0x01, 0x40):  # volatile, or a space
            at += 3
        elif token == 0x1D:
            stack.append("TRUE" if tokens[at] else "FALSE")
            at += 1
        elif token in (0x1E, 0x1F):
            stack.append(repr(unpack_from("<H" if token == 0x1E else "<d", tokens, at)[0]))
            at += 2 if token == 0x1E else 8
        elif token in (0x21, 0x22):
            is_counted = token == 0x22
            name, count = _FUNCTIONS[unpack_from("<H", tokens, at + is_counted)[0]]
            first = len(stack) - (tokens[at] if is_counted else count)
            stack[first:] = [f"{name}({','.join(stack[first:])})"]
            at += 2 + is_counted
        elif token in (0x24, 0x2C):
            stack.append(_cell_address(tokens[at : at + 4], span if token == 0x2C else None))
            at += 4
        elif token != 0x15:  # brackets, which every operation here has anyway
            raise LookupError(token)
    return stack[0]


def _cell_address(body: bytes, origin: Span | None) -> str:
    """A cell reference as text. With an `origin`, its relative parts count from that first cell."""
    row, column, flags = unpack_from("<HBB", body)
    if origin and flags & 0x80:
        row = (row + origin.top - 1) % 2**16
    if origin and flags & 0x40:
        column = (column + origin.left) % 2**8
    fixed_column, fixed_row = ("" if flags & bit else "$" for bit in (0x40, 0x80))
    return f"{fixed_column}{column_letter(column)}{fixed_row}{row + 1}"


def _string(body: bytes, at: int, length: int) -> tuple[str, int]:
    """A string that follows its byte of flags, and where it ends."""
    is_wide = body[at] & 1
    end = at + 1 + length * (1 + is_wide)
    return body[at + 1 : end].decode("utf-16-le" if is_wide else "latin-1", "replace"), end
