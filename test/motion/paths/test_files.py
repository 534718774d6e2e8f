import re

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import hybrid_kinematics as hk
from hybrid_kinematics.motion import Arc, load_path, shipped_paths
from hybrid_kinematics.motion.paths import path_file, waypoint_table

TABLE = """time (s),x (mm),y (mm),z (mm),roll (deg),pitch (deg),yaw (deg)
0,0,0,1600,0,0,0
1.5,12.5,-20,1550,10,20,30
"""
PATH = """format: 1
start: {position: [0, 0, 160 cm], rpy: [0, 0, 90 deg]}
segments:
  - line: {position: [1e-3, 0, 1.5], duration: 500 ms, profile: cosine}
  - arc:
      via: [10 mm, 10 mm, 1.5]
      position: [0, 20 mm, 1.5]
      quaternion: [0, 0, 0.707, 0.707]
      speed: 600 mm/min
  - wait: 2 s
  - waypoints:
      - {time: 1, axis: [0, 0, 2]}
      - {time: 2, axis: [0, 1, 0]}
  - waypoints: {file: table.csv}
"""


@pytest.fixture
def load(tmp_path):
    (tmp_path / "table.csv").write_text(TABLE)

    def load(text, name="points.csv", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return load_path(tmp_path / name)

    return load


def check_table(waypoints):
    assert waypoints.times == pytest.approx([0, 1.5])
    assert waypoints.poses.position == pytest.approx(np.array([[0, 0, 1.6], [0.0125, -0.02, 1.55]]))
    turn = Rotation.from_euler("xyz", [10, 20, 30], degrees=True).as_quat()
    assert waypoints.poses.quaternion == pytest.approx(np.array([[0, 0, 0, 1], turn]))


def header(line):
    return line + TABLE[TABLE.index("\n") :]


SAME_TABLES = {
    "semicolons and decimal commas": TABLE.replace(",", ";").replace(".", ","),
    "semicolons and decimal points": TABLE.replace(",", ";"),
    "tabs": TABLE.replace(",", "\t"),
    "tabs and decimal commas": TABLE.replace(",", "\t").replace(".", ","),
    "spaces": header("# t x_mm y_mm z_mm roll_deg pitch_deg yaw_deg").replace(",", "   "),
    "quoted decimal commas": TABLE.replace("1.5", '"1,5"').replace("12.5", '"12,5"'),
    "capitals": TABLE.upper(),
    "other spellings": header(
        "T/s,Pos X [mm],position.y (mm),z in mm,Roll °,pitch (°),yaw_degrees"
    ),
    "reversed": "\n".join(",".join(line.split(",")[::-1]) for line in TABLE.splitlines()),
    "a title and blank rows": "Path in x y z, trial 3\n\n" + TABLE.replace("\n", "\n,,,\n\n"),
    "a row of units": header("t,x,y,z,roll,pitch,yaw\ns,mm,mm,mm,[deg],[deg],[deg]"),
    "units in cells": TABLE.replace("1600", "1.6 m").replace("-20", "−2 cm"),
    "comments": TABLE + "# a note, with a comma\n#2,0,0,0,0,0,0\n",
    "labels": "id,"
    + TABLE.replace("\n", ",Operator\n#1,", 1).replace("0\n1.5", '0,"A, B"\n#2,1.5'),
    "windows": "\ufeff" + TABLE.replace("\n", "\r\n"),
}


@pytest.mark.parametrize("form", SAME_TABLES)
def test_a_table_reads_the_same_however_it_is_saved(load, form):
    check_table(load(SAME_TABLES[form]).segments[0])


def test_quaternion_and_axis_columns_and_bare_si(load):
    poses = load("qw,qx,qy,qz,x,y,z\n0.707,0.707,0,0,1,2,3e-1", encoding="utf-16").segments[0].poses
    assert poses.quaternion[0] == pytest.approx([0.5**0.5, 0, 0, 0.5**0.5])
    assert poses.position[0] == pytest.approx([1, 2, 0.3])
    waypoints = load("NX;NY;NZ\n0;3;4").segments[0]
    assert waypoints.poses.axis[0] == pytest.approx([0, 0.6, 0.8])
    assert waypoints.poses.position is waypoints.times is None


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", 1, "no header"),
        ("0,0,1.6\n0,0,1.5", 1, "no header"),
        ("x,y,z\n", 1, "no waypoints"),
        ("x,y\n1,2", 1, "z is missing"),
        ("x,y,z,X\n1,2,3,4", 1, "both give x"),
        ("stamp,x,y,z\n0,1,2,3", 1, "'stamp' is unknown"),
        ("x,y,z,rx,ry,rz\n1,2,3,0,0,0", 1, "'rx' is unknown"),
        ("x (mm),y,z\n1,2,3", 1, "give y one too"),
        ("x (deg),y,z\n1,2,3", 1, "not a unit of length"),
        ("roll,pitch,yaw,nx,ny,nz\n0,0,0,0,0,1", 1, "keep one"),
        ("x,y,z\n1,5,2,5,3,5", 2, "semicolons"),
        ("x;y;z\n1,5;2;3\n1.5;2;3", 3, "decimal separator"),
        ("x;y;z\n1;2;3\n1.250;2;3", 3, "decimals or thousands"),
        ("x\ty\tz\n1,250\t2\t3", 2, "decimals or thousands"),
        ("x,y,z\n1,2,3\n\n1,,3", 4, "y: the cell is empty"),
        ("x,y,z\n1,2", 2, "z: the cell is empty"),
        ("x,y,z\n#DIV/0!,2,3\n1,2,3", 2, "'#DIV/0!' is not a number"),
        ("x,y,z\n1,nan,3", 2, "'nan' is not a number"),
        ("x,y,z\n1,1e999,3", 2, "too large"),
        ("x,y,z\n1,1_0,3", 2, "no separators"),
        ('x,y,z,note\n1,2,3,"open\n4,5,6,b\n', 3, "quotation mark"),
        ("t,x,y,z\n1,0,0,0\n1,0,0,0", 3, "must increase"),
        ("qx,qy,qz,qw\n0,0,0,1\n0,0,0,0", 3, "length is 0"),
    ],
)
def test_a_doubtful_table_is_refused_with_its_line_and_cause(load, text, line, cause):
    with pytest.raises(hk.FileError, match=rf"points\.csv:{line}: .*{re.escape(cause)}"):
        load(text)


