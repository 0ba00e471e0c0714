import pytest

from faulttrees.kinds.static_tree import KIND
from tests.support.trees import event, formula_tree, shared_event_tree


def hash_of(tree, **settings):
    return KIND.content_hash(KIND.parse({"tree": tree, **settings}))


def test_wording_and_layout_stay_out():
    tree = shared_event_tree()
    tree["gates"] = dict(reversed(tree["gates"].items()))
    tree["gates"]["Left"] |= {"description": "Other words", "inputs": ["C", "A"]}
    tree["events"]["A"] |= {"type": "undeveloped", "description": "More words"}
    assert hash_of(tree, mission_time="1 year") == hash_of(shared_event_tree())


@pytest.mark.parametrize(
    ("part", "name", "value"),
    [
        ("events", "A", event(0.1000000000000001)),
        ("events", "A", event(None)),
        ("events", "A", event({"type": "rate", "rate": 0.1})),
        ("gates", "Left", {"type": "and", "inputs": ["A", "C"]}),
        ("gates", "Left", {"type": "or", "inputs": ["A", "B"]}),
    ],
)
def test_all_that_changes_a_number_is_in(part, name, value):
    tree = shared_event_tree()
    tree[part][name] = value
    assert hash_of(tree) != hash_of(shared_event_tree())


def test_settings_are_in():
    assert hash_of(shared_event_tree(), mission_time=10) != hash_of(shared_event_tree())


def test_the_order_of_an_implication_is_in():
    trees = [formula_tree("A | B", A=0.1, B=0.2) for _ in range(2)]
    for tree, inputs in zip(trees, (["A", "B"], ["B", "A"]), strict=True):
        tree["gates"]["A | B"] = {"type": "imply", "inputs": inputs}
    assert hash_of(trees[0]) != hash_of(trees[1])
