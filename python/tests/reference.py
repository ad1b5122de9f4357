"""The results of GAP and nq in the crate's tests/data."""

import json
from pathlib import Path

import pytest

import hallpoly

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests" / "data"


def records(*files):
    texts = ((DATA / f"{file}.jsonl").read_text() for file in files)
    return [json.loads(line) for text in texts for line in text.splitlines()]


def each_record(*files, where=lambda record: True):
    chosen = [record for record in records(*files) if where(record)]
    return pytest.mark.parametrize("record", chosen, ids=[record["name"] for record in chosen])


def group(record):
    fields = {key: record[key] for key in ("n", "t", "orders", "powers") if key in record}
    return hallpoly.Group(json.dumps({"version": 2 if "orders" in record else 1, **fields}))


def value(text):
    """An integer or a vector, or None for infinity."""
    return None if text == "infinity" else json.loads(text)
