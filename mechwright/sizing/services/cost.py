"""The cost of building a machine, and its return. Money is plain numbers, in one currency."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Count, Inputs, Number
from mechwright.core.units import Dimension
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Series, Sizing, Working

YEARS = Dimension("time", "year", "years")
Money = Annotated[Number, Field(ge=0, le=1e15)]
Currency = Annotated[str, Field(max_length=12, pattern=r"^[^\x00-\x1f]*$")]
_OF_A_RETURN = (
    *("revenue_share", "years", "running_cost", "cost_growth", "discount_rate"),
    *("real_rate", "inflation", "residual_share", "max_payback"),
)


class ItemInput(Inputs):
    name: str = Field(min_length=1, max_length=120, description="Name of the item")
    price: Money = Field(description="Price of one, or of one hour")
    quantity: Number = Field(default=1.0, ge=0, le=1e9, description="Number of pieces or hours")
    group: str = Field(default="", max_length=40, description="Name of a group; the items of a group get a subtotal")


class CostInput(Inputs):
    starter: ClassVar[Mapping[str, object]] = {
        "currency": "USD",
        "tax": 0.12,
        "revenue": [9000],
        "years": 5,
        "running_cost": 2500,
        "discount_rate": 0.1,
        "items": [
            {"name": "Parts, from the bill of materials", "price": 9400, "group": "materials"},
            {"name": "Turning and milling", "price": 25, "quantity": 160, "group": "labour"},
            {"name": "Welding and assembly", "price": 20, "quantity": 90, "group": "labour"},
        ],
    }
    starter_yields_to: ClassVar[Mapping[str, tuple[str, ...]]] = {"discount_rate": ("real_rate", "inflation")}

    currency: Currency = Field(default="", description="Name of the currency, printed beside each sum")
    tax: Number = Field(default=0.0, ge=0, le=1, description="Tax on all the items, as a fraction")
    revenue: tuple[Money, ...] = Field(
        default=(), max_length=50, description="Revenue earned or saved in each year; one figure stands for every year"
    )
    revenue_share: Number = Field(
        default=1.0, gt=0, le=1, description="The fraction of the revenue that is due to the machine"
    )
    years: Count | None = Field(
        default=None, ge=1, le=50, description="Years of use; left out, as many as there are revenues"
    )
    running_cost: Money = Field(default=0.0, description="Running cost in the first year")
    cost_growth: Number = Field(
        default=0.0, ge=-0.5, le=10, description="Growth of the running cost in each year, as a fraction"
    )
    discount_rate: Number | None = Field(
        default=None, ge=0, le=10, description="Discount rate for a year, as a fraction"
    )
    real_rate: Number | None = Field(
        default=None, ge=0, le=1, description="Real interest rate, given with inflation in place of discount_rate"
    )
    inflation: Number | None = Field(default=None, ge=0, le=5, description="Inflation for a year, as a fraction")
    residual_share: Number = Field(default=0.0, ge=0, le=1, description="Share of the total, regained at the end")
    max_payback: Number | None = Field(
        default=None, gt=0, le=50, description="Longest payback in years, with no discounting"
    )
    items: tuple[ItemInput, ...] = Field(min_length=1, max_length=2000, description="Items that the machine costs")

    @model_validator(mode="after")
    def _every_key_applies(self) -> Self:
        if not self.revenue:
            for key in (key for key in _OF_A_RETURN if key in self.model_fields_set):
                raise InputError("it has no effect without revenue", key=key, remedy="Give revenue, or remove it.")
            return self
        if len(self.revenue) > 1 and self.years not in (None, len(self.revenue)):
            raise InputError(f"there are {len(self.revenue)} revenues", key="years", remedy="Leave it out.")
        if len(self.revenue) == 1 and not self.years:
            raise InputError("is missing", key="years", remedy="Say how many years the revenue lasts.")
        given = [rate is not None for rate in (self.discount_rate, self.real_rate, self.inflation)]
        if given not in ([True, False, False], [False, True, True]):
            remedy = "Give discount_rate, or else both real_rate and inflation."
            raise InputError("the rate is missing, or is given twice", key="discount_rate", remedy=remedy)
        return self


@formula("Cost of an item", symbol="cost")
def _item_cost(quantity: Number, price: Number) -> Number:
    return quantity * price


@formula("Tax", symbol="tax")
def _tax(rate: Number, subtotal: Number) -> Number:
    return rate * subtotal


@formula("Total", symbol="total")
def _total(subtotal: Number, tax: Number) -> Number:
    return subtotal + tax


@formula("Discount rate", method="Fisher", symbol="r")
def _discount_rate(i: Number, f: Number) -> Number:
    return i + f + i * f


@formula("Net flow", symbol="flow")
def _net_flow(share: Number, revenue: Number, cost: Number) -> Number:
    return share * revenue - cost


@formula("Present value", method="each year's flow comes at its end", symbol="PV")
def _present_value(flow: Number, r: Number, k: Number) -> Number:
    return flow / math.pow(1 + r, k)


@formula("Net present value", method="PV is the sum over the years", symbol="NPV")
def _net_present_value(PV: Number, residual: Number, r: Number, n: Number, total: Number) -> Number:
    return PV + _present_value(residual, r, n) - total


def size_cost(inputs: CostInput) -> Sizing[None]:
    working, money = Working(), Dimension("money", "", inputs.currency)
    groups: dict[str, float] = {}
    for item in inputs.items:
        cost = working.about(item.group).record(_item_cost(item.quantity, item.price), title=item.name)
        name = re.sub(r"\W+", "_", item.group.strip().lower())
        groups[name] = groups.get(name, 0.0) + cost
    for name in filter(None, groups):
        working.about(name).result("subtotal", groups[name], money)
    subtotal = working.solve("Subtotal", "the sum of the items", math.fsum(groups.values()), money, result="subtotal")
    tax = working.record(_tax(inputs.tax, subtotal))
    total = working.record(_total(subtotal, tax))
    working.result("tax", tax, money)
    working.result("total", total, money)
    if inputs.revenue:
        _appraise(working, inputs, total, money)
    return working.finish(None)


def _appraise(working: Working, inputs: CostInput, total: float, money: Dimension) -> None:
    rate = inputs.discount_rate
    if rate is None:
        rate = working.record(_discount_rate(inputs.real_rate or 0.0, inputs.inflation or 0.0))
    working.result("discount_rate", rate)
    revenues = inputs.revenue * (inputs.years or 1) if len(inputs.revenue) == 1 else inputs.revenue
    costs = [inputs.running_cost * (1 + inputs.cost_growth) ** year for year in range(len(revenues))]
    flows = [
        working.record(_net_flow(inputs.revenue_share, revenue, cost), title=f"Net flow of year {year}")
        for year, (revenue, cost) in enumerate(zip(revenues, costs, strict=True), 1)
    ]
    working.result("last_running_cost", costs[-1], money)
    residual = working.result("residual_value", inputs.residual_share * total, money)
    present = [
        working.record(_present_value(flow, rate, year), title=f"Present value of year {year}")
        for year, flow in enumerate(flows, 1)
    ]
    value = working.result(
        "net_present_value", _net_present_value(math.fsum(present), residual, rate, len(flows), total), money
    )
    working.at_least(
        "net_present_value", value, 0.0, money, remedy="It does not earn its rate: raise revenue, or lower the costs."
    )
    for name, each in (("payback", flows), ("discounted_payback", present)):
        if (years := payback(total, each)) is None:
            working.warn(f"there is no {name.replace('_', ' ')} within {len(flows)} years")
        else:
            working.result(name, years, YEARS)
    if inputs.max_payback:
        returned = math.fsum(flow * min(1.0, max(0.0, inputs.max_payback - year)) for year, flow in enumerate(flows))
        remedy = "So much has not come back by max_payback: raise it or revenue, or lower the costs."
        in_time = working.solve("Returned by max_payback", "the sum of the net flows up to then", returned, money)
        working.at_least("returned_in_time", in_time, total, remedy=remedy)
    balance = Series.of("Discounted balance, without the residual value", accumulate(present, initial=-total), money)
    working.plot("Return", Series.of("Time", range(len(flows) + 1), YEARS), balance)


def payback(investment: float, flows: Sequence[float]) -> float | None:
    """Return the years until the balance turns positive for good. A year's flow is spread evenly through it."""
    balances = list(accumulate(flows, initial=-investment))
    if balances[-1] < 0:
        return None
    last = max((year for year, balance in enumerate(balances) if balance < 0), default=None)
    return 0.0 if last is None else last - balances[last] / flows[last]
