"""Prices in the bill of materials."""

import csv

import cadquery.func as cq
import pytest
from pytest import approx
from support.solids import part

import mechwright
from mechwright.outputs.files.bom import write_bom


@pytest.fixture(scope="module")
def blocks():
    builder = mechwright.AssemblyBuilder("blocks")
    cube = cq.box(100, 100, 100)
    parts = [part("plate", cube)] * 2 + [part(name, cube, bought_as=name) for name in ("bolt-M8", "bolt-M10", "motor")]
    for index, each in enumerate(parts):
        builder.place(each, on=mechwright.Frame((200 * index, 0, 0)), grounded=True)
    return builder.finish()


def test_names_come_before_patterns_and_made_parts_go_by_weight(blocks, tmp_path):
    prices = {"currency": "PEN", "per_kg": {"s235": 2, "brass": 9}, "each": {"bolt-*": 0.5, "BOLT-M10": 0.8}}
    outcome = mechwright.check(blocks, {"prices": prices})
    assert outcome.manifest()["cost"] == {"currency": "PEN", "total": approx(2 * 15.7 + 1.3), "unpriced": ["motor"]}
    assert [warning.split(":")[0] for warning in outcome.warnings] == ["prices.per_kg.brass", "prices"]
    write_bom(outcome.parts, tmp_path / "bom.csv")
    rows = csv.DictReader((tmp_path / "bom.csv").read_text(encoding="utf-8-sig").splitlines())
    assert {row["name"]: (row["price"], row["cost"]) for row in rows} == {
        "plate": ("15.7", "31.4"),
        "bolt-M8": ("0.5", "0.5"),
        "bolt-M10": ("0.8", "0.8"),
        "motor": ("", ""),
    }


def test_without_prices_there_is_no_cost(blocks):
    assert "cost" not in mechwright.check(blocks).manifest()


def test_a_negative_price_is_refused_by_its_key(blocks):
    with pytest.raises(mechwright.InputError) as refusal:
        mechwright.check(blocks, {"prices.each.motor": -1})
    assert refusal.value.key == "prices.each.motor"
