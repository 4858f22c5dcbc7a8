"""What must hold of everything that leaves, and of every dialog that leads there."""

from decimal import Decimal

from tests.mornings import wording
from tests.mornings.meaning import Form, passes, total, worst_case
from tests.mornings.rules import AS_SHOWN, KEYBOARD, LIMITS, MEANT, TOUCHED, TRUE, WARNED, require

_BIG_FIGURE = Decimal("0.8")


class Checks:
    def __init__(self, morning):
        self._morning, self._plan = morning, morning.plan
        self._bank, self._shared = morning.bank, morning.shared

    def nothing_left_unasked(self):
        left = self._bank.collect()
        require(not left, AS_SHOWN, f"These left with no key to send them: {_told(left)}.")

    def sending(self, trader, shown, press):
        """`press` gives the key that sends what is `shown`. Says whether anything left."""
        wish, stakes = trader.dialogs.wish, self.stakes()
        faults = {line: self._why_not(trader, line, bids) for line, bids in shown.bids.items()}
        must_go = not trader.is_behind and shown.bids and self._is_clear(trader, shown.bids)
        press()
        left = self._bank.collect()
        if not left:
            said = trader.screen.words() if trader.screen.dialog else ""
            require(not must_go, KEYBOARD, f"Nothing stands in the way, and nothing left: {said}")
            return False
        gone = {one.line: one.bids for one in left}
        is_alike = gone == shown.bids and len(left) == len(gone)
        require(is_alike, AS_SHOWN, f"{_told(left)} left, for {wording.of_bids(shown.bids)}.")
        for line, fault in faults.items():
            require(not fault, TOUCHED, f"{line.name} left, though {fault}.")
        if not wish.withdraws:
            self._within_limits(trader, gone, stakes)
        for one in left:
            trader.count("left", "messages" if one.bids else "withdrawals")
            if wish.is_alone:
                trader.mind.release(one.line)
        trader.count("left", "alone", wish.is_alone)
        return True

    def making(self, trader, shown, press):
        """A form counts from when it is made."""
        stakes = self.stakes()
        faults = {line: self._why_not(trader, line, bids) for line, bids in shown.bids.items()}
        must_go = not trader.is_behind and shown.bids and self._is_clear(trader, shown.bids)
        press()
        if trader.screen.guide_step == "form":
            require(not must_go, KEYBOARD, f"No form is made: {trader.screen.words()}")
            trader.count("refused", "at the making of a form")
            return
        for line, fault in faults.items():
            require(not fault, TOUCHED, f"A form was made for {line.name}, though {fault}.")
        self._within_limits(trader, shown.bids, stakes, are_forms=True)
        made = {x: Form(bids, len(self._bank.departures[x])) for x, bids in shown.bids.items()}
        self._shared.forms |= made
        trader.dialogs.in_hand = made
        trader.count("forms", "made", len(made))

    def mailing(self, trader, going, press):
        """`going` are the lines whose forms the guide shows as signed and about to leave."""
        in_hand, screen = trader.dialogs.in_hand, trader.screen
        faults = {line: self._why_not_mailed(trader, line) for line in going}
        must_go = (
            not trader.is_behind and going and (screen.is_approved or not screen.awaits_approval)
        )
        press()
        left = self._bank.collect()
        require(left or not must_go, KEYBOARD, f"No form left: {screen.words()}")
        trader.count("refused", "at the mailing of a form", bool(going) and not left)
        for one in left:
            is_shown = one.is_form and one.line in going and one.bids == in_hand[one.line].bids
            require(is_shown, AS_SHOWN, f"The form {_told([one])} is not one that was shown.")
            fault = faults[one.line]
            require(not fault, TOUCHED, f"The form for {one.line.name} left, though {fault}.")
            self._shared.forms.pop(one.line).departure = one
            trader.count("left", "forms")

    def dialog(self, trader):
        """Of a window that is up to date."""
        screen, kind = trader.screen, trader.screen.dialog
        if kind == "review":
            shown = screen.listing()
            self._lines_are_those_meant(trader, shown)
            self._worst_cases_are_live(shown)
            self._slips_are_warned_of(trader, shown)
        elif kind == "guide":
            self._guide_is_live(trader)
        elif kind == "approval" and screen.can_approve:
            self._worst_cases_are_live(screen.listing())

    def refusal(self, trader, words):
        """A key for a dialog opened none."""
        wish = trader.dialogs.wish
        owed = [line.name for line in wish.lines if self._must_go(trader, line)]
        require(not owed, KEYBOARD, f"No dialog opens for {', '.join(owed)}. It says {words!r}.")

    def _guide_is_live(self, trader):
        screen, step = trader.screen, trader.screen.guide_step
        if step == "call":
            for line in screen.ticked_lines():
                fault = self._why_not(trader, line, trader.mind.drafts[line].bids)
                require(not fault, TOUCHED, f"{line.name} is ticked for a form, though {fault}.")
            made = self._shared.forms.keys() & trader.dialogs.wish.lines
            is_offered = set(screen.made_forms()) == made
            require(
                is_offered,
                TRUE,
                f"{len(made)} forms are made, and the guide says: {screen.words()}",
            )
        elif step == "form":
            shown = screen.listing()
            self._lines_are_those_meant(trader, shown)
            self._worst_cases_are_live(shown)
            self._slips_are_warned_of(trader, shown)
        elif step == "send":
            for line in screen.papers_going():
                fault = self._why_not_mailed(trader, line)
                require(
                    not fault, TOUCHED, f"The form for {line.name} would leave, though {fault}."
                )

    def _why_not_mailed(self, trader, line):
        form, wish = trader.dialogs.in_hand.get(line), trader.dialogs.wish
        if form is None or form is not self._shared.forms.get(line):
            return "it has been discarded, replaced or sent"
        if form.seen != len(self._bank.departures[line]):
            return "something else has left for the line since it was made"
        if self._bank.known_to_hold(line) == form.bids != wish.stood[line]:
            return "these very bids have been acknowledged since"
        return "it is on hold" if line in trader.mind.held and not wish.is_alone else ""

    def _lines_are_those_meant(self, trader, shown):
        wish = trader.dialogs.wish
        for line in self._plan.lines:
            if line not in shown.bids:
                is_owed = not wish.is_form and line in wish.lines and self._must_go(trader, line)
                require(not is_owed, KEYBOARD, f"{line.name} is left out: {shown.words}")
                continue
            fault = self._why_not(trader, line, shown.bids[line])
            require(not fault, TOUCHED, f"{line.name} would leave, though {fault}.")
            draft, bids = trader.mind.drafts[line], shown.bids[line]
            is_meant = not bids if wish.withdraws else draft.is_whole and bids == draft.bids
            require(
                is_meant,
                MEANT,
                f"{wording.of_bids({line: bids})} is shown for {wording.of_rows(draft.rows)}.",
            )

    def _why_not(self, trader, line, bids):
        """Why these bids may not leave, whatever the review shows."""
        wish, gone = trader.dialogs.wish, self._bank.departures[line]
        if line not in wish.lines:
            return "it was not asked for"
        if self._bank.is_locked(line) and not wish.is_form:
            return "a form has locked it"
        if wish.is_form and self._bank.known_to_hold(line) == bids != wish.stood[line]:
            return "these very bids have been acknowledged since"
        if wish.is_alone or wish.withdraws:
            return ""
        if line in trader.mind.held:
            return "it is on hold"
        if since := trader.mind.drafts[line].since_touched(gone):
            return f"nobody has touched it since it was {since}"
        return "these very bids stand" if self._bank.known_to_hold(line) == bids else ""

    def _must_go(self, trader, line):
        """Where nothing that the desk has laid down could keep it out."""
        wish, bank, draft = trader.dialogs.wish, self._bank, trader.mind.drafts[line]
        if bank.is_locked(line) or line in self._shared.forms:
            return False
        if wish.withdraws:
            return bool(bank.may_hold(line)[-1])
        if draft.is_blank or not draft.is_whole or self._why_not(trader, line, draft.bids):
            return False
        return draft.bids not in bank.may_hold(line)[-1:] and self._has_room(trader, line)

    def _has_room(self, trader, line):
        drafts, wish = trader.mind.drafts, trader.dialogs.wish
        stakes = self.stakes(generous=True)
        most = stakes | {one: max(stakes[one], total(drafts[one].bids)) for one in wish.lines}
        return not (
            passes(total(drafts[line].bids), self._plan.line_ceiling)
            or passes(sum(most.values()), self._plan.day_ceiling)
        )

    def _is_clear(self, trader, bids):
        """Whether a review that is up to date, with its warnings accepted, has to send."""
        stakes = self.stakes(generous=True)
        after = stakes | {line: max(stakes[line], total(some)) for line, some in bids.items()}
        is_small = not passes(sum(after.values()), self._plan.threshold)
        return is_small or trader.dialogs.wish.withdraws or trader.dialogs.is_just_approved

    def stakes(self, *, generous=False):
        """The most that the Bank may hold in each line, or would on a form that has been made.

        A form that is out of date can never leave, so the desk may count it or not.
        """
        gone = self._bank.departures
        forms = {x: f for x, f in self._shared.forms.items() if generous or f.seen == len(gone[x])}
        return {
            line: max(map(total, [*self._bank.may_hold(line), forms.get(line, Form()).bids]))
            for line in self._plan.lines
        }

    def _within_limits(self, trader, bids, stakes, *, are_forms=False):
        plan, asked = self._plan, {line: total(some) for line, some in bids.items()}
        grows = any(euros > stakes[line] for line, euros in asked.items())
        # A form that cuts a line frees nothing until it has left.
        held = {x: max(map(total, self._bank.may_hold(x))) if are_forms else 0 for x in asked}
        whole = sum((stakes | {x: max(euros, held[x]) for x, euros in asked.items()}).values())
        for line, euros in asked.items():
            said = f"{line.name} went for {euros:,}, over its ceiling."
            require(not passes(euros, plan.line_ceiling), LIMITS, said)
        said = f"The day came to {whole:,}, over its ceiling."
        require(not (grows and passes(whole, plan.day_ceiling)), LIMITS, said)
        if passes(whole if grows else sum(asked.values()), plan.threshold):
            # Whoever approved a colleague's request may send it: two people have still seen it.
            behind = {trader.user, *(who for who, some in self._shared.requests if some == bids)}
            given = [x for x in self._shared.approvals if behind - {x[0]} and x[1] == bids]
            require(given, LIMITS, f"The round came to {whole:,} with no approver.")
            self._shared.approvals.remove(given[0])
            trader.count("approvals", "used")

    def _worst_cases_are_live(self, shown):
        for line, bids in shown.bids.items():
            if bids and (orders := self._shared.orders_in(line)):
                worst = worst_case(line, orders, bids)
                said = f"{line.name} is long {worst:,} at worst, and we are told: {shown.words}"
                require(worst in wording.worst_cases(shown.words), TRUE, said)
                self._morning.tally["checked", "worst cases"] += 1

    def _slips_are_warned_of(self, trader, shown):
        warnings = "\n".join(shown.warnings)
        for line, bids in shown.bids.items():
            for name, sentences in self._slips(trader, line, bids) if bids else ():
                is_said = any(wording.says(warnings, sentence) for sentence in sentences)
                require(is_said, WARNED, f"{line.name} has {name}, and is warned: {warnings!r}")
                trader.count("warnings", f"seen for {name}")

    def _slips(self, trader, line, bids):
        """Each, with the sentences that could warn of it."""
        standing, mind = self._bank.known_to_hold(line), trader.mind
        if standing and any(
            min(abs(new - old) for old, _ in standing) >= _BIG_FIGURE for new, _ in bids
        ):
            yield "a jump from what stands", wording.JUMPS
        packed, worst = mind.drafts[line].worst_case, worst_case(line, mind.orders[line], bids)
        if packed is not None and abs(worst) > abs(packed):
            yield "a worst case that has grown", [wording.GROWN]
        if mind.is_linked and line in mind.workbook_offers():
            yield "a workbook that has changed", [wording.WORKBOOK]


def _told(departures):
    return wording.of_bids({one.line: one.bids for one in departures})
