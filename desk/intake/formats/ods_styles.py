"""OpenDocument's styles and conditions, translated to Excel's codes and formulas."""

import re
from collections.abc import Iterable, Iterator, Sequence
from xml.etree.ElementTree import Element

from desk.intake.formats.markup import attribute, attributes, is_true, local
from desk.intake.seen.sheet import LEAST_HEIGHT
from desk.intake.seen.stored import Effect, Rule, Span, comparison, first_that_holds, span_of

_POINTS = {"cm": 28.35, "mm": 2.835, "in": 72, "pt": 1, "pc": 12, "px": 0.75}
_NUMBER_STYLES = ("number-style", "currency-style", "percentage-style", "text-style")
_SHEET_NAME = re.compile(r"\$?(?:'(?:[^']|'')*'|[^ .:']*)\.")
_MOST_PLACES = 30


class Styles:
    def __init__(self, roots: list[Element]) -> None:
        self._formats: dict[str, Element] = {}
        self._codes: dict[str | None, str] = {}
        self._properties: dict[str, dict[str, str]] = {}
        self.conditions: dict[str | None, list[Element]] = {}  # by the cell style that has them
        for element in (element for root in roots for element in root.iter()):
            tag, name = local(element.tag), attribute(element, "name")
            if tag == "style":
                self._properties[name] = properties = attributes(element)
                for child in element:
                    properties |= attributes(child)
                self._properties[properties.get("display-name", name)] = properties
                if cases := element.findall("{*}map"):
                    self.conditions[name] = cases
            elif tag in _NUMBER_STYLES:
                self._formats[name] = element

    def property(self, style: str | None, name: str) -> str:
        for _ in range(20):  # more ancestors than that would be a loop
            properties = self._properties.get(style or "", {})
            if name in properties or not properties:
                return properties.get(name, "")
            style = properties.get("parent-style-name")
        return ""

    def strikes(self, style: str | None, otherwise: bool = False) -> bool:
        # LibreOffice gives part of a cell the line's type alone.
        lines = {self.property(style, f"text-line-through-{name}") for name in ("style", "type")}
        return "none" not in lines if any(lines) else otherwise

    def hides(self, line: dict[str, str], measure: str) -> bool:
        """Whether a row or a column is hidden, or too small to see."""
        size = re.fullmatch(r"([\d.]+)(\w\w)", self.property(line.get("style-name"), measure))
        is_flat = size is not None and float(size[1]) * _POINTS.get(size[2], 72) < LEAST_HEIGHT
        return is_flat or line.get("visibility", "visible") != "visible"

    def code(self, style: str | None) -> str:
        if style not in self._codes:
            own = self._formats.get(self.property(style, "data-style-name"))
            self._codes[style] = "General" if own is None else self._code(own)
        return self._codes[style]

    def _code(self, own: Element) -> str:
        sections = [
            f"[{_test(case['condition'].removeprefix('value()'))}]{_section(self._formats[name])}"
            for case in map(attributes, own.iterfind("{*}map"))
            if (name := case["apply-style-name"]) in self._formats
        ]
        is_text_alone = not sections and own.find("{*}text-content") is not None
        if local(own.tag) == "text-style" and not is_text_alone:  # it is the fourth section
            sections += ["General"] * (3 - len(sections))
        return ";".join([*sections, _section(own)])

    def rules(self, cases: Iterable[Element], spans: Sequence[Span]) -> Iterator[Rule]:
        """The rules in LibreOffice's `condition` elements, or in the standard's `map` elements."""
        found = []
        for case in map(attributes, cases):
            base = _SHEET_NAME.sub("", case.get("base-cell-address", "")).replace("$", "")
            base = base or spans[0].corner
            style = case.get("apply-style-name")
            code = self.code(style)
            effect = Effect("" if code == "General" else code, self.strikes(style))
            condition = case.get("value") or case.get("condition", "")
            found.append(Rule(spans, _formula(condition, base), base, effect))
        return first_that_holds(found)


def spans_in(addresses: str) -> list[Span]:
    return [span_of(address) for address in _SHEET_NAME.sub("", addresses).split()]


def _test(condition: str) -> str:
    return re.sub("^!=", "<>", condition.strip())


def _formula(condition: str, cell: str) -> str:
    condition = re.sub(r"\[\.(\$?[A-Z]+\$?\d+)\]", r"\1", condition.removeprefix("of:"))
    condition = _test(re.sub(r"^cell-content(\(\)|-is-)", "", condition))
    if test := re.fullmatch(r"(<=|>=|<>|<|>|=)(.+)", condition):
        return comparison(cell, test[1], [test[2]])
    name, _, inside = condition.removesuffix(")").partition("(")
    if name in ("between", "not-between"):
        return comparison(cell, name, re.split("[,;]", inside))
    return {
        "formula-is": inside,
        "is-true-formula": inside,
        "contains-text": f"ISNUMBER(SEARCH({inside},{cell}))",
        "not-contains-text": f"ISERROR(SEARCH({inside},{cell}))",
    }.get(name, "")


def _section(style: Element) -> str:
    code = ""
    for part in style:
        tag, facts = local(part.tag), attributes(part)
        if tag == "number":
            code += _number(part, facts)
        elif tag == "scientific-number":
            code += f"{_number(part, facts)}E+{'0' * _count(facts, 'min-exponent-digits', 2)}"
        elif tag == "fraction":
            under = facts.get("denominator-value") or "?" * _count(facts, "min-denominator-digits")
            code += f"{'# ' * ('min-integer-digits' in facts)}?/{under or '?'}"
        elif tag == "text-content":
            code += "@"
        elif tag in ("text", "currency-symbol"):
            text = _literal(part)
            code += text.replace("%", '"%"') if local(style.tag) == "percentage-style" else text
    return code or '""'


def _number(part: Element, facts: dict[str, str]) -> str:
    if "decimal-places" not in facts and not facts.keys() & {"display-factor", "grouping"}:
        is_padded = _count(facts, "min-integer-digits") > 1
        if not is_padded and not len(part):
            return "General"
    inserted = {_count(attributes(text), "position"): _literal(text) for text in part}
    whole = list(("0" * _count(facts, "min-integer-digits")).rjust(max([0, *inserted]) + 1, "#"))
    for position, text in inserted.items():
        whole[-position - 1] += text
    places = _count(facts, "decimal-places")
    decimals = ("0" * _count(facts, "min-decimal-places", places)).ljust(places, "#")
    factor = facts.get("display-factor", "1").removesuffix(".0")
    scale = "," * factor.count("000") if re.fullmatch("1(000)*", factor) else f"[/{factor}]"
    grouping = "#," * is_true(facts.get("grouping"))
    return f"{grouping}{''.join(whole)}{'.' * bool(decimals)}{decimals}{scale}"


def _literal(part: Element) -> str:
    return '"{}"'.format("".join(part.itertext()).replace('"', ""))


def _count(facts: dict[str, str], name: str, default: int = 0) -> int:
    return max(0, min(int(facts.get(name, default)), _MOST_PLACES))
