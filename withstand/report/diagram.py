"""A structure as a reliability block diagram, and the importance of each kind of part."""

from collections.abc import Iterator
from typing import NamedTuple

from withstand.model.structure import Structure
from withstand.report.words import TextTable

# More like parts than this are one block with their count. A diagram with more blocks than that is no longer small.
MOST_COPIES, MOST_BLOCKS = 4, 30


class Node(NamedTuple):
    """A part, or with `members` a group of blocks."""

    label: str
    members: tuple["Node", ...] = ()
    in_line: bool = False  # the members stand one after another, and not side by side


def diagram_of(structure: Structure) -> Node | None:
    block = _block(structure)
    return block if len([*tree_lines(block)]) <= MOST_BLOCKS else None


def _block(member: str | Structure, label: str = "") -> Node:
    if isinstance(member, str):
        return Node(f"{label}: {member}" if label and label != member else member)
    if member.rule == "network":
        parts = {name: _block(own, name) for name, (own, _) in zip(member.labels, member.members, strict=True)}
        paths = tuple(Node("all of", tuple(parts[name] for name in path), in_line=True) for path in member.paths)
        return Node(_labelled(label, "any path of"), paths)
    members: list[Node] = []
    for own, copies in member.members:
        members += [_block(own)] * copies if copies <= MOST_COPIES else [Node(f"{own} × {copies:,}")]
    rule = {
        "series": "all of",
        "parallel": "any of",
        "at_least": f"at least {member.number:,} of",
        "consecutive": f"no {member.number:,} neighbours fail among",
    }[member.rule]
    return Node(_labelled(label, rule), tuple(members), in_line=member.rule in ("series", "consecutive"))


def _labelled(label: str, rule: str) -> str:
    return f"{label}: {rule}" if label else rule


def tree_lines(block: Node, depth: int = 0) -> Iterator[tuple[int, str]]:
    """Each block's label, with how deep it lies."""
    yield depth, block.label
    for member in block.members:
        yield from tree_lines(member, depth + 1)


def importance_table(structure: Structure, importance: dict[str, float]) -> TextTable:
    rows = [
        (kind, f"{structure.counts[kind]:,}", f"{share:.1%}")
        for kind, share in sorted(importance.items(), key=lambda item: -item[1])
    ]
    note = (
        "Importance is the share of the estimated failure probability that perfect parts of that kind would remove. "
        "The shares need not add up to 100%."
    )
    return TextTable("Which part to improve", ("kind", "parts", "importance"), rows, [note])
