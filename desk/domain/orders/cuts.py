"""The cheapest places to cut a sorted list of levels into runs, exactly, in about linear time.

A run's "moved" is a straight line in one figure of its end, so the best start for each end is
read off a lower envelope of lines. Its top-up takes one of two forms:

- A run that reaches the minimum needs the top-up of all the levels up to its end, less that of
  the levels before its start, and one step more if that is negative. A Fenwick tree of envelopes
  finds the best of the starts that need no such step.
- A shorter run needs whatever it lacks. Its starts lie in a window that slides with the end.
"""

from bisect import bisect_left
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

TOP_UP_TICKS = 10  # what a euro of top-up costs, unless the desk sets another figure


class Level(NamedTuple):
    tick: int  # rising, from the most competitive
    amount: int
    riding: int = 0  # it counts towards the bid's size, and is never "moved"


class Cutting(NamedTuple):
    moved: int
    ends: tuple[int, ...]  # of each run


_Line = tuple[int, int, int]  # a slope, a height, and the place at which the run starts
_Best = dict[int, tuple[int, int]]  # by end: the least cost so far, and the last run's start


class _Envelope(deque[_Line]):
    """Lines come with falling slopes, and are asked about at rising points."""

    def add(self, new: _Line) -> None:
        new_slope, new_height, _ = new
        if self and self[-1][0] == new_slope:
            if self[-1][1] <= new_height:
                return
            self.pop()
        while len(self) > 1:
            (slope, height, _), (last_slope, last_height, _) = self[-2], self[-1]
            crossing = (new_height - height) * (slope - last_slope)
            if crossing > (last_height - height) * (slope - new_slope):
                break
            self.pop()
        self.append(new)

    def lowest(self, x: int) -> tuple[int, int]:
        while len(self) > 1 and (self[1][0] - self[0][0]) * x < self[0][1] - self[1][1]:
            self.popleft()
        slope, height, start = self[0]
        return slope * x + height, start


