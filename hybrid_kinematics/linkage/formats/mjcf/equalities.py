"""What ties an MJCF tree together and moves it: equalities, tendons and actuators."""

from __future__ import annotations

import math
from collections import defaultdict

from numpy.polynomial import Polynomial

from hybrid_kinematics.files.document import suggest
from hybrid_kinematics.geometry.frames import compose, moved_to, relative
from hybrid_kinematics.linkage.formats.draft import Draft
from hybrid_kinematics.linkage.formats.mjcf.settings import Settings
from hybrid_kinematics.linkage.formats.solids import from_quaternion, shifted
from hybrid_kinematics.linkage.formats.xml_tree import Tag
from hybrid_kinematics.linkage.model import Unmodelled
from hybrid_kinematics.tree.parts import Loop


def reach(bounds: tuple[float, ...]) -> float:
    """The effort that a range allows both ways, or one way if it allows only that."""
    sizes = sorted(map(abs, bounds))
    return math.inf if not any(sizes) else sizes[0 if bounds[0] < 0 < bounds[1] else 1]


def _look_up(tag: Tag, kind: str, name: str, known: dict[str, str] | dict[str, Tag]) -> str:
    if name not in known:
        raise tag.error(f"there is no {kind} '{name}'; {suggest(name, list(known)[:200])}")
    return name


