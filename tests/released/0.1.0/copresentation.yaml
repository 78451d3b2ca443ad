version: 1
name: "A copresentation on the ladder"
select: "[{2,1'},{4,3'}]"
field: Q
poset:
  grid: [4, 2]
  labels: [["1'", "2'", "3'", "4'"], ["1", "2", "3", "4"]]
copresentation:
  cogenerators: ["4", "3'", "2'"]
  corelations: ["3", "1"]
  matrix:
    - [1, 1]
    - [-1, 0]
    - [0, 0]
