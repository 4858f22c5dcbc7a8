"""The best places to cut a sorted list of levels into runs, exactly, in about linear time.

One run always has the least top-up. A cutting matches that only if no run falls short of the
minimum, and the top-up of the levels before each cut never falls from one cut to the next. Among
those, a run's "moved" is a straight line in one figure of its end, so the best start for each end
is read off a lower envelope of lines. A Fenwick tree of envelopes keeps to the allowed starts.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple


class Level(NamedTuple):
    tick: int  # rising, from the most competitive
    amount: int
    riding: int = 0  # it counts towards the bid's size, and is never "moved"


class Cutting(NamedTuple):
    moved: int
    ends: tuple[int, ...]  # of each run


class _Line(NamedTuple):
    slope: int
    height: int
    ends: tuple[int, ...]


class _Envelope(deque[_Line]):
    """Lines come with falling slopes, and are asked about at rising points."""

    def add(self, new: _Line) -> None:
        if self and self[-1].slope == new.slope:
            if self[-1].height <= new.height:
                return
            self.pop()
        while len(self) > 1:
            (slope, height, _), (last_slope, last_height, _) = self[-2], self[-1]
            crossing = (new.height - height) * (slope - last_slope)
            if crossing > (last_height - height) * (slope - new.slope):
                break
            self.pop()
        self.append(new)

    def lowest(self, x: int) -> tuple[int, tuple[int, ...]]:
        while len(self) > 1 and (self[1][0] - self[0][0]) * x < self[0][1] - self[1][1]:
            self.popleft()
        slope, height, ends = self[0]
        return slope * x + height, ends


def best_cuttings(
    levels: Sequence[Level], most: int, minimum: int, step: int, *, within: bool
) -> Iterator[Cutting]:
    """For one run, two, and so on up to `most`, while the least top-up can be kept."""
    amounts = [0, *accumulate(level.amount for level in levels)]
    moments = [0, *accumulate(level.amount * level.tick for level in levels)]
    sizes = [0, *accumulate(level.amount + level.riding for level in levels)]
    top_ups = [-size % step for size in sizes]
    topped = [size + top_up for size, top_up in zip(sizes, top_ups, strict=True)]
    places = [place for place, top_up in enumerate(top_ups) if top_up <= top_ups[-1]]
    ranks = {one: rank for rank, one in enumerate(sorted({top_ups[p] for p in places}), 1)}
    shortest = minimum if topped[-1] >= minimum else topped[-1]

    def run_from(start: int, before: Cutting) -> _Line:
        if within:
            return _Line(-amounts[start], before.moved + moments[start], before.ends)
        tick = levels[start].tick
        return _Line(-tick, before.moved - moments[start] + tick * amounts[start], before.ends)

    best = {0: Cutting(0, ())}
    for _ in range(most if topped[-1] >= minimum else 1):
        tree = [_Envelope() for _ in range(len(ranks) + 1)]
        waiting, best = deque(best.items()), {}
        for end in places[1:]:
            while waiting and (start := waiting[0][0]) < end:
                if topped[end] - topped[start] < shortest:
                    break
                line, node = run_from(*waiting.popleft()), ranks[top_ups[start]]
                while node < len(tree):
                    tree[node].add(line)
                    node += node & -node
            x, node, found = (
                levels[end - 1].tick if within else amounts[end],
                ranks[top_ups[end]],
                [],
            )
            while node:
                if tree[node]:
                    found.append(tree[node].lowest(x))
                node -= node & -node
            if found:
                value, ends = min(found)
                rest = x * amounts[end] - moments[end] if within else moments[end]
                best[end] = Cutting(value + rest, (*ends, end))
        if len(levels) not in best:
            return
        yield best.pop(len(levels))
