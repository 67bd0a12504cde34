"""A text's flat list of tokens as a tree of blocks, for formats that nest."""

from typing import NamedTuple

from edictor.document.parts import DEPTH, Block
from edictor.document.text import Text


class Node(NamedTuple):
    block: Block
    children: list["Node | int"]  # an int is a token's index


class Outline(NamedTuple):
    root: Node
    # For a token with page breaks: the footers and headers that they hold, in order (see `Block.anchor`).
    furniture: dict[int, list[Node]]


def outline(text: Text) -> Outline:
    root = Node(text.block, [])
    furniture: dict[int, list[Node]] = {}
    body, aside = [root], [root]
    last_in_body = -1
    for index, token in enumerate(text.tokens):
        path = body if token.place == "body" else aside
        for block in token.opens:
            node = Node(block, [])
            if block.kind == "section":
                root.children.append(node)
                body[1:] = [node]
            elif block.kind in ("header", "footer"):
                aside[:] = [root, node]
                if block.anchor is not None and last_in_body >= 0 and text.tokens[last_in_body].page_breaks:
                    furniture.setdefault(last_in_body, []).append(node)
                else:
                    body[:2][-1].children.append(node)
            else:
                while len(path) > 1 and DEPTH[path[-1].block.kind] >= DEPTH[block.kind]:
                    path.pop()
                path[-1].children.append(node)
                path.append(node)
        path[-1].children.append(index)
        if path is body:
            last_in_body = index
    return Outline(root, furniture)
