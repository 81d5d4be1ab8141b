import threading

import pytest
from kombu import Connection


@pytest.fixture
def connect(tmp_path):
    return lambda: Connection(transport="pvweb.broker:Transport", transport_options={"folder": tmp_path})


def send(connect, *messages):
    with connect() as connection:
        for message in messages:
            connection.SimpleQueue("jobs").put(message)


def test_messages_wait_in_order_and_a_broken_one_is_dropped(connect, tmp_path):
    send(connect, [1], [2], [3])
    (tmp_path / "jobs" / "0.json").touch()
    with connect() as connection:
        queue = connection.SimpleQueue("jobs", no_ack=True)
        assert [queue.get(timeout=5).payload for _ in range(3)] == [[1], [2], [3]]
        with pytest.raises(queue.Empty):
            queue.get(timeout=0.05)


def test_a_message_wakes_a_sleeping_consumer(connect):
    with connect() as connection:
        threading.Timer(0.1, send, [connect, "hello"]).start()
        assert connection.SimpleQueue("jobs", no_ack=True).get(timeout=20).payload == "hello"
