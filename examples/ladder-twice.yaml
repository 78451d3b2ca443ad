# The paper's M on the grid G(4,2). Nothing
# reaches 4', so both classes count: d = 2.
name: Ladder, multiplicity 2
poset:
  grid: [4, 2]
  labels: [[1', 2', 3', 4'], [1, 2, 3, 4]]
dims: {1': 2, 2': 2, 3': 2, 4': 1,
       1: 1,  2: 3,  3: 3,  4: 3}
maps:
  1' -> 2': id
  2' -> 3': id
  3' -> 4': 0
  1 -> 2: [0, 0, 1]
  2 -> 3: id
  3 -> 4: id
  1 -> 1': 0
  2 -> 2': 1 0 0; 0 1 0
  3 -> 3': 1 0 0; 0 1 0
  4 -> 4': 0
select: "[{2,1'},{4,3'}]"
