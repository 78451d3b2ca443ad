version: 1
name: "interval part of A bipath"
select: "[min,1]"
field: Q
poset:
  elements: ["min", "1", "2", "1'", "max"]
  arrows: ["min -> 1", "min -> 1'", "1 -> 2", "2 -> max", "1' -> max"]
intervals:
  - {sources: ["min"], sinks: ["1"], multiplicity: 1}
  - {sources: ["min"], sinks: ["max"], multiplicity: 1}
  - {sources: ["1"], sinks: ["1"], multiplicity: 1}
  - {sources: ["2"], sinks: ["max"], multiplicity: 1}
  - {sources: ["1'"], sinks: ["1'"], multiplicity: 1}
