# The paper's presentation on G(4,2). The two
# big matrices have ranks 8 and 7, so d = 1.
name: A presentation on the ladder
poset:
  grid: [4, 2]
  labels: [[1', 2', 3', 4'], [1, 2, 3, 4]]
presentation:
  generators: [1', 2, 3']
  relations: [2', 4', 4']
  rows: relations
  matrix: |
    1 -1  0
    1  0  0
    0  0  1
select: "[{2,1'},{4,3'}]"
