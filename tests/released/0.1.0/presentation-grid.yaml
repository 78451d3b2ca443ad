version: 1
name: "A presentation on a 3x3 grid"
select: "[{(2,2),(1,3)},{(3,2),(2,3)}]"
field: F2
poset:
  grid: [3, 3]
presentation:
  generators: ["(1,1)", "(2,2)"]
  relations: ["(2,3)", "(3,2)"]
  matrix:
    - [1, 1]
    - [0, 1]
