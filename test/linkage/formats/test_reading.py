import importlib.util

import pytest
from model_files import read

from hybrid_kinematics.errors import FileError
from hybrid_kinematics.linkage.formats import xacro_expansion
from hybrid_kinematics.linkage.formats.reading import find_model, is_model_file, read_model

XACRO = '<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">{}</robot>'


@pytest.mark.parametrize(
    ("encoding", "start"),
    [
        ("utf-8-sig", "\n  <?xml version='1.0' encoding='UTF-16'?>"),
        ("utf-16", '<?xml version="1.0" encoding="UTF-8"?>'),
        ("latin-1", '<?xml version="1.0" encoding="ISO-8859-1"?>'),
        ("utf-8", "<!-- ---- a -- b ---><?xml version='1.0'?><!DOCTYPE robot [<!ENTITY x 'y'>]>"),
    ],
)
def test_encodings_and_loose_comments(tmp_path, encoding, start):
    text = f'{start}\r\n<robot><link name="träger"/><a><![CDATA[<!--]]></a></robot>'
    (tmp_path / "r.urdf").write_bytes(text.encode(encoding))
    assert read_model(tmp_path / "r.urdf").root == "träger"


def test_an_unnamed_code_page_matters_only_outside_comments(tmp_path):
    file = tmp_path / "r.urdf"
    file.write_bytes(b'<!-- Tr\xe4ger -->\n<robot><link name="a"/></robot>')
    assert read_model(file).root == "a"
    file.write_bytes(b'<!-- \n -->\n<robot><link name="Tr\xe4ger"/></robot>')
    with pytest.raises(FileError, match=r"r.urdf:3: .*save the file as UTF-8"):
        read_model(file)


BAD = {
    "is empty": " \n",
    "1: not valid XML: '<!--' is not closed": "<robot><!--",
    "3: not valid XML: <link> of line 2 is not closed": "<robot>\n<link>\n</robot>",
    "a model begins with": "<launch/>",
    "it has no links": "<robot/>",
    "nested more than 200": "<a>" * 201,
    "more than 200,000 elements": "<a>" + "<b/>" * 200_000,
    "more than 5,000 links": "<robot>"
    + "".join(f'<link name="{n}"/>' for n in range(5001))
    + "</robot>",
    "'b' refers to another entity": '<!DOCTYPE r [<!ENTITY a "x"><!ENTITY b "&a;&a;">]><r>&b;</r>',
    "'a' refers to another entity or to a file": '<!DOCTYPE r [<!ENTITY a SYSTEM "x">]><r/>',
    "expands to more than 20 MB": f'<!DOCTYPE r [<!ENTITY a "{"x" * 9999}">]><r>{"&a;" * 9999}</r>',
}


@pytest.mark.parametrize("message", BAD)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, message):
    with pytest.raises(FileError, match=message):
        read(tmp_path, BAD[message])


def test_includes_that_multiply_are_bounded(tmp_path):
    for level in range(8):
        twice = f'<include file="{level + 1}.xml"/>' * 5 if level < 7 else ""
        (tmp_path / f"{level}.xml").write_text(f"<mujoco>{twice}</mujoco>")
    with pytest.raises(FileError, match="more than 1000 files"):
        read_model(tmp_path / "0.xml")


def test_a_model_is_known_by_its_suffix():
    assert all(map(is_model_file, ["a.URDF", "a.urdf.xacro", "a.xml", "a.sdf"]))
    assert not is_model_file("a.yaml")


def test_addresses(tmp_path, monkeypatch):
    monkeypatch.setenv("AMENT_PREFIX_PATH", str(tmp_path / "install"))
    mesh = '<visual><geometry><mesh filename="package://{}/a b.stl"/></geometry></visual>'.format
    for name, text in {
        "install/share/ament_index/resource_index/packages/built": "",
        "install/share/built/a b.stl": "",
        "src/clone/package.xml": "<package><name> mine </name></package>",
        "src/clone/a b.stl": "",
        "src/other/a b.stl": "",
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    text = f'<robot><link name="a">{mesh("built")}{mesh("mine")}{mesh("other")}</link></robot>'
    text = text.replace("</link>", mesh("@").replace("package://@", "C:/me/other") + "</link>")
    model = read(tmp_path, text, "src/clone/urdf/r.urdf")
    assert [shape.mesh for shape in model.links["a"].shapes] == [
        "package://built/a b.stl",
        str(tmp_path / "src/clone/a b.stl"),
        *[str(tmp_path / "src/other/a b.stl")] * 2,
    ]
    folder, (file,) = tmp_path / "src/clone", model.files
    for address in ("urdf/r.urdf", "urdf\\r.urdf", file.as_uri(), "package://mine/urdf/r.urdf"):
        assert find_model(address, folder) == file
    assert find_model("package://built/a%20b.stl", folder).parent.name == "built"
    with pytest.raises(FileError, match="package 'gone' is not in the ament index"):
        find_model("package://gone/r.urdf", folder)
    with pytest.raises(FileError, match=r"clone/r.urdf: no such model file"):
        find_model("r.urdf", folder)


def test_xacro_finds_the_package_around_it(tmp_path):
    (tmp_path / "mine").mkdir()
    macro = (
        '<!-- a -- b --><xacro:macro name="part" params="n"><link name="l${n*2}"/></xacro:macro>'
    )
    (tmp_path / "mine/part.xacro").write_text(XACRO.format(macro), encoding="utf-16")
    text = '<xacro:arg name="n" default="2"/><xacro:include filename="$(find mine)/part.xacro"/>'
    model = read(tmp_path, XACRO.format(text + '<xacro:part n="$(arg n)"/>'), "mine/urdf/r.urdf")
    assert (model.root, model.files[-1].name) == ("l4", "part.xacro")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<link name="${nope}"/>', "r.xacro: xacro: .*'nope' is not defined"),
        ('<xacro:include filename="$(find gone)/a"/>', "package 'gone' is not found"),
        ('<xacro:macro name="m"><xacro:m/></xacro:macro><xacro:m/>', "calls itself"),
    ],
)
def test_a_fault_in_xacro_is_named(tmp_path, text, message):
    with pytest.raises(FileError, match=message):
        read(tmp_path, XACRO.format(text), "r.xacro")


def test_xacro_is_stopped_in_time(tmp_path, monkeypatch):
    monkeypatch.setattr(xacro_expansion, "MAX_SECONDS", 0.5)
    with pytest.raises(FileError, match="did not finish"):
        read(tmp_path, XACRO.format('<link name="${9**9**9}"/>'), "r.xacro")


def test_without_xacro_the_message_says_how_to_add_it(tmp_path, monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    with pytest.raises(FileError, match="pip install xacro"):
        read(tmp_path, XACRO.format(""), "r.xacro")
