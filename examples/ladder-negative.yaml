# An indecomposable module on G(3,2) that is
# not an interval module. No interval is a
# summand, and one has signed multiplicity -1.
name: Ladder, negative signed multiplicity
poset:
  grid: [3, 2]
  labels: [[1', 2', 3'], [1, 2, 3]]
dims: {1': 1, 2': 2, 3': 1,
       1: 0,  2: 1,  3: 1}
maps:
  1' -> 2': 1; 0
  2' -> 3': 1 0
  2 -> 3: 1
  2 -> 2': 1; 1
  3 -> 3': 1
select: "[{3,2'},3']"
