"""One description for colcon (ament_python) and for pip."""

from pathlib import Path
from xml.etree import ElementTree

from setuptools import find_packages, setup

ROOT = Path(__file__).resolve().parent
MANIFEST = ElementTree.parse(ROOT / "package.xml").getroot()
NAME = "hybrid_kinematics"
NODES = ("ik_service", "fk_publisher", "trajectory_follower", "mock_hardware")
# Elsewhere the extra installs nothing, and the commands that need ROS 2 say why.
WHERE_ROS_WHEELS_EXIST = (
    'sys_platform == "linux" and platform_machine == "x86_64" and python_version < "3.15"'
)


def requirements(group: str) -> list[str]:
    lines = (ROOT / "requirements" / f"{group}.txt").read_text().splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def shared(*folders: str) -> list[tuple[str, list[str]]]:
    """List the files of some folders, to be installed in the same layout under share/."""
    files = [file.relative_to(ROOT) for folder in folders for file in (ROOT / folder).rglob("*")]
    return [
        (f"share/{NAME}/{file.parent.as_posix()}", [file.as_posix()])
        for file in sorted(files)
        if (ROOT / file).is_file() and file.suffix != ".pyc"
    ]


setup(
    name=NAME,
    version=MANIFEST.findtext("version"),
    description=MANIFEST.findtext("description"),
    license=MANIFEST.findtext("license"),
    maintainer=MANIFEST.findtext("maintainer"),
    packages=find_packages(include=[NAME, f"{NAME}.*"]),
    package_data={NAME: ["py.typed"]},
    data_files=[
        ("share/ament_index/resource_index/packages", [f"resource/{NAME}"]),
        (f"share/{NAME}", ["package.xml", "resource/command_on_path.dsv"]),
        *shared("config", "interfaces", "launch", "urdf"),
    ],
    python_requires=">=3.10",
    install_requires=requirements("library"),
    extras_require={
        "ros": [f"{line}; {WHERE_ROS_WHEELS_EXIST}" for line in requirements("ros")],
        "view": requirements("view"),
        "test": [*requirements("view"), *requirements("test")],
    },
    entry_points={
        "console_scripts": [
            f"hybrid-kinematics = {NAME}.cli.main:main",
            *(f"{node} = {NAME}.ros.{node}:main" for node in NODES),
        ]
    },
    zip_safe=False,
)
