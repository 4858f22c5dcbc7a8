"""Between a message's text and its model, driven by the layouts alone."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import lru_cache

from pydantic import ValidationError

from desk.domain.core.language import tr
from desk.rni.catalogue import APPLICATION_CODES, MODELS, agreement_of
from desk.rni.errors import MalformedMessage, UnwritableMessage
from desk.rni.layout import Field, Kind, Layout
from desk.rni.message import Message
from desk.rni.subfields import Value, cut, read_part, write_part
from desk.rni.wire import NORMAL, Address, Wire


def decode(wire: Wire) -> Message:
    """The model of a message whose fields are in clear."""
    values: dict[str, object] = {}
    for field in wire.layout.fields:
        instances = [_read(field, written) for written in wire.fields.get(field.idc, ())]
        if not instances:
            continue
        if not field.group:
            values.update(instances[0])
        elif not field.repeats:
            values[field.group] = instances[0]
        elif len(field.parts) == 1:
            values[field.group] = [instance[field.parts[0].name] for instance in instances]
        else:
            values[field.group] = instances
    del values["type"]
    try:
        return MODELS[wire.type].model_validate(values)
    except ValidationError as error:
        first = error.errors()[0]
        name = str(first["loc"][0])
        reason = tr("{name} cannot be {value!r}.", name=name, value=first["input"])
        raise MalformedMessage(reason, _idc_holding(wire.layout, name)) from None


def is_well_formed(wire: Wire, idc: str) -> bool:
    field = wire.layout.by_idc[idc]
    try:
        instances = [
            _read(field, cut(field, "/".join(parts))) for parts in wire.fields.get(idc, ())
        ]
    except MalformedMessage:
        return False
    return field.instances[0] <= len(instances) <= field.instances[1]


@lru_cache(maxsize=4096)  # most lines repeat from one message to the next
def _read(field: Field, written: tuple[str, ...]) -> Mapping[str, Value]:
    values: dict[str, Value] = {}
    for part, text in zip(field.parts, written, strict=False):
        value = read_part(field.idc, part, text)
        if part.kind is not Kind.SIGN:
            values[part.name] = value
        elif value == "-":
            values[part.name] = -Decimal(str(values[part.name]))
    return values


def _idc_holding(layout: Layout, name: str) -> str:
    return next(
        field.idc
        for field in layout.fields
        if name == field.group or (not field.group and name in (p.name for p in field.parts))
    )


def encode(message: Message, environment: str) -> Wire:
    fields = {}
    for field in message.layout.fields:
        instances = tuple(_write(field, source) for source in _sources(field, message))
        fewest, most = field.instances
        if (instances or field.required) and not fewest <= len(instances) <= most:
            raise UnwritableMessage(
                tr("IDC {idc} cannot come {count} times.", idc=field.idc, count=len(instances))
            )
        if instances:
            fields[field.idc] = instances
    application = APPLICATION_CODES[agreement_of(message.type)]
    origin = Address(message.sender, application, environment)
    destination = Address(message.recipient, application, environment)
    return Wire(origin, destination, NORMAL, message.layout, fields)


def _sources(field: Field, message: Message) -> Iterator[dict[str, Value]]:
    holders = getattr(message, field.group) if field.group else message
    for holder in holders if field.repeats else [holders]:
        if isinstance(holder, str):
            yield {field.parts[0].name: holder}
        elif holder is not None:
            values = {part.name: getattr(holder, part.name) for part in field.parts}
            if field.required or any(value is not None for value in values.values()):
                yield values


def _write(field: Field, values: dict[str, Value]) -> tuple[str, ...]:
    with_sign = {part.name for part in field.parts if part.kind is Kind.SIGN}
    written = []
    for part in field.parts:
        value = values[part.name]
        if isinstance(value, Decimal) and part.name in with_sign and part.kind is not Kind.SIGN:
            value = abs(value)
        written.append(write_part(field.idc, part, value))
    while len(written) > 1 and not written[-1]:
        written.pop()
    return tuple(written)