def test_a_long_table_keeps_every_row_and_its_line_numbers(load):
    rows = "x,y,z\n" + "".join(f"{index},0,0\n" for index in range(20_000))
    assert (load(rows).segments[0].poses.position[:, 0] == np.arange(20_000)).all()
    with pytest.raises(hk.FileError, match=":20002: "):
        load(rows + "a,0,0")


def test_the_limits_on_size(load, monkeypatch):
    with pytest.raises(hk.FileError, match="limit of 1,000,000 waypoints"):
        load("x,y,z\n" + "0,0,0\n" * 1_000_001)
    with pytest.raises(hk.FileError, match="limit of 10 MB"):
        load(PATH + "#" * 10_000_000, "path.yaml")
    monkeypatch.setattr(waypoint_table, "MAX_WAYPOINTS", 2)
    assert len(load(TABLE + "\n,,\n# end\n")) == 2
    monkeypatch.setattr(path_file, "MAX_WAYPOINTS", 6)
    with pytest.raises(hk.FileError, match=r":14: .*limit of 6 waypoints"):
        load(PATH, "path.yaml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_path_file_with_every_segment(load, encoding):
    path = load(PATH.replace("\n", "\r\n"), "path.yaml", encoding)
    line, arc, wait, listed, table = path.segments
    assert path.start.position[0] == pytest.approx([0, 0, 1.6])
    assert path.start.quaternion == pytest.approx(arc.to.quaternion)
    assert (line.to.position[0, 0], line.duration, line.profile) == (1e-3, 0.5, "cosine")
    assert line.to.quaternion is None
    assert isinstance(arc, Arc)
    assert (*arc.via, arc.speed) == pytest.approx((0.01, 0.01, 1.5, 0.01))
    assert (wait.duration, wait.to.position) == (2, None)
    assert listed.poses.axis.tolist() == [[0, 0, 1], [0, 1, 0]]
    assert listed.times.tolist() == [1, 2]
    check_table(table)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("format: 1", "format: 2", 1, "upgrade"),
        ("segments:", "segmnets:", 3, "did you mean 'segments'"),
        ("duration: 500 ms", "duraton: 1", 4, "did you mean 'duration'"),
        ("duration: 500 ms", "duration: 5 mm", 4, "not a unit of time"),
        ("duration: 500 ms", "duration: 1, duration: 2", 4, "repeated"),
        ("duration: 500 ms", "duration: 1, speed: 1", 4, "not both"),
        ("duration: 500 ms, ", "", 4, "needs a duration"),
        ("      via: [10 mm, 10 mm, 1.5]\n", "", 6, "'via' is missing"),
        ("0.707, 0.707", "1, 1", 8, "length is 1.414"),
        ("speed: 600 mm/min", "rpy: [0, 0, 0]", 8, "keep one"),
        ("      speed", "    speed", 9, "indent this under 'arc'"),
        ("wait: 2 s", "pause: 2 s", 10, "unknown key 'pause'"),
        ("time: 2, ", "time: 1, ", 13, "must increase"),
        ("time: 2, ", "", 13, "keys of the first"),
        ("{file: table.csv}", "{file: table.csv, straight: yes}", 14, "no times"),
    ],
)
def test_a_faulty_path_file_gives_the_line_and_the_fix(load, old, new, line, cause):
    with pytest.raises(hk.FileError, match=rf"path\.yaml:{line}: .*{re.escape(cause)}"):
        load(PATH.replace(old, new), "path.yaml")


def test_names_and_missing_files(tmp_path):
    assert {f"{name}_demo" for name in hk.shipped_robots()} <= set(shipped_paths())
    with pytest.raises(hk.FileError, match="did you mean 'modak_stroke'"):
        load_path("modak_strok")
    with pytest.raises(hk.FileError, match="cannot be read"):
        load_path(tmp_path / "absent.csv")


def test_a_row_of_totals_is_no_waypoint(load):
    with pytest.raises(hk.FileError, match=r"points\.csv:4: the row 'Total' is no waypoint"):
        load("name,x,y,z\na,1,2,3\nb,1,2,4\nTotal,2,4,7\n")
