import sqlite3
from contextlib import closing

import pytest

from desk.domain.admin.people import Role
from desk.domain.core.errors import Refused
from desk.workflows.admin import configure, event_text, journal_search, keys, people
from desk.workflows.bidding import approvals, bid
from desk.workflows.bidding.approvals import ApprovalNeeded, Credentials
from desk.workflows.recovering import recovery
from desk.workflows.settling import contract_answers
from tests.support.recovery import DETAILS, SIGNER, prepare
from tests.support.samples import BTP, rows
from tests.support.team import PASSPHRASE, create_users

APPROVER = Credentials("approver", PASSPHRASE)


@pytest.fixture
def desk(equipped):
    equipped.reopen({"limits.approval_above": 50_000_000})
    equipped.deliver("6X0-btp", "6G7-bilateral")
    create_users(equipped.desk)
    return equipped.desk


def asked(desk, *texts):
    review = bid.review(desk, BTP, rows(*texts))
    return review, approvals.ask(desk, review.dossier, review.proposal, review.warnings)


def test_each_job_needs_its_role_and_a_sign_in(desk):
    jobs = {
        "trader": lambda: bid.review(desk, BTP, rows("96,52 5m")),
        "clerk": lambda: contract_answers.send_answer(
            desk, contract_answers.find_contract(desk, "4712"), "SI"
        ),
        "admin": lambda: configure.change_settings(desk, desk.settings),
    }
    for name, job in jobs.items():
        people.sign_in(desk, "APPROVER ", PASSPHRASE)
        with pytest.raises(Refused, match="approver lacks the role"):
            job()
        people.sign_in(desk, name, PASSPHRASE)
        job()
    people.sign_out(desk)
    desk.user = "trader"  # as a system account of the same name would be
    with pytest.raises(Refused, match="sign in first"):
        keys.send_key_test(desk, "optes")


def test_passphrases_are_stored_only_as_argon2id(desk, tmp_path):
    with desk.journal.read() as reader:
        assert reader.passphrase("admin").hash.startswith("$argon2id$v=19$m=65536")
    with pytest.raises(Refused):
        people.sign_in(desk, PASSPHRASE, "admin")
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert not [path for path in files if PASSPHRASE.encode() in path.read_bytes()]
    assert all(event_text.sentence(event) for event in journal_search.search(desk, ""))


def test_repeated_failures_are_slowed_more_and_more(desk, clock):
    for wait in (0, 0, 2, 4):
        with pytest.raises(Refused, match="is wrong"):
            people.sign_in(desk, "clerk", "a guess")
        if wait:
            with pytest.raises(Refused, match=f"again in {wait} s"):
                people.sign_in(desk, "clerk", PASSPHRASE)
        clock.advance(wait)
    people.sign_in(desk, "clerk", PASSPHRASE)
    assert desk.user == "clerk"


def test_a_hash_swapped_in_the_database_opens_nothing(desk):
    with closing(sqlite3.connect(desk.folder / "journal.sqlite")) as database, database:
        database.execute(
            "UPDATE passphrases SET hash = (SELECT hash FROM passphrases WHERE name = 'clerk')"
        )
    with pytest.raises(Refused, match="altered outside"):
        people.sign_in(desk, "admin", PASSPHRASE)


def test_the_last_administrator_stays_and_a_leaver_cannot_sign_in(desk):
    people.sign_in(desk, "admin", PASSPHRASE)
    with pytest.raises(Refused, match="must have an administrator"):
        people.save_person(desk, "admin", {Role.TRADER})
    people.save_person(desk, "clerk", set())
    with pytest.raises(Refused, match="is wrong"):
        people.sign_in(desk, "clerk", PASSPHRASE)


def test_a_user_changes_their_own_passphrase(desk):
    people.change_passphrase(desk, "clerk", PASSPHRASE, "another long one")
    people.sign_in(desk, "clerk", "another long one")
    assert desk.user == "clerk"


def test_above_the_amount_a_second_person_approves_once(desk, equipped):
    equipped.place(BTP, "96,52 50m")
    review, dossier = asked(desk, "96,52 51m")
    with pytest.raises(ApprovalNeeded):
        bid.send(desk, review)
    with pytest.raises(Refused, match="Nobody approves their own"):
        approvals.decide(desk, dossier, approve=True)
    with pytest.raises(Refused, match="lacks the role"):
        approvals.decide(desk, dossier, approve=True, by=Credentials("clerk", PASSPHRASE))
    approvals.decide(desk, dossier, approve=True, by=APPROVER)
    with pytest.raises(ApprovalNeeded):
        equipped.submit(BTP, "96,53 51m")
    bid.send(desk, review)
    assert (
        "Approved by approver"
        in journal_search.read_event(desk, journal_search.search(desk, "6X1")[0]).decoded
    )
    with pytest.raises(ApprovalNeeded):
        equipped.submit(BTP, "96,52 51m")


def test_any_edit_voids_the_approval_even_if_it_is_undone(desk):
    review, dossier = asked(desk, "96,52 51m")
    approvals.decide(desk, dossier, approve=True, by=APPROVER)
    for typed in ("96,52 510m", "96,52 51m"):
        bid.save_draft(desk, BTP, rows(typed))
    with pytest.raises(ApprovalNeeded):
        bid.send(desk, review)


def test_an_approver_approves_only_what_they_saw(desk):
    _, seen = asked(desk, "96,52 51m")
    asked(desk, "96,52 510m")
    with pytest.raises(Refused, match="since you looked"):
        approvals.decide(desk, seen, approve=True, by=APPROVER)


def test_a_form_needs_its_own_approval_and_no_override_while_the_journal_is_up(desk, equipped):
    approvals.decide(desk, asked(desk, "96,52 51m")[1], approve=True, by=APPROVER)
    with pytest.raises(ApprovalNeeded):
        prepare(desk, BTP, "96,52 51m")
    review = recovery.review_form(desk, BTP, rows("96,52 51m"))
    with pytest.raises(ApprovalNeeded):
        recovery.prepare_form(
            desk, review, SIGNER, DETAILS, approvals.Override("approver", "hurry")
        )
    dossier = approvals.ask(
        desk, review.dossier, review.proposal(SIGNER, review.dossier.consent), ()
    )
    approvals.decide(desk, dossier, approve=True, by=APPROVER)
    assert recovery.prepare_form(desk, review, SIGNER, DETAILS).unsigned.data


def test_with_users_a_seats_own_file_cannot_loosen_the_limits(desk, equipped):
    desk = equipped.reopen({"limits.approval_above": None})
    people.sign_in(desk, "trader", PASSPHRASE)
    with pytest.raises(ApprovalNeeded):
        equipped.submit(BTP, "96,52 51m")
    people.sign_in(desk, "admin", PASSPHRASE)
    lifted = configure.with_changes(desk.settings, {"limits.approval_above": None})
    configure.change_settings(desk, lifted)
    people.sign_in(desk, "trader", PASSPHRASE)
    assert equipped.submit(BTP, "96,52 51m")
