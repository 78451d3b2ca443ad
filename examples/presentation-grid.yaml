# The paper's presentation of H1 of a
# bifiltration, with coordinates counted from 1.
# Both big matrices have rank 8, so d = 0.
name: A presentation on a 3x3 grid
field: F2
poset:
  grid: [3, 3]
presentation:
  generators: ["(1,1)", "(2,2)"]
  relations: ["(2,3)", "(3,2)"]
  rows: relations
  matrix: 1 1; 0 1
select: "[{(1,3),(2,2)},{(2,3),(3,2)}]"