class _Runs:
    """The cost of every run. Costs are scaled, so that a tie goes to the smaller top-up."""

    def __init__(
        self, levels: Sequence[Level], least: int, step: int, price: int, within: bool
    ) -> None:
        scale = least * len(levels) + 1  # more than any top-up
        self._least, self._step, self._price = least, step, price * scale + 1
        self._scale, ticks = scale, [level.tick for level in levels]
        amounts = [0, *accumulate(level.amount * scale for level in levels)]
        moments = [0, *accumulate(level.amount * level.tick * scale for level in levels)]
        self._sizes = [0, *accumulate(level.amount + level.riding for level in levels)]
        self._top_ups = [-size % step for size in self._sizes]
        ranks = {one: rank for rank, one in enumerate(sorted(set(self._top_ups)), 1)}
        self._ranks = [ranks[one] for one in self._top_ups]
        # A run's "moved" is slopes[start] * points[end] + heights[start] + rests[end].
        if within:
            self._slopes, self._heights = [-one for one in amounts], moments
            self._points = [0, *ticks]
            self._rests = [x * a - m for x, a, m in zip([0, *ticks], amounts, moments, strict=True)]
        else:
            self._slopes, self._points, self._rests = [-tick for tick in ticks], amounts, moments
            self._heights = [t * a - m for t, a, m in zip(ticks, amounts, moments, strict=False)]

    def moved(self, start: int, end: int) -> int:
        line = self._slopes[start] * self._points[end] + self._heights[start]
        return (line + self._rests[end]) // self._scale

    def cost(self, start: int, end: int) -> int:
        size = self._sizes[end] - self._sizes[start]
        top_up = max(self._least - size, -size % self._step)
        return self.moved(start, end) * self._scale + top_up * self._price

    def extended(self, before: _Best, bound: int) -> _Best:
        """With one run more. Whatever already costs `bound` is dropped."""
        starts, sizes = sorted(before), self._sizes
        ends = range(starts[0] + 1, len(sizes) - 1)
        # For each end, how many of the starts give a run that reaches the minimum.
        firsts, slack = [sizes[start] for start in starts], self._least - self._step
        reaching = [bisect_left(firsts, sizes[end] - slack) for end in ends]
        best = dict(self._full_runs(before, starts, ends, reaching, bound))
        for end, (value, start) in self._short_runs(before, starts, ends, reaching):
            cost = value + self._rests[end] + (self._least - sizes[end]) * self._price
            if cost < (best[end][0] if end in best else bound):
                best[end] = cost, start
        return best

    def _full_runs(
        self, before: _Best, starts: list[int], ends: range, reaching: list[int], bound: int
    ) -> Iterator[tuple[int, tuple[int, int]]]:
        ranks, top_ups, price = self._ranks, self._top_ups, self._price
        every, added = _Envelope(), 0
        # Each node's lines wait until it is asked, and most nodes seldom are.
        tree = [(_Envelope(), list[_Line]()) for _ in range(max(ranks) + 1)]
        for end, count in zip(ends, reaching, strict=True):
            for start in starts[added:count]:
                height = before[start][0] + self._heights[start] - top_ups[start] * price
                line, node = (self._slopes[start], height, start), ranks[start]
                every.add(line)
                while node < len(tree):
                    tree[node][1].append(line)
                    node += node & -node
            if not (added := count):
                continue
            x, node, rest = self._points[end], ranks[end], self._rests[end] + top_ups[end] * price
            found = every.lowest(x)
            if ranks[found[1]] > node and found[0] + rest < bound:
                found = found[0] + self._step * price, found[1]
                while node:
                    envelope, waiting = tree[node]
                    for line in waiting:
                        envelope.add(line)
                    waiting.clear()
                    if envelope:
                        found = min(found, envelope.lowest(x))
                    node -= node & -node
            if found[0] + rest < bound:
                yield end, (found[0] + rest, found[1])

    def _short_runs(
        self, before: _Best, starts: list[int], ends: range, reaching: list[int]
    ) -> Iterator[tuple[int, tuple[int, int]]]:
        """Windows that share a start are split there. Each half then only grows, one backwards."""

        def line(place: int, sign: int) -> _Line:
            start = starts[place]
            height = before[start][0] + self._heights[start] + self._sizes[start] * self._price
            return sign * self._slopes[start], height, start

        groups: dict[int, list[tuple[int, int, int]]] = {}
        split = 0
        for end, low in zip(ends, reaching, strict=True):
            if low < len(starts) and starts[low] < end:
                high = bisect_left(starts, end, low)
                split = split if low < split else high
                groups.setdefault(split, []).append((end, low, high))
        for split, windows in groups.items():
            envelope, reached = _Envelope(), split
            for end, _, high in windows[1:]:
                for place in range(reached, high):
                    envelope.add(line(place, 1))
                if (reached := high) > split:
                    yield end, envelope.lowest(self._points[end])
            envelope, reached = _Envelope(), split
            for end, low, _ in reversed(windows):
                for place in reversed(range(low, reached)):
                    envelope.add(line(place, -1))
                reached = low
                yield end, envelope.lowest(-self._points[end])


def best_cuttings(
    levels: Sequence[Level],
    most: int,
    minimum: int,
    step: int,
    *,
    within: bool,
    top_up_ticks: int = TOP_UP_TICKS,
) -> Iterator[Cutting]:
    """For one run, two, and so on up to `most`: the cheapest, if fewer runs cost more."""
    runs = _Runs(levels, max(-(-minimum // step), 1) * step, step, top_up_ticks, within)
    last = len(levels)
    bound = runs.cost(0, last)
    yield Cutting(runs.moved(0, last), (last,))
    layers: list[_Best] = []
    for _ in range(1, most):
        if layers:
            layer = runs.extended(layers[-1], bound)
        else:
            layer = {
                end: (cost, 0) for end in range(1, last) if (cost := runs.cost(0, end)) < bound
            }
        if not layer:
            return
        layers.append(layer)
        cost, start = min((so_far + runs.cost(at, last), at) for at, (so_far, _) in layer.items())
        if cost < bound:
            bound, cuts = cost, [last, start]
            for one in reversed(layers):
                cuts.append(one[cuts[-1]][1])
            cuts.reverse()
            yield Cutting(sum(map(runs.moved, cuts, cuts[1:])), tuple(cuts[1:]))
