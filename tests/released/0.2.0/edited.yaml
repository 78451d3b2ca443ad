# The paper's M' on the grid G(4,2). Two
# classes fill the interval, but one of them
# lives on to 4', so d = 1.
name: Ladder, multiplicity 1
poset:
  grid: [4, 2]
  labels: [[1', 2', 3', 4'], [1, 2, 3, 4]]
dims: {1': 2, 2': 2, 3': 2, 4': 1,
       1: 1,  2: 3,  3: 3,  4: 3}
maps:
  1' -> 2': id
  2' -> 3': id
  3' -> 4': 1 0
  1 -> 2: [0, 0, 1]
  2 -> 3: id
  3 -> 4: id
  1 -> 1': 0
  2 -> 2': 1 0 0; 0 1 0
  3 -> 3': 1 0 0; 0 1 0
  4 -> 4': 1 0 0
select: "[{2,1'},{4,3'}]"
