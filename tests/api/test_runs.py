"""A run's life, stepped through by hand. tests/stack has it on real workers."""

from datetime import timedelta

import pytest
from django.utils import timezone

from analyses.jobs import sweeper
from analyses.jobs.worker import perform
from analyses.models import Run
from faulttrees.kinds.static_tree import KIND
from tests.support.trees import solve


@pytest.fixture
def run_id(project, tree_id):
    KIND.warm_up()
    return project.start(tree_id)


def set_probability(project, name, probability):
    body = {"model": {"type": "fixed", "probability": probability}}
    assert project.patch(f"events/{project.named('events', name)['id']}/", body).status_code == 200


def lose_worker(run_id):
    long_ago = timezone.now() - timedelta(hours=1)
    Run.objects.filter(id=run_id).update(status="running", claim=run_id, heartbeat_at=long_ago)
    sweeper.sweep()


def test_a_run_computes_the_inputs_it_was_asked_for(project, run_id):
    set_probability(project, "C", 0.5)
    perform(run_id)
    run = project.get(f"runs/{run_id}/")
    assert (run["status"], run["progress"], run["stale"]) == ("succeeded", 1, True)
    assert run["result"]["probability"] == pytest.approx(0.109)
    assert run["presentation"]["figures"][0]["text"] == "0.1090"
    assert solve(**project.get(f"runs/{run_id}/inputs/")).gates == run["result"]["gates"]


def test_numbers_make_a_result_stale_and_wording_does_not(project, tree_id, run_id):
    perform(run_id)
    project.patch(f"events/{project.named('events', 'A')['id']}/", {"description": "Words"})
    assert not project.get(f"runs/{run_id}/")["stale"]
    assert project.start(tree_id) == run_id

    set_probability(project, "A", 0.2)
    second = project.start(tree_id)
    standing = project.get(f"results/{tree_id}/")
    assert (standing["run"]["id"], standing["stale"]) == (run_id, True)
    assert standing["attempt"]["id"] == second
    perform(second)

    set_probability(project, "A", 0.1)
    standing = project.get(f"results/{tree_id}/")
    assert (standing["run"]["id"], standing["stale"], standing["attempt"]) == (run_id, False, None)


def test_a_result_of_another_release_is_not_used_again(project, tree_id, run_id):
    perform(run_id)
    Run.objects.update(product_version="0.0.1")
    assert project.start(tree_id) != run_id


def test_a_result_from_a_smaller_budget_is_not_used_again(project, tree_id):
    small = project.start(tree_id, memory_mb=2)
    perform(small)
    assert project.start(tree_id, memory_mb=1) == small
    assert project.get(f"results/{tree_id}/")["stale"]
    assert project.start(tree_id) != small


def test_a_run_with_its_own_mission_time_does_not_stand_in_for_a_plain_one(project, tree_id):
    pinned = project.start(tree_id, settings={"mission_time": 8760})
    perform(pinned)
    plain = project.start(tree_id)
    project.patch(f"fault-trees/{tree_id}/", {"mission_time": 100})
    assert [project.get(f"runs/{run}/")["stale"] for run in (pinned, plain)] == [False, True]


def test_a_late_message_on_the_quick_queue_does_not_start_a_heavy_run(project, run_id):
    Run.objects.update(queue="heavy")
    perform(run_id, "quick")
    assert project.get(f"runs/{run_id}/")["status"] == "queued"


def test_a_run_outlives_its_subject(project, tree_id, run_id):
    perform(run_id)
    project.send("delete", f"fault-trees/{tree_id}/")
    run = project.get(f"runs/{run_id}/")
    assert (run["subject_name"], run["stale"], run["result"]["top"]) == ("Tree", True, "Top")


def test_settings_apply_to_one_run_and_cannot_replace_the_model(project, tree_id, run_id):
    brief = project.start(tree_id, settings={"listed_cut_sets": 1})
    perform(brief)
    assert len(project.get(f"runs/{brief}/")["result"]["cut_sets"]["listed"]) == 1
    for options in ({"settings": {"tree": {}}}, {"settings": {"x": 1}}, {"memory_mb": 10**6}):
        assert project.post("runs/", {"subject": tree_id, **options}).status_code == 400


def test_a_message_that_arrives_twice_runs_once(project, run_id):
    perform(run_id)
    finished = project.get(f"runs/{run_id}/")
    perform(run_id)
    assert project.get(f"runs/{run_id}/") == finished


def test_a_queued_run_is_cancelled_at_once_and_for_good(project, tree_id, run_id):
    assert project.post(f"runs/{run_id}/cancel/").json()["status"] == "cancelled"
    perform(run_id)
    assert project.get(f"runs/{run_id}/")["result"] is None
    assert project.start(tree_id) != run_id


def test_a_lost_run_is_tried_three_times(project, run_id):
    seen = []
    for _ in range(3):
        lose_worker(run_id)
        seen.append(project.get(f"runs/{run_id}/")["status"])
    assert seen == ["queued", "queued", "failed"]
    assert "lost 3 times" in project.get(f"runs/{run_id}/")["error"]


def test_a_lost_run_that_was_cancelled_is_not_tried_again(project, run_id):
    Run.objects.update(cancel_requested=True)
    lose_worker(run_id)
    assert project.get(f"runs/{run_id}/")["status"] == "cancelled"


def test_a_worker_that_was_given_up_on_writes_nothing(project, run_id, monkeypatch):
    def slow(run, control):
        lose_worker(run_id)
        return {"result": {"late": True}}

    monkeypatch.setattr(Run, "perform", slow)
    perform(run_id)
    assert Run.objects.values_list("status", "result").get() == ("queued", None)


def test_a_bug_fails_the_run_without_showing_its_insides(project, run_id, monkeypatch):
    monkeypatch.setattr(Run, "perform", lambda run, control: {}["secret"])
    perform(run_id)
    run = project.get(f"runs/{run_id}/")
    assert run["status"] == "failed"
    assert (
        run["error"] == f"Topevent met an internal error. The worker's log has it under {run_id}."
    )
