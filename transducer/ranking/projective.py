"""The best projective tree under the ranker's link scores (Eisner, 1996), which guides the interpreter.

Each word's favourite governor is chosen apart from the others', so together they may cross, loop or have two roots. A
left-to-right search would only find that out many words too late.
"""

import numpy as np

from transducer.ranking.kernel import Floats


def best_tree(regrets: Floats) -> list[int]:
    """The governor of each word in the cheapest projective tree with one root. Column 0 is the root's."""
    size, links = len(regrets), regrets[:, 1:]
    # The cost of each span, by its first or its last word and by its width. The head of a `right` span is its first
    # word and that of a `left` span its last; in an `open` span, the word at the other end depends on the head.
    right_from, right_to, left_from, left_to, open_right, open_left = np.zeros((6, size, size), regrets.dtype)
    for width in range(1, size):
        count, rest = size - width, slice(width - 1, None, -1)
        inside = (right_from[:count, :width] + left_to[width:, rest]).min(1)
        open_right[:count, width] = inside + links.diagonal(-width)
        open_left[width:, width] = inside + links.diagonal(width)
        right = (open_right[:count, 1 : width + 1] + right_to[width:, rest]).min(1)
        left = (left_from[:count, :width] + open_left[width:, width:0:-1]).min(1)
        right_from[:count, width] = right_to[width:, width] = right
        left_from[:count, width] = left_to[width:, width] = left

    root = int((left_from[0] + right_to[-1, ::-1] + regrets[:, 0]).argmin())
    governors = [0] * size
    pending = [(root, 0), (root, size - 1)]
    for head, edge in pending:  # grows as the spans are taken apart
        if width := abs(edge - head):
            if edge > head:
                word = head + 1 + int((open_right[head, 1 : width + 1] + right_to[edge, width - 1 :: -1]).argmin())
            else:
                word = edge + int((left_from[edge, :width] + open_left[head, width:0:-1]).argmin())
            governors[word] = head + 1
            first, last = sorted((head, word))
            cut = first + int((right_from[first, : last - first] + left_to[last, last - first - 1 :: -1]).argmin())
            pending += [(word, edge), (first, cut), (last, cut + 1)]
    return governors
