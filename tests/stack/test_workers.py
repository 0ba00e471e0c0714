"""Runs on real Celery workers, over a real broker."""

import psutil
import pytest

from tests.support.trees import hard_tree, shared_event_tree


def is_building_on_heavy_queue(run):
    return (run["queue"], run["status"]) == ("heavy", "running") and run["progress"] > 0


def is_celery(process):
    # The server's children include database sessions, which end at any moment.
    try:
        return "celery" in process.cmdline()
    except psutil.NoSuchProcess:
        return False


def pool_processes(server):
    below = psutil.Process(server.process.pid).children(recursive=True)
    celery = list(filter(is_celery, below))
    return {process for process in celery if process.parent() in celery}


def test_a_long_run_moves_aside_shows_progress_and_can_be_cancelled(project):
    long_run = project.start(project.add_tree(hard_tree()))
    assert "decision diagram" in project.wait_for(long_run, is_building_on_heavy_queue)["stage"]

    quick = project.wait_for(project.start(project.add_tree(shared_event_tree())))
    assert (quick["queue"], quick["result"]["probability"]) == ("quick", pytest.approx(0.109))

    project.post(f"runs/{long_run}/cancel/")
    assert project.wait_for(long_run)["status"] == "cancelled"


def test_a_run_stops_at_its_budget_and_the_worker_lives_on(project, impatient_server):
    workers = pool_processes(impatient_server)
    run = project.wait_for(
        project.start(project.add_tree(hard_tree()), memory_mb=32, settings={"bounds": False})
    )
    assert run["status"] == "failed"
    assert "Stopped at the memory budget of 32 MB" in run["error"]
    following = project.wait_for(project.start(project.add_tree(shared_event_tree())))
    assert following["status"] == "succeeded"
    assert len(workers) == 2
    assert pool_processes(impatient_server) == workers


def test_a_run_whose_worker_is_killed_is_started_again(project, impatient_server):
    run_id = project.start(project.add_tree(hard_tree()))
    first = project.wait_for(run_id, is_building_on_heavy_queue)
    for process in pool_processes(impatient_server):
        process.kill()
    again = project.wait_for(run_id, lambda run: run["started_at"] != first["started_at"])
    assert again["status"] == "running"
    project.post(f"runs/{run_id}/cancel/")
    assert project.wait_for(run_id)["status"] == "cancelled"
