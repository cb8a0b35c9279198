"""What a scenario means, worked out naively, and what each format should then hold."""

import itertools
from collections import Counter, defaultdict
from typing import NamedTuple


class Contact(NamedTuple):
    start: int
    u: int
    v: int
    end: int
    directed: bool = False
    layer: str = ""


class Scenario:
    def __init__(self, nodes):
        self.nodes = sorted(nodes)
        self.text = "".join(f"ADDNODE {node}\n" for node in nodes)
        self.contacts = set()

    def add(self, who, pairs, start, duration, delta=0, count=1, layer=""):
        clauses = f"OCCURRENCES {count}" + (f" LAYER {layer}" if layer else "")
        self.text += f"{who} {start} {duration} {delta} {clauses}\n"
        for k in range(count if delta else 1):
            begin = start + k * delta
            for u, v in pairs:
                if u != v:
                    self.contacts.add(Contact(begin, u, v, begin + duration, " TO " in who, layer))
        return self

    def meet(self, members, *timing):
        pairs = list(itertools.combinations(sorted(members), 2))
        return self.add(f"ADDEDGE {members}", pairs, *timing)

    def meet_with(self, left, right, *timing):
        pairs = [sorted(pair) for pair in itertools.product(left, right)]
        return self.add(f"ADDEDGE {left} WITH {right}", pairs, *timing)

    def arc(self, sources, targets, *timing):
        pairs = list(itertools.product(sources, targets))
        return self.add(f"ADDARC {sources} TO {targets}", pairs, *timing)


def random_scenario(random, origin=0):
    """Few nodes and times, so that contacts collide, touch and overlap."""
    scenario = Scenario(random.sample([0, 1, 2, 3, 9, 10, 70, 4000, 2**31 - 1], 6))
    for _ in range(random.randint(0, 7)):
        a, b = (random.sample(scenario.nodes, random.choice([1, 1, 2, 3])) for _ in range(2))
        timing = origin + random.randint(0, 12), random.randint(0, 9), random.randint(0, 6)
        timing += random.randint(0, 5), random.choice(["", "", "work", "home"])
        if random.random() < 0.5:
            scenario.meet(a + b, *timing)
        else:
            random.choice([scenario.meet_with, scenario.arc])(a, b, *timing)
    return scenario


def link_of(contact, layers=False):
    return contact.u, contact.v, contact.directed, contact.layer if layers else ""


def values_by_time(contacts, layers=False, origin=0, step=None):
    """{link: {second or tick: value}}, where an instant lasts a second."""
    links = defaultdict(Counter)
    for contact in contacts:
        for second in range(contact.start, max(contact.end, contact.start + 1)):
            links[link_of(contact, layers)][(second - origin) // step + 1 if step else second] += 1
    return dict(links)


def totals(links):
    return {link: sum(values.values()) for link, values in links.items()}


def standard_form(values):
    pieces = []
    for time, value in sorted(values.items()):
        if pieces and pieces[-1][1:] == [time, value]:
            pieces[-1][1] += 1
        else:
            pieces.append([time, time + 1, value])
    return pieces


def spells(values):
    return [piece[:2] for piece in standard_form(dict.fromkeys(values, 1))]


def undirected(contacts):
    return {Contact(c.start, min(c.u, c.v), max(c.u, c.v), c.end) for c in contacts}


def merged(contacts):
    """Contacts that last are joined, and an instant goes only if one of them covers it."""
    result = []
    for contact in sorted(
        (c for c in contacts if c.start < c.end), key=lambda c: (link_of(c, True), c.start)
    ):
        last = result[-1] if result else None
        if last and link_of(last, True) == link_of(contact, True) and contact.start <= last.end:
            result[-1] = last._replace(end=max(last.end, contact.end))
        else:
            result.append(contact)
    for instant in (c for c in contacts if c.start == c.end):
        own = [c for c in result if link_of(c, True) == link_of(instant, True)]
        if not any(c.start <= instant.start < c.end for c in own):
            result.append(instant)
    return set(result)
