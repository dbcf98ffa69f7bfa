"""The order of options in a diagram, which decides its size."""

from collections.abc import Iterable, Sequence

_SMALL_IN_ANY_ORDER = 12
_MOST_STARTS = 30


def diagram_order(names: Sequence[str], ties: Iterable[frozenset[str]]) -> list[str]:
    """An order in which few options wait on a later one that a rule ties them to."""
    if len(names) <= _SMALL_IN_ANY_ORDER:
        return list(names)
    bit = {name: 1 << index for index, name in enumerate(names)}
    neighbors = [0] * len(names)
    for tie in ties:
        mask = sum(bit[name] for name in tie)
        for name in tie:
            neighbors[names.index(name)] |= mask & ~bit[name]
    by_degree = sorted(range(len(names)), key=lambda index: neighbors[index].bit_count())
    starts = by_degree[: max(1, min(_MOST_STARTS, 1_000_000 // len(names) ** 3))]
    orders = [list(range(len(names))), *(_grown(start, neighbors) for start in starts)]
    return [names[index] for index in min(orders, key=lambda order: _cost(order, neighbors))]


def _width(placed: list[int], rest: int, neighbors: list[int]) -> float:
    """Estimates the logarithm of the number of nodes where the placed options end."""
    pending = [ties for index in placed if (ties := neighbors[index] & rest)]
    awaited = 0
    for ties in pending:
        awaited |= ties
    crossing = sum(ties.bit_count() for ties in pending)
    return min(len(pending), awaited.bit_count()) + crossing / 2


def _grown(start: int, neighbors: list[int]) -> list[int]:
    """Add, one by one, the option that leaves the least pending."""
    order, rest = [start], (1 << len(neighbors)) - 1 & ~(1 << start)
    while rest:
        waiting = [index for index in order if neighbors[index] & rest]
        _, best = min(
            (_width([*waiting, index], rest & ~(1 << index), neighbors), index)
            for index in range(len(neighbors))
            if rest >> index & 1
        )
        order.append(best)
        rest &= ~(1 << best)
    return order


def _cost(order: list[int], neighbors: list[int]) -> float:
    total, rest = 0.0, (1 << len(order)) - 1
    for count, index in enumerate(order, 1):
        rest &= ~(1 << index)
        total += 1.5 ** min(_width(order[:count], rest, neighbors), 1000)
    return total
