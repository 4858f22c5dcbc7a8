import re
from datetime import date, time
from decimal import Decimal
from typing import Literal, get_args, get_origin

import pytest
from hypothesis import given
from hypothesis import strategies as st

from desk.rni.catalogue import MODELS
from desk.rni.codec import decode, encode
from desk.rni.errors import MalformedMessage, UnwritableMessage
from desk.rni.explain import explain
from desk.rni.layout import Kind
from desk.rni.returns import faults_of, send_back
from desk.rni.wire import read_wire
from tests.support.samples import RULES, SAMPLES, model, sample

ORDINARY = [name for name in SAMPLES if "returned" not in name]


@pytest.mark.parametrize("name", SAMPLES)
def test_every_sample_is_written_back_byte_for_byte_through_its_model(name):
    wire = read_wire(sample(name))
    written = encode(decode(wire), "PR")
    if wire.returned:
        written = send_back(written, [(fault.field, fault.code) for fault in faults_of(wire)])
    assert written.to_bytes() == sample(name)


def test_the_samples_cover_all_thirteen_types():
    assert {name[:3] for name in SAMPLES} == set(MODELS)
    assert len(MODELS) == 13


def test_an_announcement_is_typed():
    btp = model("6X0-btp")
    assert (btp.description, btp.coupon, btp.tick) == ("BTP 4,00% 01/10/2036", 4, Decimal("0.01"))
    assert (btp.cutoff_date, btp.cutoff_time) == (date(2026, 10, 29), time(11))
    assert (btp.offered, btp.index_ratio, btp.fee) == (350_000_000_000, None, Decimal("0.2"))


SAVINGS = {
    "LF": lambda text: text.replace("\r\n", "\n").encode(),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "blank lines": lambda text: text.replace("\r\n", "\r\n\r\n").encode(),
    "blanks stripped": lambda text: re.sub(r" +\r", "\r", text).encode(),
    "text unpadded": lambda text: re.sub(r" +/", "/", text).encode(),
    "no last line end": lambda text: text.rstrip("\r\n").encode(),
    "short IDCs": lambda text: re.sub(r"(?m)^0+(\d+:)", r"\1", text).encode(),
    "another order": lambda text: "".join(
        sorted(text.splitlines(keepends=True), key=lambda line: line[:3])
    ).encode(),
}


@pytest.mark.parametrize("saving", SAVINGS)
def test_a_message_reads_the_same_however_it_was_saved(saving):
    for name in ORDINARY:
        assert decode(read_wire(SAVINGS[saving](sample(name).decode()))) == model(name), name


def test_latin_1_is_read():
    data = sample("6X0-btp").replace(b"BTP 4,00%", "BTP è,00%".encode("latin-1"))
    assert decode(read_wire(data)).description.startswith("BTP è")


@pytest.mark.parametrize(
    ("name", "idc", "value", "attribute", "expected"),
    [
        ("6G0-collection", "6G1", "NC/FD/LA/Y/VR/MR", "listing", None),
        ("6G0-collection", "6G1", "NC/FD/LA/Y/VR/SR", "allotment_method", "SR"),
        ("6G0-collection", "6G2", "29102026/03", "rate", None),
        ("6G0-collection", "040", "01000/03200/01", "sender", "01000"),
        ("6X0-exchange", "6CI", "/IT0009990109", "auction_type", "EMP"),
        ("6X0-bot", "6C5", "   //000000000001000//", "accrued_days", 0),
        ("6X0-bot", "6C1", "BOT A/B/BOT/0000000/N/00000000", "description", "BOT A/B"),
        ("6X3-btp", "6CH", "0" * 39, "allotted", 7_500_000_000),
        ("6X3-btp", "6CE", f"{1:018}/{1:018}/0004300/-", "level", Decimal("-0.43")),
    ],
)
def test_the_spellings_that_the_agreements_leave_open(name, idc, value, attribute, expected):
    assert getattr(model(name, {idc: value}), attribute) == expected


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (sample("6X2") + b"601:105504\r\n", "IDC 601: It comes 2 times"),
        (sample("6X2", {"031": "311126"}), "IDC 031.*not a real date"),
        (sample("6X0-btp", {"6C6": "3500"}), "IDC 6C6.*18 characters"),
        (sample("6X0-btp").replace(b"EMP ", b"XYZ "), "IDC 6C4.*XYZ"),
        (sample("6X2", {"001": "6X9"}), "not a known message type"),
        (sample("6X2") + b"6ZZ:1\r\n", "IDC 6ZZ"),
        (sample("6X2") + b"\r\n" * 40_000, "64 KB"),
        (b"Dear Sir,\r\n", "Line 1"),
    ],
)
def test_a_fault_is_named(data, said):
    with pytest.raises(MalformedMessage, match=said):
        decode(read_wire(data))


@pytest.mark.parametrize("contact", ["A" * 16, "NICCOLÒ", "A\r\n6G6:1"])
def test_text_that_a_line_cannot_carry_is_never_written(contact):
    with pytest.raises(UnwritableMessage):
        encode(model("6G1").model_copy(update={"contact": contact}), "PR")


def test_a_figure_is_never_rounded_to_fit():
    with pytest.raises(UnwritableMessage):
        encode(model("6G7").model_copy(update={"rate": Decimal("2.000001")}), "PR")


def part_values(part, model_class):
    annotation = model_class.model_fields[part.name].annotation if model_class else None
    for choice in (annotation, *get_args(annotation)):
        if get_origin(choice) is Literal:
            return st.sampled_from(get_args(choice))
    whole = st.integers(0, 10**part.width - 1)
    return {
        Kind.TEXT: st.text("AZ09 /,%", min_size=1, max_size=part.width).map(str.rstrip),
        Kind.CODE: st.text("AZ09", min_size=1, max_size=part.width),
        Kind.LETTERS: st.text("AZ", min_size=1, max_size=part.width),
        Kind.DIGITS: whole.map(lambda n: str(n).zfill(part.width)),
        Kind.NUMBER: whole,
        Kind.DECIMAL: whole.map(lambda n: Decimal(n).scaleb(-part.places)),
        Kind.DATE: st.dates(date(2000, 1, 1), date(2060, 1, 1)),
        Kind.TIME: st.builds(time, st.integers(0, 23), st.integers(0, 59)),
    }[part.kind]


@st.composite
def messages(draw):
    model_class, values = draw(st.sampled_from(list(MODELS.values()))), {}

    def instance(field):
        drawn = {}
        for part in field.parts:
            if part.kind is Kind.SIGN:
                drawn[part.name] *= draw(st.sampled_from([1, -1]))
            else:
                drawn[part.name] = draw(part_values(part, None if field.group else model_class))
        return drawn

    for field in model_class.layout.fields[1:]:
        if not field.required and draw(st.booleans()):
            continue
        many = [instance(field) for _ in range(draw(st.integers(*field.instances)))]
        if field.repeats:
            values[field.group] = [one["isin"] for one in many] if field.idc == "6CI" else many
        else:
            values |= {field.group: many[0]} if field.group else many[0]
    return model_class(**values)


@given(messages())
def test_any_message_survives_the_round_trip(message):
    assert decode(read_wire(encode(message, "00").to_bytes())) == message


@given(st.sampled_from(SAMPLES), st.integers(0, 700), st.integers(0, 8), st.binary(max_size=4))
def test_damaged_text_is_explained_or_refused_in_words(name, start, length, junk):
    data = sample(name)
    start %= len(data)
    try:
        said = explain(read_wire(data[:start] + junk + data[start + length :]), RULES).text()
    except MalformedMessage as error:
        said = str(error)
    assert said
