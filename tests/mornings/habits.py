"""What a seed makes everybody do. Each step is plain data, so that a morning can be replayed.

A step names who takes it, a method of `Trader` or of `Outside`, and that method's arguments.
"""

from tests.mornings.plan import ROWS

_STEPS = (25, 40)
_MILLIONS = (10, 20, 30, 40, 50, 60)
_ANSWERS = {
    "acknowledge": 16,
    "repeat": 1,
    "return": 3,
    "misnumber": 1,
    "garble": 1,
    "keep silent": 1,
    "lose": 2,
}
_BAD_LINK = {"acknowledge": 1, "keep silent": 2, "lose": 2}


def steps(morning, chance):
    habits = Habits(morning, chance)
    wanted = chance.randint(*_STEPS)
    yield from habits.opening()
    while len(morning.steps) < wanted:
        yield from habits.next_steps()
    yield from habits.ending()


class Habits:
    def __init__(self, morning, chance):
        self._morning, self._chance = morning, chance
        self._who = chance.choice(list(morning.traders))
        self._line = 0
        # A morning leans towards some things, so that rare sequences of them are reached.
        self._leaning = {name: chance.choice((0.3, 1, 1, 3)) for name in _TOPICS}
        self._answers = chance.choice((_ANSWERS, _ANSWERS, _ANSWERS, _BAD_LINK))
        if self._answers is _BAD_LINK:
            self._leaning |= {"sending": 3, "pasting": 3}

    def opening(self):
        for number in range(len(self._morning.lines)):
            if self._chance.random() < 0.6:
                yield self._who, "set_reference", number, self._quote(number, 0)
        if self._chance.random() < 0.8:
            yield self._who, "paste", self._sheet()

    def ending(self):
        """Whatever went before, somebody can still bid by keyboard."""
        if self._chance.random() < 0.4:
            yield "outside", "answer", self._pick(self._answers)
            yield "outside", "cut_off"
        else:
            yield self._who, "bid_once_more"

    def next_steps(self):
        chance, morning = self._chance, self._morning
        if chance.random() < 0.2:
            self._who = self._other
        if chance.random() < 0.35:
            self._line = chance.randrange(len(morning.lines))
        if morning.bank.in_flight and chance.random() < 0.45:
            which = chance.choice(("all", "all", "oldest", "newest"))
            return [("outside", "answer", self._pick(self._answers), which)]
        if morning.shared.forms and chance.random() < 0.15:
            return [] if morning.traders[self._who].screen.dialog else self._recovering()
        if dialog := morning.traders[self._who].screen.dialog:
            return self._meanwhile() if chance.random() < 0.3 else self._in_dialog(dialog)
        weights = {name: odds * self._leaning[name] for name, odds in _TOPICS.items()}
        return getattr(self, f"_{self._pick(weights)}")()

    @property
    def _other(self):
        return next(user for user in self._morning.traders if user != self._who)

    def _in_dialog(self, dialog):
        choices = {"send": 10, "escape": 1, "accept": 1}
        screen = self._morning.traders[self._who].screen
        if dialog == "review" and not screen.listing().bids:
            choices = {"send": 1, "escape": 6}
        if dialog == "guide":
            choices = {"go_on": 14, "escape": 1.5, "discard": 1, "restart": 0.7}
            step = screen.guide_step
            if step == "call" and self._morning.shared.forms:
                choices |= {"resume": 25, "discard": 8}
            elif step in ("call", "form") and not (screen.ticked_lines() or screen.listing().bids):
                choices["escape"] = 50
            elif step == "send" and not screen.papers_going():
                choices["escape"] = 20
            if step == "record" and self._chance.random() < 0.25:
                return [(self._who, "go_on", "late")]
        if screen.awaits_approval and not screen.is_approved:
            ask = [(self._who, "ask"), (self._other, "open_request")]
            go = (self._who, "send" if dialog == "review" else "go_on")
            return self._chance.choice(
                (
                    [(self._who, "approve_here")],
                    [(self._who, "approve_here"), go],
                    [(self._who, "approve_here"), go],
                    [*ask, (self._other, "approve"), go],
                    [*ask, *self._orders(), (self._other, "approve")],
                    [(self._who, self._pick(choices))],
                )
            )
        return [(self._who, "approve" if dialog == "approval" else self._pick(choices))]

    def _meanwhile(self):
        """A dialog stays open while others act, and its window may not have seen that yet."""
        other, wished = self._other, self._morning.traders[self._who].dialogs.wish
        at_stake = [*self._morning.shared.forms] or (
            wished.lines if wished else self._morning.lines
        )
        line = self._line = self._morning.lines.index(self._chance.choice(at_stake))
        elsewhere = self._chance.randrange(len(self._morning.lines))
        acts = self._chance.choice(
            (
                [(other, "review", "withdraw", line), (other, "send")],
                [
                    self._bid(other, elsewhere),
                    (other, "review", "line", elsewhere),
                    (other, "send"),
                ],
                [self._bid(other, line), (other, "review", "line", line), (other, "send")],
                [self._bid(other, line)],
                [(other, "hold", line)],
                self._orders(),
                [("outside", "wait", 15)],
                [("outside", "answer", "acknowledge")],
            )
        )
        return [(self._who, "fall_behind"), *acts] if self._chance.random() < 0.4 else acts

    def _typing(self):
        chance, who, number = self._chance, self._who, self._line
        line, row = self._morning.lines[number], self._row(who, number)
        distance = f"{chance.randint(-6, 6):+}"
        rate = f"{3 + chance.randint(0, 99) / 100:.2f}"
        return chance.choice(
            (
                [self._bid(who, number)],
                [self._bid(who, number)],
                [(who, "type_amount", number, max(row - 1, 0), chance.choice(_MILLIONS))],
                [(who, "type_bid", number, row, "r" * line.is_bot + distance, 20)],
                [(who, "type_bid", number, row, distance, 30)],
                [(who, "type_yield", number, row, rate), (who, "type_amount", number, row, 10)],
            )
        )

    def _pasting(self):
        if self._chance.random() < 0.3:
            return [(self._who, "paste_bare", self._line, self._bids(self._line))]
        return [(self._who, "paste", self._sheet())]

    def _workbook(self):
        save, take = ("outside", "save", self._sheet()), (self._who, "take_workbook")
        if not self._morning.traders[self._who].mind.is_linked:
            return [save, (self._who, "link"), take]
        return self._chance.choice(([save], [save, take], [take]))

    def _moving(self):
        chance, who, line = self._chance, self._who, self._line
        ticks = chance.choice((-1, 1))
        level = self._quote(line, chance.choice((-3, -2, 2, 3, 0)), slip=chance.random() < 0.3)
        moves = (
            (who, "move_round", ticks),
            (who, "move_line", line, ticks),
            (who, "move_row", line, chance.randrange(2), ticks),
            (who, "set_reference", line, level),
        )
        return [chance.choice(moves)]

    def _undoing(self):
        return [(self._who, "undo")] * self._chance.choice((1, 1, 2, 3))

    def _controlling(self):
        action = self._pick({"hold": 5, "clear": 1, "take_standing": 1, "take_theirs": 1})
        return [(self._who, action, self._line)]

    def _sending(self):
        kind = ("line", self._line) if self._chance.random() < 0.3 else ("round",)
        return [*self._something_new(), (self._who, "review", *kind)]

    def _something_new(self):
        """Mostly, a trader who has nothing to send first changes something."""
        mind = self._morning.traders[self._who].mind
        is_idle = all(
            mind.is_out(line) or draft.bids in ((), tuple(sorted(mind.last_sent(line))))
            for line, draft in mind.drafts.items()
        )
        if is_idle and self._chance.random() < 0.8:
            return self._chance.choice((self._moving, self._pasting, self._typing))()
        return []

    def _withdrawing(self):
        sent = [self._morning.bank.may_hold(line)[-1] for line in self._morning.lines]
        if not any(sent):
            return self._sending()
        self._line = self._chance.choice([number for number, bids in enumerate(sent) if bids])
        if self._chance.random() < 0.25:
            return [(self._who, "review", "withdraw all")]
        return [(self._who, "review", "withdraw", self._line)]

    def _orders(self):
        chance, number = self._chance, self._line
        reference = chance.choice("ABCD")
        if (self._morning.lines[number], reference) in self._morning.shared.orders and (
            chance.random() < 0.5
        ):
            return [("outside", "cancel", number, reference)]
        limit = self._quote(number, chance.randint(-4, 4))
        return [("outside", "order", number, reference, limit, chance.choice(_MILLIONS))]

    def _packing(self):
        pack = self._chance.choice((("pack_line", self._line), ("pack_round",)))
        return [*self._orders(), (self._who, *pack)]

    def _recovering(self):
        """Silence is the usual reason, and then the bids are those that were sent."""
        if self._morning.shared.forms:
            return [(self._who, "recover")]
        going_on = [(self._who, "go_on")] * self._chance.choice((0, 1, 2, 3))
        first = [("outside", "wait", 15)] if self._morning.bank.in_flight else self._something_new()
        return [*first, (self._who, "recover"), *going_on]

    def _restarting(self):
        return [(self._who, "restart")]

    def _ticket(self):
        return [(self._who, "open_ticket", self._line)]

    def _lagging(self):
        """One seat acts, and then the other, on what it saw before that."""
        if self._chance.random() < 0.3:
            return [("outside", "wait", 15)]
        acts = (self._typing, self._moving, self._controlling, self._sending, self._withdrawing)
        steps = [(self._other, "fall_behind"), *self._chance.choice(acts)(), (self._who, "send")]
        self._who = self._other
        return steps

    def _hurrying(self):
        edit = self._chance.choice((self._typing, self._typing, self._moving, self._pasting))()[0]
        then = [
            ("review", "round"),
            ("review", "round"),
            ("move_round", 1),
            ("undo",),
            ("recover",),
        ]
        if edit[1] != "set_reference":  # which counts only once it is entered or acted on
            then.append(("restart",))
        return [(self._who, "hurry", edit[1:], self._chance.choice(then))]

    def _row(self, who, number):
        """One that is in use, or the first free one."""
        rows = self._morning.traders[who].mind.drafts[self._morning.lines[number]].rows
        return self._chance.randint(0, min(sum(any(row) for row in rows), ROWS - 2))

    def _bid(self, who, number):
        quote = self._quote(number, self._chance.randint(-8, 8))
        millions = self._chance.choice(_MILLIONS)
        return who, "type_bid", number, self._row(who, number), quote, millions

    def _quote(self, number, ticks, *, slip=False):
        line = self._morning.lines[number]
        return str(line.level + ticks * line.tick + slip)

    def _bids(self, number):
        ticks = sorted(self._chance.sample(range(-6, 7), self._chance.randint(1, 3)), reverse=True)
        return ", ".join(
            f"{self._quote(number, n)} {self._chance.choice(_MILLIONS)}" for n in ticks
        )

    def _sheet(self):
        numbers = range(len(self._morning.lines))
        named = [number for number in numbers if self._chance.random() < 0.7] or [self._line]
        return {number: self._bids(number) for number in named}

    def _pick(self, weights):
        return self._chance.choices(list(weights), list(weights.values()))[0]


_TOPICS = {
    "typing": 14,
    "pasting": 4,
    "workbook": 4,
    "moving": 11,
    "undoing": 6,
    "controlling": 6,
    "sending": 22,
    "withdrawing": 7,
    "packing": 5,
    "recovering": 6,
    "restarting": 3,
    "ticket": 4,
    "lagging": 6,
    "hurrying": 6,
}
