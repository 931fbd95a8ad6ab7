"""Cost, payback and net present value, against the reference machines' accounts and annuity tables."""

import pytest
from pytest import approx
from support.machines import failed

import mechwright
from mechwright.sizing.services.cost import payback

CAPPER = {"design": 1500, "feeder": 3377.08, "central": 4959.89, "star": 2404.19, "frame": 1908.34, "conveyor": 2244.55}


def cost(*prices, **keys):
    return mechwright.size({"kind": "cost", "items": [{"name": "machine", "price": p} for p in prices], **keys})


def figures(outcome, *names):
    return tuple(outcome.results[name].value for name in names)


def test_the_cappers_cost_with_tax():
    assert figures(cost(*CAPPER.values(), tax=0.12), "subtotal", "tax", "total") == approx(
        (16_394.05, 1967.286, 18_361.34)
    )


def test_the_lathes_cost_by_groups_with_hours_at_their_rates():
    hours = [3, 1, 3, 1, 1, 2, 1, 1, 2, 2, 1, 2, 2, 1, 1, 1, 2, 3, 3, 2, 3, 2, 1, 8, 8, 4]
    rates = [20, 20, 35, 20, 20, 35, 20, 15, 20, 35, 15, 20, 20, 15, 35, 15, 20, 25, 20, 20, 20, 15, 15, 20, 20, 35]
    items = [{"name": "work", "quantity": h, "price": r, "group": "Shop"} for h, r in zip(hours, rates, strict=True)]
    items += [{"name": name, "price": p} for name, p in (("materials", 9709), ("design", 1200), ("indirect", 2970))]
    assert figures(cost(items=items), "shop.subtotal", "total") == approx((1380, 15_259))


def test_the_disc_cutter_narrowly_fails_to_pay_on_its_stated_terms():
    outcome = cost(
        78_500,
        revenue=[721_500, 782_586, 837_362, 892_724, 970_086],
        revenue_share=0.08,
        running_cost=23_876,
        cost_growth=0.26,
        real_rate=0.05,
        inflation=0.2,
        residual_share=0.05,
    )
    names = "discount_rate", "last_running_cost", "residual_value", "net_present_value"
    assert figures(outcome, *names) == approx((0.26, 60_178.8, 3925, -505.397), rel=1e-5)
    assert failed(outcome) == {"net_present_value"}


def test_a_level_return_follows_the_annuity_factor():
    outcome = cost(1000, revenue=[400], years=5, discount_rate=0.1)
    assert figures(outcome, "net_present_value", "payback") == approx((400 * 3.790787 - 1000, 2.5), rel=1e-5)
    assert 3 < figures(outcome, "discounted_payback")[0] < 3.1


@pytest.mark.parametrize(("limit", "failing"), [(2.5, set()), (2.4, {"returned_in_time"})])
def test_a_limit_on_the_payback(limit, failing):
    assert failed(cost(1000, revenue=[400], years=5, discount_rate=0.1, max_payback=limit)) == failing


@pytest.mark.parametrize(("flows", "years"), [([60, 60, -50, 100], 3.3), ([60, 30], None), ([100], 1)])
def test_payback_is_when_the_balance_turns_positive_for_good(flows, years):
    assert payback(100, flows) == approx(years)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"running_cost": 5}, "running_cost"),
        ({"revenue": [5], "discount_rate": 0.1}, "years"),
        ({"revenue": [5, 6], "years": 3, "discount_rate": 0.1}, "years"),
        ({"revenue": [5, 6], "inflation": 0.1}, "discount_rate"),
        ({"tax": 12}, "tax"),
    ],
)
def test_keys_that_do_not_add_up_are_refused(keys, key):
    with pytest.raises(mechwright.InputError) as refusal:
        cost(100, **keys)
    assert refusal.value.key == key
