"""No module imports itself by way of others, not even inside a function. import-linter holds the layers."""

from graphlib import CycleError, TopologicalSorter

import grimp
import pytest


def circle_in(graph):
    try:
        TopologicalSorter({each: graph.find_modules_directly_imported_by(each) for each in graph.modules}).prepare()
    except CycleError as error:
        return error.args[1]
    return []


@pytest.mark.slow
def test_there_is_no_circle_of_imports():
    graph = grimp.build_graph("mechwright", exclude_type_checking_imports=True, cache_dir=None)
    assert circle_in(graph) == []
    graph.add_import(importer="mechwright.core.units", imported="mechwright.core.inputs")
    assert "mechwright.core.units" in circle_in(graph)
