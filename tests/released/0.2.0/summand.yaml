version: 1
name: "summand 1 of Ladder, negative signed multiplicity"
select: "[{3,2'},3']"
field: Q
poset:
  grid: [3, 2]
  labels: [["1'", "2'", "3'"], ["1", "2", "3"]]
dims:
  2: 1
  3: 1
  1': 1
  2': 2
  3': 1
maps:
  2 -> 3: [[1]]
  2 -> 2': [[0], [1]]
  3 -> 3': [[1]]
  1' -> 2': [[1], [0]]
  2' -> 3': [[1, 1]]
