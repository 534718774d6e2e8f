from pathlib import Path

import numpy as np
import pytest
from machines import build, generator, shipped

import hybrid_kinematics as hk
from hybrid_kinematics.analysis import load_search, optimize
from hybrid_kinematics.analysis.editing import with_path, with_values
from hybrid_kinematics.analysis.rating import rate

SMALL = """\
format: 1
parameters:
  h2: {at: upper.anchors.radius, range: [20 cm, 45 cm]}
motion:
  l4: [50 cm, 52 cm]
  l5: [50 cm, 52 cm]
min_margin: 0.1
"""


@pytest.fixture
def search_of(tmp_path):
    def read(text):
        (tmp_path / "search.yaml").write_text(text, "utf-8")
        return load_search(shipped("modak"), tmp_path / "search.yaml")

    return read


def test_an_aliased_value_changes_everywhere_and_the_rest_of_the_text_stays():
    stack = shipped("modak").design
    for address in ("lower.platform_radius", "upper.feet.radius", "modules.1.feet.radius"):
        text = with_values(stack.source, stack.file, {address: "45cm"})
        assert text == stack.source.replace("&h1 40 cm", "&h1 45cm")
    text = with_values(stack.source, stack.file, {"upper.joints.l5.limits.1": "0.9"})
    assert build(text).limits.upper.tolist()[3:] == pytest.approx([0.85, 0.9, 0.85])


def test_the_demonstration_is_led_to_its_file_or_taken_out(tmp_path):
    stack, file = shipped("modak").design, tmp_path / "a" / "robot.yaml"
    file.parent.mkdir()
    for path in (stack.demonstration, tmp_path / "paths: #1" / "loop.yaml", None):
        file.write_text(with_path(stack.source, file, "demonstration", path), "utf-8")
        found = hk.load(file).design.demonstration
        assert (found and found.resolve()) == (path and path.resolve())


def test_faults_rank_below_any_sound_design(search_of):
    search = search_of(SMALL)
    ratings = [rate(search, [h2], 3) for h2 in (0.3, 0.335, 0.36, 0.39, 0.4)]
    causes = ["", "is under 0.1", "crosses the constraint", "does not assemble", "does not load"]
    assert not ratings[0].problem
    assert all(cause in rating.problem for cause, rating in zip(causes, ratings))
    assert ratings[2].manipulability > ratings[0].manipulability  # which alone would mislead
    assert (np.diff([rating.cost("manipulability", 0.1) for rating in ratings]) > 0).all()


@pytest.mark.parametrize("objective", ["manipulability", "margin"])
def test_the_search_finds_what_a_scan_finds(search_of, objective):
    search = search_of(SMALL)
    scan = [rate(search, [h2], 3) for h2 in np.linspace(0.2, 0.45, 26)]
    best = optimize(search, objective, generations=5, workers=1).best
    assert not best.rating.problem
    assert getattr(best.rating, objective) >= 0.97 * max(
        getattr(rating, objective) for rating in scan if not rating.problem
    )


def test_a_released_search_file_still_opens_whole():
    folder = Path(__file__).parents[1] / "released" / "format_1"
    search = load_search(hk.load(folder / "modak.yaml"), folder / "searches" / "modak_design.yaml")
    assert search.designs["Eq. 68"] == tuple(p.original for p in search.parameters)
    assert search.designs["Eq. 102"] == pytest.approx([0.519, 0.659, 0.2, 0.627, 0.424, 0.348])
    assert search.motion["theta2"] == pytest.approx(np.radians([70, 110]))
    assert (len(search.motion), search.min_margin) == (6, 0.125)


def test_a_short_search_beats_equation_102_off_the_grid_too():
    search = load_search(shipped("modak"), "modak_design")
    result = optimize(search, generations=6, resolution=2, check_resolution=4, workers=1)
    assert list(result.compared) == ["Eq. 68", "Eq. 102"]
    joints = generator("motion").uniform(*np.transpose(list(search.motion.values())), (300, 6))
    least = []
    for design in (*result.compared.values(), result.best):
        assert not design.rating.problem
        robot = build(design.text)
        moved = [robot.track(row, robot.home)[0] for row in joints]
        least.append(min(abs(np.linalg.det(robot.jacobian(c))) for c in moved))
        assert least[-1] >= 0.99 * design.rating.manipulability
        assert min(robot.singularity(c).margin for c in moved) >= 0.99 * search.min_margin
    assert least == sorted(least)


def test_the_result_depends_on_the_seed_and_not_on_the_workers(search_of):
    search = search_of(SMALL)
    one, two, other = (
        optimize(search, generations=1, seed=seed, workers=workers).best.text
        for seed, workers in ((0, 1), (0, 2), (1, 1))
    )
    assert one == two != other


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("anchors.radius", "anchor.radius", ":3: .*did you mean 'anchors'"),
        ("anchors.radius", "anchors", ":3: .*not a single value"),
        ("anchors.radius", "first_axes", ":3: .*not a number"),
        ("[20 cm, 45 cm]", "[20 deg, 45 deg]", ":3: .*not a unit of length"),
        ("[20 cm, 45 cm]", "[45 cm, 20 cm]", ":3: .*lower end first"),
        ("upper.anchors.radius, range: [20 cm, 45 cm]", "lower.feet.0.0, range: [0, 9 deg]", "fit"),
        ("l5:", "l7:", ":6: .*no actuator 'l7'"),
        ("l5: [50 cm", "l5: [5 cm", ":6: .*passes the joint's limits"),
        ("motion:", "  b: {at: modules.1.anchors.radius, range: [0, 1]}\nmotion:", "same value"),
        ("min_margin: 0.1", "compare: {a: {h3: 1}}", ":7: .*unknown key 'h3'"),
        ("format: 1", "format: 2", "upgrade"),
    ],
)
def test_a_mistake_in_a_search_file_is_placed(search_of, old, new, cause):
    with pytest.raises(hk.FileError, match=cause):
        search_of(SMALL.replace(old, new))
