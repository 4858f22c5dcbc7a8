"""The journal going back in time, by an outside hand or our own restore, and the way back.

It has its own source of chance, so a seed's day without losses stays the day that it always was.
"""

from contextlib import suppress
from random import Random

from desk.domain.admin.people import Role
from desk.domain.core.errors import Refused
from desk.domain.core.tone import Tone
from desk.workflows.admin import people, repairing, safekeeping
from desk.workflows.watching.alarms import alarms
from desk.workflows.watching.monitor import Monitor
from tests.faults.office import LEAVER, SEATS

# The odds of each between two steps of the storm.
ODDS = {
    "dump": 0.06,
    "roll_back": 0.03,
    "empty": 0.008,
    "restore": 0.008,
    "switch_off": 0.06,
    "switch_on": 0.04,
    "take_roles_away": 0.03,
}
_REPAIR_ODDS = 0.4


class Losses:
    """Each action gives the seat to be judged next, if there is one."""

    def __init__(self, world, *, are_on):
        self.world, self.office = world, world.office
        self.chance, self._are_on = Random(f"losses {world.seed}"), are_on
        self.count = 0
        self._dumps = [self.office.dump("0")] if are_on else []
        self._is_empty = self._may_need_repair = self._was_restored = False
        self._saw_leaver_go = set()  # the names of seats

    def step(self):
        if not self._are_on:
            return None
        odds = ODDS | {"repair": _REPAIR_ODDS * self._may_need_repair}
        (name,) = self.chance.choices([*odds, None], [*odds.values(), 1 - sum(odds.values())])
        if name is None:
            return None
        number = self.chance.choice(self.office.switched_on)
        self.world.tell(f"  then, with seat {number}: {name}")
        try:
            getattr(self, name)(number)
        except Refused as error:
            self.world.tell(f"  {error}")
        return self.office.seats[self.chance.choice(self.office.switched_on)]

    def seat_in_place_of(self, number):
        on = self.office.switched_on
        return number if number in on else self.chance.choice(on)

    def end(self):
        """One repair must do, wherever it is allowed. Gives each seat as it is to be judged."""
        office = self.office
        if self._may_need_repair and not self._repair_somewhere():
            office.switched_off.clear()
            assert self._repair_somewhere(), "no seat can repair the journal"
        yield from (office.seats[number] for number in office.switched_on)
        office.switched_off.clear()
        for desk in self.chance.sample(office.seats, SEATS):
            assert not (away := desk.catch_up()), f"still away after a repair: {away}"
            yield desk

    def check_controls(self, desk, view):
        policy = view.policy
        if view.away and not view.as_of and not self.count:
            return  # it has never seen the journal
        assert policy.people or view.away, "a new journal was begun, with no users"
        if not policy.grants(LEAVER, Role.TRADER) and policy.people:
            self._saw_leaver_go.add(desk.seat)
        elif not self._was_restored:
            assert desk.seat not in self._saw_leaver_go, "roles that were taken away are back"

    def dump(self, _):
        if not self._is_empty:
            self._dumps.append(self.office.dump(str(len(self._dumps))))

    def roll_back(self, number):
        self._lose("rollbacks", number, self.office.roll_back, self.chance.choice(self._dumps))
        self._is_empty = False

    def empty(self, number):
        deleting = self.chance.random() < 0.5
        self._lose("emptied", number, lambda _: self.office.empty(deleting=deleting), None)
        self._is_empty = True

    def restore(self, number):
        """Ours, which takes the users back to the backup's, as it says."""
        safekeeping.restore(self.office.seats[number], self.chance.choice(self._dumps))
        self.count += 1
        self._is_empty = self._may_need_repair = False
        self._was_restored = True
        self.world.tally["losses", "restores"] += 1

    def repair(self, number):
        repaired = repairing.repair(self.office.seats[number])
        self._is_empty = self._may_need_repair = False
        self.world.tally["repairs", "with a seat awaited" if repaired.awaited else "whole"] += 1

    def switch_off(self, number):
        if len(self.office.switched_on) > 1:
            self.office.switched_off.add(number)

    def switch_on(self, _):
        for number in sorted(self.office.switched_off):
            self.office.restart(number)
            self.office.seats[number].catch_up()
        self.office.switched_off.clear()

    def take_roles_away(self, number):
        people.save_person(self.office.seats[number], LEAVER, set())

    def _lose(self, kind, number, hand, dump):
        """No seat, one or all are cut off from the journal at the time."""
        office, away = self.office, self.chance.choice([[], [], [number], range(SEATS)])
        office.stalls.seats |= set(away)
        hand(dump)
        self.count += 1
        self._may_need_repair = True
        self.world.tally["losses", f"{kind}, seats away: {len(away)}"] += 1
        if dump is None:
            self._check_it_rings(self.chance.choice(office.switched_on))

    def _check_it_rings(self, number):
        """As a monitoring job would find it."""
        self.office.restart(number)
        (monitor := Monitor(desk := self.office.seats[number])).watch_journal()
        rung = alarms(monitor.overview, monitor.health, desk.settings, desk.clock())
        is_red = any(one.key.startswith("journal") and one.tone is Tone.BAD for one in rung)
        assert is_red, "no alarm for a journal that has lost events"

    def _repair_somewhere(self):
        on = self.office.switched_on
        for number in self.chance.sample(on, len(on)):
            self.world.tell(f"A repair at seat {number}")
            with suppress(Refused):
                self.repair(number)
                return True
        return False
