"""The typeset formulas of the report."""

import ast
import importlib
import math
import pkgutil
import random
import re
from xml.etree import ElementTree

import pytest

import mechwright as mw
from mechwright.design.reading import Heading
from mechwright.outputs.report.mathml import equations_html, symbol_html
from mechwright.outputs.report.writing import write_report
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.equations import Equations
from mechwright.sizing.calculation.formula import Formula
from mechwright.sizing.calculation.result import Working

LAYOUTS = {
    "mfrac": "[{}]/[{}]",
    "msup": "{}^[{}]",
    "msub": "{}_[{}]",
    "msubsup": "{}_[{}]^[{}]",
    "mroot": "root[{}][{}]",
    "mtr": "{}{};",
}


def read(element):
    """Write MathML on one line. Square brackets stand for what the layout groups, and round ones are printed."""
    children = [read(child) for child in element]
    if element.tag in LAYOUTS:
        return LAYOUTS[element.tag].format(*children)
    text = (element.text or "") + "".join(children)
    return f"sqrt[{text}]" if element.tag == "msqrt" else text.replace("\N{MINUS SIGN}", "-").replace("\xa0", " ")


def typeset(expression, units=()):
    (line,) = equations_html(Equations((("y", expression),), expression, unit_symbols=units))
    return read(ElementTree.fromstring(line)).removeprefix("y=")


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        ("(a + b) * c", "(a+b)·c"),
        ("a + (b * c)", "a+b·c"),
        ("a - (b - c)", "a-(b-c)"),
        ("(a - b) - c", "a-b-c"),
        ("a + (b - c)", "a+b-c"),
        ("a * (b * c)", "a·b·c"),
        ("(a + b) / (c * d)", "[a+b]/[c·d]"),
        ("a / b * c", "[a]/[b]·c"),
        ("a / b / (c + d)", "[a]/[b·(c+d)]"),
        ("a / (b / c)", "[a]/[[b]/[c]]"),
        ("(a / b) ** (c + d)", "([a]/[b])^[c+d]"),
        ("(a ** b) ** c", "(a^[b])^[c]"),
        ("a ** b ** c", "a^[b^[c]]"),
        ("pow(a * b, -0.5)", "(a·b)^[-0.5]"),
        ("-a ** 2", "-a^[2]"),
        ("(-a) ** 2", "(-a)^[2]"),
        ("-(a + b)", "-(a+b)"),
        ("-a * b + c", "-a·b+c"),
        ("c + -a * b", "c+(-a·b)"),
        ("a * -b", "a·(-b)"),
        ("sqrt(a + b) * cbrt(c)", "sqrt[a+b]·root[c][3]"),
        ("hypot(a - b, F_x)", "sqrt[(a-b)^[2]+F_[x]^[2]]"),
        ("abs(a - b) ** 2 + ceil(a)", "|a-b|^[2]+⌈a⌉"),
        ("cos(a) ** 2 * cos(a) ** -1", "cos^[2](a)·(cos(a))^[-1]"),
        ("log(a) + log10(b) + atan(c)", "ln(a)+log_[10](b)+arctan(c)"),
        ("max(0, a + b)", "max(0,a+b)"),
        ("0.90 * 1e6 + 2.5e-3 ** a", "0.90·10^[6]+(2.5·10^[-3])^[a]"),
        ("a if x < 1 else b if 1 <= x <= 2 else c", "{a if x<1;b if 1≤x≤2;c otherwise ;"),
        ("2 * (a if z % 2 == 0 and (p or q) else b)", "2·({a if z mod 2=0 and (p or q);b otherwise ;)"),
        ("(a + b) % c + a // b", "((a+b) mod c)+⌊[a]/[b]⌋"),
        ("2 * table[a]", "2·(table[a])"),
    ],
)
def test_brackets_stand_exactly_where_precedence_needs_them(expression, printed):
    assert typeset(expression) == printed


