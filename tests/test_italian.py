"""The catalogue keeps to the Italian Agreements' terms, and to one form of address."""

import re
from dataclasses import replace

import pytest

from desk.domain.core import auction_text
from desk.domain.core.auction import Method
from desk.settings import languages
from tests.support.samples import auction

# Where the English has the first, the Italian has the second.
TERMS = {
    r"buyback|bought back|purchase leg": "riacquist",
    r"\bexchange": "concambi",
    r"\bplacement": "collocament|asta",
    r"supplementary": "supplementar",
    r"uniform": "marginale",
    r"fixed.rate": "fisso",
    r"clearing": "aggiudicazione",
    r"accrued": "dietimi",
    r"\bfee\b": "provvigione",
    r"index ratio": "coefficiente di indicizzazione",
    r"pro rata": "riparto",
    r"entitlement": "quota di diritto",
    r"disput": "contest",
    r"cut-off": "termin|prorog|chiu",
    r"withdraw": "revoc|recesso|ritirat",
    r"cancelled|cancellation": "annull",
    r"settlement agent": "regolant",
    r"\bconsent": "assenso",
    r"key test": "test delle chiavi|eseguirne il test",
    r"four eyes": "doppio controllo",
}
WRONG = {
    "an English word": r"\b(buy-?back|cut-off|passphrase|round|ladder|workbook)\b",
    "a calque": r"\b(line[ae]|applicazion[ei] (inviat|respint)\w+|ben format\w|disputat\w)\b",
    "not the Agreements' word": r"\b(commission[ei]|rateo|asta uniforme|asta multipla)\b",
    "tu or voi": r"\b(tu|tu[oae]|tuoi|voi|vostr[oaie])\b",
    "an order to voi, which reads as done": r"^(Revoca|Acquista|Presta|Invia|Annulla)te\b",
    "a doubled word": r"\b(\w+) \1\b",
}
# A button says "Scegli"; a sentence, which ends in a full stop, says "Scegliere".
ORDER_TO_TU = re.compile(
    r"(^|[.:;] )(Scegli|Chiedi|Togli|Scrivi|Inserisci|Aggiungi|Esegui|Premi|Apri|Correggi|Metti"
    r"|Indica|Controlla|Verifica|Lascia|Salva|Invia|Usa|Telefona|Riprova) [^.]*\.( |$)"
)


@pytest.fixture(scope="module")
def pairs():
    def words(text):
        return re.sub(r"\{.*?\}|--[\w-]+", "…", text)

    return [(words(source), words(text)) for source, text in languages.catalogue("it").items()]


@pytest.mark.parametrize(("english", "italian"), TERMS.items())
def test_a_term_has_one_translation(pairs, english, italian):
    using = [text for source, text in pairs if re.search(english, source, re.IGNORECASE)]
    assert using
    assert [text for text in using if not re.search(italian, text, re.IGNORECASE)] == []


@pytest.mark.parametrize("fault", WRONG)
def test_known_wrong_words_stay_out(pairs, fault):
    assert [text for _, text in pairs if re.search(WRONG[fault], text, re.IGNORECASE)] == []


def test_instructions_are_in_the_infinitive(pairs):
    assert [text for _, text in pairs if ORDER_TO_TU.search(text)] == []


@pytest.mark.parametrize(
    ("sample", "kind", "side", "english_side"),
    [
        ("6X0-btp", "asta marginale", "ACQUISTIAMO", "WE BUY"),
        ("6X0-bot", "asta competitiva sul rendimento", "ACQUISTIAMO", "WE BUY"),
        ("6X0-supplementary", "collocamento supplementare", "ACQUISTIAMO", "WE BUY"),
        ("6X0-buyback", "riacquisto in asta competitiva", "VENDIAMO", "WE SELL"),
        ("6X0-exchange", "concambio in asta marginale", "ACQUISTIAMO", "WE BUY"),
        ("6G0-collection", "raccolta in asta competitiva", "PRESTIAMO", "WE LEND"),
        ("6G0-fixed", "raccolta a tasso fisso", "PRESTIAMO", "WE LEND"),
        ("6G0-investment", "impiego in asta competitiva", "PRENDIAMO A PRESTITO", "WE BORROW"),
    ],
)
def test_an_auction_has_a_whole_name_and_our_side(sample, kind, side, english_side):
    one = auction(sample)
    assert auction_text.side(one) == english_side
    assert auction_text.direction(one).startswith(english_side)
    languages.use("it")
    assert (auction_text.kind(one), auction_text.side(one)) == (kind, side)
    assert auction_text.direction(one).startswith(side)


def test_a_kind_that_no_agreement_has_goes_by_its_operation():
    assert auction_text.kind(replace(auction("6G0-fixed"), method=Method.SPANISH)) == "collection"


@pytest.mark.parametrize(
    ("sample", "name"),
    [
        ("6X0-btp", "Prezzo di aggiudicazione"),
        ("6X0-bot", "Rendimento marginale"),
        ("6G0-fixed", "Tasso di aggiudicazione"),
        ("6G0-investment", "Tasso marginale"),
    ],
)
def test_only_a_level_that_every_winner_deals_at_is_called_clearing(sample, name):
    languages.use("it")
    assert auction_text.clearing_name(auction(sample)) == name
