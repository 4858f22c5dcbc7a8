"""Each clause that the manual calls enforced is tied to a test of that."""

import ast

import pytest

from tests.support.samples import ROOT

_BID, _RULES = "bidding/test_bid.py", "bidding/test_rules.py"
_RECOVERY = "recovering/test_recovery.py"
ENFORCED = {
    "Securities 3.2": (_BID, "art_3_2_closes_some_auctions_to_other_dealers"),
    "Securities 5.1; Annex 2": (_BID, "what_leaves_is_the_sample_message"),
    "Securities 5.5": (_RULES, "faults_that_exclude_a_bid"),
    "Securities 10 to 12": (_RULES, "faults_that_exclude_a_bid"),
    "Securities 13": (_RULES, "art_13_rounds_each_type_its_own_way"),
    "Securities 15.2.c": (
        _RECOVERY,
        "securities_15_2_c_only_a_person_on_the_annex_10_list_that_day_signs",
    ),
    "Securities 15.2.d, 15.4, 15.5": (
        _RECOVERY,
        "securities_15_5_and_optes_14_3_the_last_form_in_time_stands",
    ),
    "Securities 15.3, 15.7": (_RECOVERY, "securities_15_3_and_optes_14_5_a_form_is_final"),
    "Securities 15.6": (_RECOVERY, "a_form_is_checked_by_the_same_rules_as_a_message"),
    "Securities 15.8": (
        _RECOVERY,
        "securities_15_8_an_extension_voids_the_form_loudly_until_a_new_one_goes",
    ),
    "Securities 24": (_BID, "faulty_bids_unknown_auctions_and_cancelled_tenders_are_refused"),
    "OPTES 5.1; Annex 2": (_BID, "what_leaves_is_the_sample_message"),
    "OPTES 5.5": (_RULES, "bids_without_errors_are_exactly_what_the_bank_reads"),
    "OPTES 6.3": (_BID, "faulty_bids_unknown_auctions_and_cancelled_tenders_are_refused"),
    "OPTES 8.6": ("bidding/test_guards.py", "optes_8_6_the_direct_debit_cap_counts_interest"),
    "OPTES 12, 13": (_RULES, "the_reference_cases"),
    "OPTES 14.1, 14.2": (_RECOVERY, "optes_14_1_consent_and_bids_by_telephone_come_first"),
    "OPTES 14.3 to 14.5, 15": (
        _RECOVERY,
        "optes_15_1_an_illegible_fax_voids_earlier_bids_but_not_a_later_one",
    ),
    "OPTES 14.8": (
        "recovering/test_delivery.py",
        "optes_14_8_only_a_scan_of_a_hand_signature_is_faxed",
    ),
}


def statuses():
    lines = (ROOT / "docs" / "back-office" / "clauses.md").read_text("utf-8").splitlines()
    table = [line.split("|") for line in lines if line.startswith("|")][2:]
    return [(cells[1].strip(), cells[3].strip()) for cells in table]


def test_the_enforced_clauses_are_those_that_have_a_test():
    assert {status for _, status in statuses()} == {"Enforced", "Reminded", "Left to the desk"}
    assert [clause for clause, status in statuses() if status == "Enforced"] == list(ENFORCED)


@pytest.mark.parametrize("clause", ENFORCED)
def test_the_test_of_an_enforced_clause_exists(clause):
    path, name = ENFORCED[clause]
    module = ast.parse((ROOT / "tests" / path).read_text("utf-8"))
    assert f"test_{name}" in [one.name for one in module.body if isinstance(one, ast.FunctionDef)]
