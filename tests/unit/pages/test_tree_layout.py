from hypothesis import given
from hypothesis import strategies as st

from ramsfile.methods.trees.logic import post_order
from ramsfile.pages.figures.tree_layout import COLUMNS, LEVELS, sheets


@st.composite
def trees(draw):
    gates = {}
    for number in range(draw(st.integers(1, 25))):
        size = draw(st.sampled_from([1, 2, 3, 5, 7, 30]))
        names = [*reversed(gates), *(f"e{n}" for n in range(30))]
        gates[f"g{number}"] = draw(st.lists(st.sampled_from(names), min_size=size, max_size=size, unique=True))
    return gates


def edges(node, level=1):
    assert level <= LEVELS
    for each in node.inputs:
        yield node.name, each.name
        yield from edges(each, level + 1)


@given(trees())
def test_each_link_is_drawn_once_and_each_sheet_fits(gates):
    top = next(reversed(gates))
    found, drawn_on = sheets(top, lambda name: gates.get(name, ()))
    reached = [name for name in post_order([top], lambda name: gates.get(name, ())) if name in gates]
    assert sorted(edge for sheet in found for edge in edges(sheet.top)) == sorted(
        (gate, each) for gate in reached for each in gates[gate]
    )
    for sheet in found:
        assert sheet.top.width <= COLUMNS or (sheet.top.width == len(sheet.top.inputs) <= COLUMNS * (LEVELS - 1))
    for gate in reached:
        assert gate in dict(edges(found[drawn_on[gate] - 1].top))
