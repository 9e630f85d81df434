"""A RAMS file with an event tree whose two steps share an event."""

# Each step is an or-gate of two events of 0.1, and c is in both.
PARTS = """\
---
kind: fault-tree
id: barrier
top: not-closed
gates:
  not-closed: {or: [a, c]}
  no-pumping: {or: [b, c]}
events:
  a: {probability: 0.1, evidence: plan}
  b: {probability: 0.1, evidence: plan}
  c: {probability: 0.1, evidence: plan}
---
"""

STORM = """\
---
kind: event-tree
id: storm
title: A storm
initiator: {title: The sea rises, frequency: 0.5, evidence: plan}
steps:
  barrier: {title: The barrier closes, fails: barrier}
  pumps: {title: The pumps keep up, fails: barrier.no-pumping}
sequences:
  closed: {when: {barrier: works}, outcome: dry}
  pumped: {when: {barrier: fails, pumps: works}, outcome: dry}
  flooded: {when: {barrier: fails, pumps: fails}, outcome: flood}
outcomes:
  dry: {title: The polder stays dry}
  flood: {title: The polder floods, requirement: 0.1}
---
"""

RAIN = """\
---
kind: event-tree
id: rain
initiator: {frequency: 2, evidence: plan}
steps:
  pumps: {fails: b}
sequences:
  pumped: {when: {pumps: works}, outcome: dry}
  flooded: {when: {pumps: fails}, outcome: flood}
---
"""


def with_storm(project):
    return project.write("barrier.md", PARTS).write("storm.md", STORM)


def by_id(entries):
    return {entry["id"]: entry for entry in entries}
