"""Brings NumPy's many layouts and types to the two that the native module reads."""

import numpy as np


def prepare(rows: object, n: int) -> object:
    """An array as contiguous, aligned `int64` if that is exact, and otherwise as lists.

    Anything that is no array is left alone: NumPy would turn a list of large integers into floats.
    """
    if not hasattr(rows, "__array__"):
        return rows
    if hasattr(rows, "mask") and isinstance(rows, np.ma.MaskedArray):
        raise TypeError("a masked array has gaps: fill it first")
    array = np.asarray(rows)
    if array.dtype.kind not in "iuO":
        raise TypeError(f"expected an array of integers, not of {array.dtype}")
    if array.dtype.kind == "O" and array.ndim == 1:
        return array.tolist()
    if array.ndim != 2 or array.shape[1] != n:
        raise ValueError(
            f"expected an array of shape (count, {n}), with one element a row, not {array.shape}"
        )
    if array.dtype.kind == "O" or (
        not np.can_cast(array.dtype, np.int64) and int(array.max(initial=0)) >= 2**63
    ):
        return array.tolist()
    array = np.ascontiguousarray(array, dtype=np.int64)
    return array if array.flags.aligned else array.copy()


def target(shape: tuple[int, int], out: object, operands: list[object]) -> object:
    """Where the native module writes: `out` if it can be written in place, or else a new array."""
    if out is None:
        return np.empty(shape, np.int64)
    if not isinstance(out, np.ndarray) or out.dtype not in (np.int64, object):
        found = f"of {out.dtype}" if isinstance(out, np.ndarray) else type(out).__name__
        raise TypeError(f"`out` must be an array of int64 or of objects, not {found}")
    if out.shape != shape:
        raise ValueError(f"`out` must have the shape {shape}, not {out.shape}")
    if not out.flags.writeable:
        raise ValueError("`out` is read-only")
    is_plain = type(out) is np.ndarray and out.dtype == np.int64 and out.flags.carray
    if is_plain and not any(np.may_share_memory(out, np.asarray(rows)) for rows in operands):
        return out
    return np.empty(shape, np.int64)
