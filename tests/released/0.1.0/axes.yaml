version: 1
field: F2
poset:
  axes:
    - [0, 0.5, 1.5, 2, 3]
    - [0, 0.5, 1, 2.5, 3]
presentation:
  generators: ["(0,1)", "(1.5,0)", "(0.5,0.5)"]
  relations: ["(1.5,1)", "(3,2.5)", "(2,3)"]
  matrix:
    - [1, 1, 0]
    - [1, 0, 0]
    - [0, 0, 1]
