import signal
from dataclasses import dataclass
from datetime import timedelta

import pytest
from django.db import OperationalError
from django.utils import timezone

from pvcommon.messages import InputError, Text
from sizing.jobs import JOBS
from sizing.models.run import QueueFullError, Run
from sizing.runs import attempt, keeper, queues
from sizing.tasks import calculate


@dataclass
class Answer:
    value: float


@pytest.fixture
def submit(owner, monkeypatch):
    def submit(job=lambda run, progress: Answer(2 * run.inputs["x"]), user=owner):
        monkeypatch.setitem(JOBS, "trial", job)
        return Run.objects.submit(owner=user, kind="trial", inputs={"x": 21})

    return submit


@pytest.fixture
def sent(monkeypatch):
    """The messages that reach the broker."""
    messages = []
    monkeypatch.setattr(
        queues, "send", lambda run_id, kind, backlog=False: messages.append((run_id, backlog))
    )
    return messages


def state():
    return Run.objects.values_list("status", "progress", "result").get()


def let_time_pass():
    Run.objects.update(touched_at=timezone.now() - timedelta(minutes=1))


def raising(error):
    def job(*args, **kwargs):
        raise error

    return job


def test_a_run_is_sent_on_commit_and_stores_its_result(
    submit, sent, work, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        run = submit()
        assert sent == []
    assert sent == [(run.pk, False)]
    assert state() == ("queued", 0, None)
    work()
    assert state() == ("done", 100, {"value": 42})


def test_a_message_delivered_again_does_nothing(submit):
    calls = []

    def job(run, progress):
        calls.append(run.pk)
        calculate(str(run.pk))
        return Answer(1)

    run = submit(job)
    calculate(str(run.pk))
    calculate(str(run.pk))
    assert calls == [run.pk]


def test_progress_shows_while_it_runs(submit, work, monkeypatch):
    monkeypatch.setattr(attempt, "PROGRESS_GAP_S", 0)
    seen = []
    submit(lambda run, progress: [(progress(share), seen.append(state()[:2])) for share in (0.4, 1)])
    work()
    assert seen == [("running", 40), ("running", 99)]


def test_a_refusal_becomes_the_reason(submit, work):
    reason = Text("{volts} V is too much", volts=473)
    submit(raising(InputError(reason)))
    work()
    assert (state()[0], Run.objects.get().error_text) == ("failed", reason)


def test_a_fault_is_logged_and_not_shown(submit, work, caplog):
    submit(raising(KeyError("inner detail")))
    work()
    assert "fault in pvweb" in str(Run.objects.get().error_text)
    assert "Traceback" in caplog.text


def test_a_failed_broker_is_left_alone_for_a_while(monkeypatch):
    tries = []
    monkeypatch.setattr(queues, "_sender", queues._Sender())
    monkeypatch.setattr(queues.current_app, "send_task", lambda *args, **options: tries.append(1) or 1 / 0)
    assert [queues.send(number, "sweep").result() for number in range(50)] == [False] * 50
    assert len(tries) == 1


def test_a_lost_message_is_sent_again_once(submit, sent):
    run = submit()
    keeper.resend(idle=True)
    assert sent == []
    let_time_pass()
    keeper.resend(idle=True)
    keeper.resend(idle=True)
    assert sent == [(run.pk, True)]


def test_a_busy_worker_does_not_double_a_long_queue(owner, sent):
    Run.objects.bulk_create(Run(owner=owner, kind="sweep", inputs={}) for _ in range(1000))
    let_time_pass()
    for _ in range(5):
        keeper.resend(idle=False)
    assert len(sent) == 10


def test_a_long_queue_goes_to_the_backlog(submit, sent, outsider, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        runs = [submit() for _ in range(5)]
        submit(user=outsider)
        Run.objects.submit(owner=runs[0].owner, kind="assessment", inputs={})
    assert [backlog for _, backlog in sent] == [False, False, False, True, True, False, False]


def test_a_run_past_its_time_limit_fails_with_a_reason(submit, work, settings):
    settings.RUN_TIME_LIMIT_S = 2
    submit(lambda run, progress: (signal.raise_signal(signal.SIGALRM), Answer(1)))
    work()
    assert "more than 2 s" in str(Run.objects.get().error_text)
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


def test_a_result_that_the_database_refuses_fails_with_a_reason(submit, work, transactional_db):
    submit(lambda run, progress: Answer(float("nan")))
    work()
    assert "fault in pvweb" in str(Run.objects.get().error_text)


def test_a_run_that_keeps_losing_its_worker_is_given_up(submit, work):
    submit(raising(OperationalError()))
    for outcome in ("queued", "queued", "failed"):
        with pytest.raises(OperationalError):
            work()
        keeper.release_stale()
        assert state()[0] == "running"
        let_time_pass()
        keeper.release_stale()
        assert state()[0] == outcome
    assert "given up" in str(Run.objects.get().error_text)


def test_a_long_run_stays_with_its_live_worker(submit, work):
    def job(run, progress):
        let_time_pass()
        keeper.vouch()
        keeper.release_stale()
        return Answer(run.attempts)

    submit(job)
    work()
    assert state() == ("done", 100, {"value": 1})


def test_a_worker_given_up_for_dead_cannot_overwrite_the_result(submit, work):
    def job(run, progress):
        if run.attempts == 1:
            let_time_pass()
            keeper.release_stale()
            work()
        return Answer(run.attempts)

    submit(job)
    work()
    assert state() == ("done", 100, {"value": 2})


def test_a_deleted_run_stops_at_its_next_report(submit, work, monkeypatch):
    monkeypatch.setattr(attempt, "PROGRESS_GAP_S", 0)
    went_on = []
    submit(lambda run, progress: (Run.objects.all().delete(), progress(0.5), went_on.append(True)))
    work()
    assert not went_on and not Run.objects.exists()


def test_each_user_has_a_bounded_queue(submit, work, outsider, settings):
    assert settings.MAX_QUEUED_RUNS >= 200
    settings.MAX_QUEUED_RUNS = 1
    submit()
    with pytest.raises(QueueFullError):
        submit()
    submit(user=outsider)
    work()
    assert submit().status == "queued"
