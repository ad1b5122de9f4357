"""Pickles of groups. Stored pickles name `restore` here, so both must keep their names."""

from collections import deque
from collections.abc import Callable
from weakref import WeakValueDictionary

from hallpoly._hallpoly import Group

# The versioned JSON of the presentation, the text of any matrices, and the three limits.
Stored = tuple[str, str | None, tuple[int, int, int]]

# Each task and result of a worker process carries its group, which should be derived only once.
_alive: WeakValueDictionary[Stored, Group] = WeakValueDictionary()
_recent: deque[Group] = deque(maxlen=8)


def reduce(group: Group, stored: Stored) -> tuple[Callable[..., Group], Stored]:
    _alive[stored] = group
    return restore, stored


def restore(json: str, matrices: str | None, limits: tuple[int, int, int]) -> Group:
    group = _alive.get((json, matrices, limits))
    if group is None:
        group = _alive[json, matrices, limits] = Group._restore(json, matrices, limits)
        _recent.append(group)
    return group
