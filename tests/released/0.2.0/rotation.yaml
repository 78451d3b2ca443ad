version: 1
name: "A decomposition that depends on the field"
select: "[{a,b,c,d},z]"
field: Q
poset:
  elements: ["a", "z", "b", "c", "d"]
  arrows: ["a -> z", "b -> z", "c -> z", "d -> z"]
dims:
  a: 2
  z: 4
  b: 2
  c: 2
  d: 2
maps:
  a -> z: [[1, 0], [0, 1], [0, 0], [0, 0]]
  b -> z: [[0, 0], [0, 0], [1, 0], [0, 1]]
  c -> z: [[1, 0], [0, 1], [1, 0], [0, 1]]
  d -> z: [[1, 0], [0, 1], [0, -1], [1, 0]]
