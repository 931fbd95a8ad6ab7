"""Docstrings say what a thing does, and the public API has examples that run."""

import ast
import doctest
import inspect
from functools import cached_property

import pytest
from support.paths import ROOT

import mechwright as mw

ARTICLES = "a an the"
PRONOUNS = """all any both each either every he how it its itself no none one only she so that their these they this
those what whatever when where whether which who whose why"""
PREPOSITIONS = """about above across after against along among around as at before behind below beside between beyond
by for from if in inside into like near of on onto outside over per through to towards under unless until up with within
without"""
NO_VERBS = set(f"{ARTICLES} {PRONOUNS} {PREPOSITIONS} true false".split())

# A quantity such as `Length` is an annotated float, which cannot have a docstring. The package's own describes them.
PUBLIC = {name: each for name in mw.__all__ if inspect.isclass(each := getattr(mw, name)) or inspect.isfunction(each)}
SHOWN_ELSEWHERE = {"Batch", "Variant", "Joint", "MechwrightError"}  # in the example of what returns or takes them


def opens_with_no_verb(docstring):
    first = docstring.split()[0]
    return first.startswith("`") or first.rstrip(",:;.").lower() in NO_VERBS


@pytest.mark.parametrize(
    ("docstring", "is_refused"),
    [("In kg/h.", True), ("Its mass.", True), ("The mass.", True), ("`at` is a place.", True), ("Drill it.", False)],
)
def test_the_rule_tells_a_verb_from_a_fragment(docstring, is_refused):
    assert opens_with_no_verb(docstring) == is_refused


def nodes_of_the_package():
    package = ROOT / "mechwright"
    for file in sorted(package.rglob("*.py")):
        path = file.relative_to(package).as_posix()
        yield from ((path, node) for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))))


def test_the_docstring_of_every_function_opens_with_a_verb():
    riddles = [
        f"{path}:{node.lineno}: {text.splitlines()[0]}"
        for path, node in nodes_of_the_package()
        if isinstance(node, ast.FunctionDef) and (text := ast.get_docstring(node)) and opens_with_no_verb(text)
    ]
    assert riddles == []


def test_no_description_of_a_key_opens_with_a_preposition():
    """A description is read alone, in `help` and in the reference, so it must name what the key is."""
    refused = set(PREPOSITIONS.split()) - {"inside", "outside"}  # those are adjectives in "Inside diameter"
    refused.add("left")  # "Left out, it is sized" does not say what is sized
    riddles = [
        f"{path}:{node.lineno}: {node.value.value}"
        for path, node in nodes_of_the_package()
        if isinstance(node, ast.keyword) and node.arg == "description" and isinstance(node.value, ast.Constant)
        if node.value.value.partition(" ")[0].lower() in refused
    ]
    assert riddles == []


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_and_its_methods_have_docstrings(name):
    public = PUBLIC[name]
    assert public.__doc__
    assert not public.__doc__.startswith(f"{name}(")  # a dataclass makes that one up
    assert ">>>" in public.__doc__ or name in SHOWN_ELSEWHERE
    if inspect.isfunction(public):
        assert [each for each in inspect.signature(public).parameters if f"{each}:" not in public.__doc__] == []
    else:
        methods = [key for key, value in vars(public).items() if is_method(value) and not key.startswith("_")]
        assert [key for key in methods if not has_docstring(public, key)] == []


def is_method(value):
    return inspect.isfunction(value) or isinstance(value, property | cached_property | classmethod)


def has_docstring(public, method):
    return method == "model_post_init" or any(
        vars(base)[method].__doc__ for base in public.__mro__ if method in vars(base)
    )


def test_the_docstring_of_a_component_lists_its_options():
    assert f"\nArgs:\n    length: {mw.Window.model_fields['length'].description}\n" in mw.Window.__doc__


@pytest.mark.slow
@pytest.mark.parametrize("name", ["mechwright", *sorted(set(PUBLIC) - SHOWN_ELSEWHERE)])
def test_the_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"mw": mw, "formula": mw.formula, "__name__": __name__}
    example = doctest.DocTestParser().get_doctest(PUBLIC.get(name, mw).__doc__, names, name, None, 0)
    report = []
    failed, attempted = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert attempted
    assert not failed, "".join(report)
