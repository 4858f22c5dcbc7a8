import json

import pytest

from desk.workflows.core.desk import system_clock
from forms.models import MODELS
from forms.practice import practice_p12
from tests.support.signing import is_validly_signed, text_of


@pytest.fixture
def data_file(astadesk, tmp_path):
    def write(name, **changes):
        values = json.loads(astadesk("form", name, "--example").out) | changes
        kept = {key: value for key, value in values.items() if value is not None}
        (tmp_path / "data.json").write_text(json.dumps(kept))
        return tmp_path / "data.json"

    return write


@pytest.mark.parametrize("name", MODELS)
def test_each_example_makes_its_form(astadesk, data_file, tmp_path, name):
    assert astadesk("form", name, "--data", data_file(name), "-o", tmp_path / "f.pdf").status == 0
    assert "Banca Esempio" in text_of((tmp_path / "f.pdf").read_bytes())


def test_missing_and_invalid_data_is_named_and_no_file_is_left(astadesk, data_file, tmp_path):
    data = data_file("securities-8", phone=None, bids=[{"quote": "x", "amount": 1}])
    result = astadesk("form", "securities-8", "--data", data, "-o", tmp_path / "f.pdf")
    assert result.status == 2
    assert "phone: it is required" in result.err and "bids.1.quote" in result.err
    assert not (tmp_path / "f.pdf").exists()


def test_data_that_could_be_misread_is_refused(astadesk, data_file, tmp_path):
    def refusal(path):
        return astadesk("form", "securities-8", "--data", path, "-o", tmp_path / "f.pdf").err

    assert "no mark" in refusal(
        data_file("securities-8", bids=[{"quote": 96, "amount": "500.000"}])
    )
    assert "such as 2026-10-29" in refusal(data_file("securities-8", date="01/02/2026"))
    path = data_file("securities-8", signer="@")
    path.write_bytes(path.read_bytes().replace(b'"@"', '"Nicolò Più'.encode() + b'\xe9"'))
    assert "U+FFFD" in refusal(path)


def test_a_key_file_signs_with_the_passphrase_in_the_environment(
    astadesk, data_file, tmp_path, monkeypatch
):
    (tmp_path / "key.p12").write_bytes(practice_p12("Nome Cognome", system_clock(), "secret"))
    options = (
        "--data",
        data_file("optes-6"),
        "-o",
        tmp_path / "f.pdf",
        "--p12",
        tmp_path / "key.p12",
    )
    assert astadesk("form", "optes-6", *options).status == 1
    assert not (tmp_path / "f.pdf").exists()
    monkeypatch.setenv("ASTADESK_P12_PASSPHRASE", "secret")
    assert astadesk("form", "optes-6", *options).status == 0
    assert is_validly_signed((tmp_path / "f.pdf").read_bytes(), tmp_path)


def test_the_demo_leaves_three_signed_recovery_forms(astadesk, tmp_path):
    astadesk("demo", tmp_path / "day")
    found = list((tmp_path / "day").glob("recovery-*.pdf"))
    assert [is_validly_signed(path.read_bytes(), tmp_path) for path in found] == [True] * 3


@pytest.mark.parametrize("blank", [False, True])
def test_only_a_letter_can_be_unstamped(astadesk, data_file, tmp_path, blank):
    def run(name):
        source = ("--blank",) if blank else ("--data", data_file(name))
        return astadesk("form", name, *source, "--unstamped", "--json", "-o", tmp_path / name)

    assert json.loads(run("optes-7").out)["stamp"] == ""
    text = text_of((tmp_path / "optes-7").read_bytes())
    assert "COLLAUDO" not in text and "NON VALIDO" not in text
    assert run("securities-8").status == 1 and not (tmp_path / "securities-8").exists()
