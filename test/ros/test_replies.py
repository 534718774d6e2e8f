"""Discovery cannot be made to lag, so the sends here warn as rclpy does when it has."""

import warnings

import pytest

pytest.importorskip("rclpy")

from hybrid_kinematics_interfaces.action import FollowTrajectory
from rclpy.action import GoalResponse

from hybrid_kinematics.ros.plumbing import replies


@pytest.fixture
def sender(monkeypatch):
    class Sender:
        def __init__(self):
            self.drops, self.tries, self.idle, self.lost = 0, 0, True, []
            self.replies = replies.Replies(lambda: self.idle, self.lost.append)

        def __call__(self):
            self.tries += 1
            if self.tries <= self.drops:
                text = "failed to send response (timeout): client will not receive response"
                warnings.warn(text, RuntimeWarning, stacklevel=1)

    monkeypatch.setattr(replies, "DELAYS", (0.0,) * 3)
    with warnings.catch_warnings():
        warnings.showwarning = lambda *_: None
        yield Sender


@pytest.mark.parametrize(("drops", "tries", "lost"), [(0, 1, 0), (2, 3, 0), (9, 4, 1)])
def test_a_dropped_reply_is_sent_until_it_goes_or_is_given_up(sender, drops, tries, lost):
    send = sender()
    send.drops = drops
    send.replies.send("solve_ik", send)
    for _ in range(10):
        send.replies.resend()
    assert (send.tries, len(send.lost)) == (tries, lost)


def test_a_goal_waits_for_its_acceptance_but_a_motion_is_never_held_up(sender):
    send = sender()
    send.drops = 2
    send.replies.insist("follow_trajectory", send)
    assert send.tries == 3
    send.idle = False
    send.replies.insist("follow_trajectory", send)
    send.replies.resend()
    assert send.tries == 3
    send.idle = True
    send.replies.resend()
    assert send.tries == 4


def test_an_acceptance_is_sent_again_before_its_goal_begins(new_rig, sender):
    rig, drop, order = new_rig("staicu", []), sender(), []
    drop.drops, insist = 1, drop.replies.insist
    drop.replies.insist = lambda *reply: order.append("again") or insist(*reply)

    def execute(goal):
        goal.succeed()
        return FollowTrajectory.Result(success=True)

    replies.ReplyingActionServer(
        drop.replies,
        rig.node,
        FollowTrajectory,
        "follow_trajectory",
        lambda goal: order.append("begun") or goal.execute(),
        execute_callback=execute,
        goal_callback=lambda _: drop() or GoalResponse.ACCEPT,
    )
    assert rig.result(rig.follow()).success
    assert order == ["again", "begun"]