def test_what_is_printed_has_the_value_of_what_is_computed():
    def expression(depth):
        if not depth or choices.random() < 0.15:
            return choices.choice("abc")
        form = choices.choice(["({})+({})", "({})-({})", "({})*({})", "({})/({})", "-({})", "({})**2", "({})**-1"])
        return form.format(expression(depth - 1), expression(depth - 1))

    choices, values = random.Random(1), {"a": math.pi, "b": math.e, "c": math.sqrt(2)}
    compared = 0
    for source in (expression(4) for _ in range(300)):
        python = typeset(source).translate(str.maketrans({"·": "*", "^": "**", "[": "(", "]": ")"}))
        try:
            expected = eval(source, values)
        except ZeroDivisionError:
            continue
        assert eval(python, values) == pytest.approx(expected), source
        compared += 1
    assert compared > 200


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("tau_B", "τ_[B]"),
        ("lambda_", "λ"),
        ("K_Fbeta", "K_[Fβ]"),
        ("F_a_peak", "F_[a,peak]"),
        ("Delta_tau_C", "Δτ_[C]"),
        ("F_pin", "F_[pin]"),
        ("metal", "metal"),
        ("service_factor", "service_factor"),
    ],
)
def test_a_symbol_gets_its_greek_letters_and_a_word_does_not(name, printed):
    assert read(ElementTree.fromstring(symbol_html(name))) == printed


def test_the_unit_of_an_empirical_formula_is_printed_as_a_unit():
    assert typeset("Q / one_m_3 * one_kN", (("one_m_3", "m**3"), ("one_kN", "kN"))) == "[Q]/[1 m³]·(1 kN)"


@pytest.mark.slow
def test_every_formula_of_the_package_is_typeset_with_all_its_numbers():
    names = [each.name for each in pkgutil.walk_packages(mw.__path__, "mechwright.") if "__main__" not in each.name]
    values = (value for name in names for value in vars(importlib.import_module(name)).values())
    formulas = {value for value in values if isinstance(value, Formula)}
    assert len(formulas) > 500
    for formula in formulas:
        for (_, source), line in zip(formula.equations.lines, equations_html(formula.equations), strict=True):
            element = ElementTree.fromstring(line)
            assert not any(re.search(r"[*\[(]", text.text) for text in element.iter("mtext")), source
            constants = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Constant))
            plain = {text for node in constants if "e" not in (text := ast.get_source_segment(source, node))}
            assert {text.replace("_", "") for text in plain} <= {number.text for number in element.iter("mn")}, source


@mw.formula("<b>Torque</b>", method="<i>book</i>, with F_t at the rope", symbol="<u>T")
def torque(F_t: mw.Force, D: mw.Length) -> mw.Torque:
    return F_t * D / 2 if len("<s>") else 0


def test_a_step_shows_its_sort_and_case_and_a_users_text_stays_text(tmp_path):
    working = Working()
    working.in_case(Case.STALL).record(torque(2000, 300))
    working.look_up("Rope", "table <q>, row a_b", 8, given={"<em>": 1})
    working.choose("Drum", "the least that holds", 300)
    write_report(mw.Outcome("test", working.finish(None), ()), Heading(), tmp_path)
    table = re.search('<table class="steps">.*</table>', (tmp_path / "index.html").read_text("utf-8"), re.DOTALL)[0]
    steps = ElementTree.fromstring(table)
    assert not {"b", "i", "u", "s", "q", "em"} & {element.tag for element in steps.iter()}
    assert [tag.text for tag in steps.findall(".//*[@class='tag']")] == ["Case: stall", "Solver", "Look-up", "Search"]
    text = "".join(steps.itertext())
    assert all(words in text for words in ("<b>Torque</b>", "<u>T=", "table <q>, row a_b", "<em> = 1", "300\xa0N·m"))
    assert read(steps.find(".//div[@class='quiet']/math")) == "F_[t]"