class Couplings:
    def __init__(
        self,
        draft: Draft,
        settings: Settings,
        sites: dict[str, str],
        geoms: dict[str, str],
        mocaps: set[str],
    ) -> None:
        """`sites` and `geoms` give the link for each name."""
        self.draft, self.settings = draft, settings
        self.sites, self.geoms, self.mocaps = sites, geoms, mocaps
        self.drawn = draft.drawn()
        self.tendons = {
            tag.name or f"of line {tag.line}": settings.filled(tag, "tendon")
            for tag in settings.section("tendon")
        }
        self._unmodelled: dict[str, bool] = {}
        """For each tendon that we cannot model, whether it only drives."""

    def read(self) -> None:
        flags = self.settings.section("option")
        is_off = any("disable" in (f.get("equality"), f.get("constraint")) for f in flags)
        for tag in self.settings.section("equality"):
            tag = self.settings.filled(tag, "equality")
            if is_off or not tag.flag("active", True):
                self.draft.note("an inactive equality is skipped", _label(tag))
            elif tag.kind in ("connect", "weld"):
                self._read_loop(tag)
            elif tag.kind in ("joint", "tendon"):
                self._read_gearing(tag)
            else:
                what = f"the {tag.kind} equality {_label(tag)}"
                self.draft.unmodelled.append(Unmodelled(what, (), self._links(tag)))
        self._read_actuators()
        for name, tendon in self.tendons.items():
            if self.settings.bounds(tendon, "range", "limited"):
                self._unmodelled[name] = False
            elif any(tendon.numbers("stiffness")):
                self._unmodelled.setdefault(name, True)
            if name in self._unmodelled:
                what, joints = f"the tendon '{name}'", tuple(self._weights(tendon))
                links = tuple(link for part in tendon.children for link in self._links(part))
                self.draft.unmodelled.append(
                    Unmodelled(what, joints, links, self._unmodelled[name])
                )
        for tag in self.settings.section("deformable"):
            if tag.kind == "flex":
                links = tuple(name for name in tag.get("body").split() if name in self.drawn)
                self.draft.unmodelled.append(Unmodelled(f"the flex {_label(tag)}", (), links))

    def _links(self, tag: Tag) -> tuple[str, ...]:
        """The links that an element names, itself or by a site or a geom."""
        links = []
        for key, name in tag.attributes.items():
            kind = key.rstrip("12")
            if kind.endswith("site"):
                links.append(self.sites[_look_up(tag, "site", name, self.sites)])
            elif kind == "geom":
                links.append(self.geoms[_look_up(tag, "geom", name, self.geoms)])
            elif kind == "body":
                links.append(self.draft.link(tag, name))
        return tuple(links)

    def _weights(self, tendon: Tag) -> dict[str, float]:
        """A fixed tendon's length is its joints' values times these. A spatial one has none."""
        weights: dict[str, float] = defaultdict(float)
        for part in tendon.every("joint"):
            weights[self.draft.joint(part, part.need("joint")).name] += part.number("coef", 1.0)
        return weights

    def _read_loop(self, tag: Tag) -> None:
        draft = self.draft
        is_ball = tag.kind == "connect" or tag.number("torquescale", 1.0) == 0
        if tag.get("site1") or tag.get("site2"):
            a, b = (_look_up(tag, "site", tag.need(key), self.sites) for key in ("site1", "site2"))
            loop = Loop("", "ball" if is_ball else "weld", (self.sites[a], self.sites[b]))
        else:
            a, b = draft.link(tag, tag.need("body1")), draft.link(tag, tag.get("body2", "world"))
            anchor, pose = shifted(tag.vector("anchor")), tag.numbers("relpose", 7)
            if tag.kind == "connect":
                frames = anchor, relative(self.drawn[b], compose(self.drawn[a], anchor))
            elif any(pose[3:]):
                frames = (
                    moved_to(from_quaternion(tag, pose[3:]), (pose[0], pose[1], pose[2])),
                    anchor,
                )
            else:
                frames = relative(self.drawn[a], compose(self.drawn[b], anchor)), anchor
            loop = Loop("", "ball" if is_ball else "weld", (a, b), frames)
        if self.mocaps & {*loop.links}:
            draft.note(
                "an equality to a mocap body only drags the model, and is skipped", _label(tag)
            )
        else:
            name = tag.name or draft.fresh(f"{a}-{b}")
            draft.loops.append(Loop(name, loop.kind, loop.links, loop.frames))

    def _read_gearing(self, tag: Tag) -> None:
        """MuJoCo relates how far each side is from where it is drawn."""
        draft = self.draft
        names = [tag.need(f"{tag.kind}1"), *filter(None, [tag.get(f"{tag.kind}2")])]
        if tag.kind == "joint":
            sides = [{draft.joint(tag, name).name: 1.0} for name in names]
        else:
            tendons = (self.tendons[_look_up(tag, "tendon", name, self.tendons)] for name in names)
            sides = [self._weights(tendon) for tendon in tendons]
        given = tag.numbers("polycoef", 1, 2, 3, 4, 5)
        law = Polynomial([*given, *(0.0, 1.0)[len(given) :]]).trim()
        terms = _two_joint_law(sides, law) if all(sides) else None
        if terms is None or not all(draft.is_scalar(name) for side in sides for name in side):
            if tag.kind == "tendon":
                self._unmodelled.update(dict.fromkeys(names, False))
            else:
                draft.unmodelled.append(Unmodelled(f"the equality {_label(tag)}", tuple(names)))
            return
        follower, leader, law = terms
        law = law + draft.joint(tag, follower).rest
        if leader is None:
            draft.hold(follower, float(law.coef[0]))
        else:
            absolute = [*map(float, law(Polynomial([-draft.joint(tag, leader).rest, 1.0])).coef)]
            draft.gear(tag, follower, leader, *(*absolute, 0.0)[: max(len(absolute), 2)])

    def _read_actuators(self) -> None:
        draft = self.draft
        efforts: dict[str, float] = defaultdict(float)
        for tag in self.settings.section("actuator"):
            tag = self.settings.filled(tag, "actuator")
            if joint := tag.get("joint") or tag.get("jointinparent"):
                weights = {draft.joint(tag, joint).name: 1.0}
            elif tendon := tag.get("tendon"):
                weights = self._weights(self.tendons[_look_up(tag, "tendon", tendon, self.tendons)])
                if len(weights) != 1:
                    self._unmodelled.setdefault(tendon, True)
                    continue
            else:
                what = f"the {'slider-crank' if tag.get('cranksite') else 'actuator'} {_label(tag)}"
                draft.unmodelled.append(Unmodelled(what, (), self._links(tag), True))
                continue
            ((joint, weight),) = weights.items()
            if tag.kind == "damper":
                draft.note("a damper is not taken as a motor", joint)
                continue
            force = reach(self.settings.bounds(tag, "forcerange", "forcelimited"))
            is_plain = tag.kind == "general" and tag.get("biastype", "none") == "none"
            if tag.kind == "motor" or (is_plain and tag.get("dyntype") != "integrator"):
                gain = abs((*tag.numbers("gainprm"), 1.0)[0]) if is_plain else 1.0
                force = min(
                    force, gain * reach(self.settings.bounds(tag, "ctrlrange", "ctrllimited"))
                )
            if ratio := abs(weight * (*tag.numbers("gear"), 1.0)[0]):
                efforts[joint] += force * ratio
            draft.drive(joint, "an actuator")
        for joint, effort in efforts.items():
            if effort > 0 and draft.is_scalar(joint):
                draft.change(joint, effort=min(effort, draft.edges[joint].joint.effort))


def _two_joint_law(
    sides: list[dict[str, float]], law: Polynomial
) -> tuple[str, str | None, Polynomial] | None:
    """first side = law(second side), as a follower's change in terms of at most one leader's."""
    first, second = sides[0], sides[1] if len(sides) > 1 else {}
    if len(first) == len(second) == 1 and first.keys() != second.keys():
        ((follower, a),), ((leader, b),) = first.items(), second.items()
        return (follower, leader, law(Polynomial([0.0, b])) / a) if a else None
    if second and law.degree() > 1:
        return None
    offset, slope = (*law.coef, 0.0)[:2]
    net = {name: first.get(name, 0) - slope * second.get(name, 0) for name in {**first, **second}}
    terms = [(name, weight) for name, weight in net.items() if weight]
    if len(terms) == 1:
        return terms[0][0], None, Polynomial([offset / terms[0][1]])
    if len(terms) == 2:
        return terms[0][0], terms[1][0], Polynomial([offset, -terms[1][1]]) / terms[0][1]
    return None


def _label(tag: Tag) -> str:
    return f"'{tag.name}'" if tag.name else f"of line {tag.line}"
