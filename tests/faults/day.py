"""One day: faults, then calm, results and contracts, with the desk judged all the way."""

from typing import NamedTuple

from desk.domain.book.contracts import YES
from desk.domain.core.auction import Operation
from desk.domain.core.errors import Refused
from desk.domain.core.times import after
from desk.rni import optes
from desk.rni.message import Message
from desk.simulator import closing
from desk.workflows.settling import contract_answers
from tests.faults import judge
from tests.faults.forgery import wrong_figures
from tests.faults.going_live import go_live
from tests.faults.losses import Losses
from tests.faults.network import read, type_of
from tests.faults.office import SEATS
from tests.faults.storm import Storm

STEPS = 25
_GOES_LIVE_ONE_DAY_IN = 10
_RESULTS, _CONTRACT = ("6X3", "6G3"), "6G7"


class Owed(NamedTuple):
    """A report that the desk has wrong or not at all, and the alarm that must say so."""

    report: Message
    alarm: str | None
    subject: str
    why: str


def _subject(report):
    return report.contract if isinstance(report, optes.Contract) else report.auction_id


class Day:
    def __init__(self, world, *, with_losses=True):
        self.world, self.office, self.tally = world, world.office, world.tally
        self.losses = Losses(world, are_on=with_losses)

    def play(self):
        """Gives a count of what was said and what was tried, by heading and name."""
        self._weather_the_storm()
        self._stop_the_faults()
        try:
            self._bid_once_more()
            replaced = self._hear_the_results()
            self._end_the_doubts()
            self._answer_the_contracts()
        except Refused as error:
            raise AssertionError(f"refused, with nothing failing: {error}") from error
        rung = judge.ringing(self.desk)
        judge.check_quiet(rung)
        for auction in replaced:
            judge.check_rings(rung, "replaced", auction, "a replaced result")
        judge.check_journal(self.world, self.desk, had_losses=self.losses.count)
        if self.world.seed % _GOES_LIVE_ONE_DAY_IN == 0:
            go_live(self.world)
        return self.tally

    def _weather_the_storm(self):
        storm = Storm(self.world, self.losses)
        self.world.network.calm = False
        for _ in range(STEPS):
            self._judge(storm.step())
            if desk := self.losses.step():
                self._judge(desk)

    def _judge(self, desk):
        """By what this seat's window would show."""
        world = self.world
        with desk.view() as view:
            self.losses.check_controls(desk, view)
            if view.away or self.office.has_records_waiting:
                return
            dossiers = desk.book.dossiers(view, list(world.auctions))
        for dossier in dossiers:
            if not world.network.has_notice_of(dossier.id):
                self.tally["during the faults", judge.check_holding(world, dossier)] += 1
                judge.check_terms(world, dossier)
                judge.check_result_agrees(dossier)

    def _stop_the_faults(self):
        self.world.tell("The faults stop, and the clocks are corrected")
        self.world.network.calm, self.office.skews[:] = True, [0] * SEATS
        self.office.free_disk()
        self.office.end_stalls()
        for landed in self.office.stalls.doubts:
            self.tally["commits of unknown outcome", "landed" if landed else "lost"] += 1
        for desk in self.losses.end():
            self._judge(desk)
        self.desk = self.world.chance.choice(self.office.seats)
        self.world.exchange_messages(self.desk)

    def _bid_once_more(self):
        """Not always, so that some doubts are left for the result to end."""
        world, desk = self.world, self.desk
        for auction in world.auctions:
            if not self._admits_us(auction) or world.chance.random() < 0.3:
                continue
            world.tell(f"One more bid in {auction}")
            world.ask_about_forms(desk, auction)
            position = world.dossiers(desk)[auction].position
            if position.locked or position.order_unknown or position.gap:  # it takes a form
                bids = world.send_form(desk, auction)
                world.ask_about_forms(desk, auction)
            else:
                bids = world.send_bids(desk, auction)
                world.exchange_messages(desk)
            dossier = world.dossiers(desk)[auction]
            judge.check_bid_stands(world, dossier, bids)
            judge.check_holding(world, dossier)
            self.tally["bids that stood after the faults", dossier.auction.operation] += 1

    def _admits_us(self, auction_id):
        world, auction = self.world, self.world.auctions[auction_id]
        if auction.operation is Operation.SUPPLEMENTARY:
            ordinary = closing.related(world.bank, auction, Operation.PLACEMENT)
            if not world.held(ordinary):  # securities art. 8
                return False
        return world.is_open(auction_id)

    def _hear_the_results(self):
        """What is wrong or missing must ring by the evening. Then the Bank sends it, right.

        Gives the auctions whose result was replaced.
        """
        world = self.world
        cutoffs = (world.listing(one).cutoff for one in world.auctions)
        world.clock.now = after(max(world.clock(), *cutoffs), 60)
        owed = self._falsify_a_report() if world.chance.random() < 0.4 else []
        world.exchange_messages(self.desk)
        world.clock.now = world.clock().replace(hour=17, minute=30)
        owed += self._lost_reports()
        rung = judge.ringing(self.desk) if owed else {}
        for report, alarm, subject, why in owed:
            if alarm:
                judge.check_rings(rung, alarm, subject, why)
                self.tally["alarms that rang when due", why] += 1
            world.post_again(report)
        world.exchange_messages(self.desk)
        return [one.subject for one in owed if one.alarm == "result"]

    def _falsify_a_report(self):
        world, bank = self.world, self.world.bank
        due = [one for one in bank.due() if type_of(one.text.encode()) in (*_RESULTS, _CONTRACT)]
        reports = [(one.name, read(one.text.encode())) for one in due]
        reports = [pair for pair in reports if pair[1].auction_id in world.auctions]
        if not reports:
            return []
        name, report = world.chance.choice(reports)
        auction = report.auction_id
        known = world.dossiers(self.desk)[auction].known
        wrong = wrong_figures(
            report, world.auctions[auction], world.held(auction), desk_knows=known
        )
        figure = world.chance.choice(list(wrong))
        world.tell(f"The Bank's {report.type} for {auction} is wrong: {figure}")
        bank.delivered(name)
        bank.post(report.model_copy(update=wrong[figure]))
        alarm = "contract-differs" if report.type == _CONTRACT else "result"
        return [Owed(report, alarm, _subject(report), f"wrong: {figure}")]

    def _lost_reports(self):
        world, lost = self.world, []
        come = set(map(_subject, world.posted(*_RESULTS, _CONTRACT, arrived=True)))
        for subject, report in {_subject(r): r for r in world.posted(*_RESULTS, _CONTRACT)}.items():
            auction = report.auction_id
            if subject in come:
                continue
            if report.type == _CONTRACT:  # only the result tells that one is owed
                alarm = "no-contract" if auction in come else None
                lost.append(Owed(report, alarm, auction, "missing: contract"))
            else:
                alarm = "no-result" if auction in world.auctions else None
                lost.append(Owed(report, alarm, auction, "missing: result"))
        return lost

    def _end_the_doubts(self):
        """By the result where it can, and by telephone where it cannot."""
        world = self.world
        results = {result.auction_id: result for result in world.posted(*_RESULTS)}
        for auction, dossier in world.dossiers(self.desk).items():
            self.tally["at the end of the day", judge.check_holding(world, dossier)] += 1
            judge.check_terms(world, dossier)
            judge.check_result_agrees(dossier)
            if auction in results:
                judge.check_doubt_ended(world, dossier, results[auction])
            if not dossier.known:
                why = "several applications explain it" if auction in results else "none is due"
                self.tally["unknown at the end, by result", why] += 1
                world.tell(f"A telephone call about {auction}")
                world.ask_about_forms(self.desk, auction)
                if not world.dossiers(self.desk)[auction].known:
                    world.telephone(self.desk, auction)
                said = judge.check_holding(world, world.dossiers(self.desk)[auction])
                assert said != "unknown", f"{auction}: a doubt remains after a telephone call"

    def _answer_the_contracts(self):
        if self.world.bank.state.contracts:
            for file in contract_answers.all_contracts(self.desk):
                if not file.is_settled:
                    contract_answers.send_answer(self.desk, file, YES)
            self.world.exchange_messages(self.desk)
