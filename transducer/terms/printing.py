"""Psi-terms in the paper's notation: `UL(cat => verb; subj => UL(sem => S:ANIMATE); sem => INGEST(agent => S))`."""

from collections import Counter
from itertools import count

from transducer.terms.hierarchy import Hierarchy, Sort
from transducer.terms.term import Term
from transducer.terms.unification import Clash


def show_sort(sort: Sort, hierarchy: Hierarchy) -> str:
    if isinstance(sort, str):
        return '"' + sort.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\u000a") + '"'
    names = hierarchy.names(sort)
    return names[0] if len(names) == 1 else "{" + "; ".join(names) + "}"


def show_term(term: Term, hierarchy: Hierarchy) -> str:
    arrivals = Counter([0, *(node for _, arcs in term.nodes for _, node in arcs)])
    free_tags = (tag for number in count(1) if (tag := f"T{number}") not in hierarchy)
    tags: dict[int, str] = {}

    def show(node: int) -> str:
        if node in tags:
            return tags[node]
        sort, arcs = term.nodes[node]
        text = show_sort(sort, hierarchy)
        if arrivals[node] > 1:
            tags[node] = next(free_tags)
            text = f"{tags[node]}:{text}"
        if arcs:
            text += "(" + "; ".join(f"{feature} => {show(target)}" for feature, target in arcs) + ")"
        return text

    return show(0)


def show_clash(clash: Clash, hierarchy: Hierarchy) -> str:
    first, second = show_sort(clash.first, hierarchy), show_sort(clash.second, hierarchy)
    return f"at {'.'.join(clash.path) or 'the root'}: {first} does not unify with {second}"
