# M is the kernel of a map of injectives. The
# vectors at 4 and at 3' must agree from 3 down,
# and the one at 4 must vanish at 1.
name: A copresentation on the ladder
poset:
  grid: [4, 2]
  labels: [[1', 2', 3', 4'], [1, 2, 3, 4]]
copresentation:
  cogenerators: [4, 3', 2']
  corelations: [3, 1]
  matrix: |   # a row for each cogenerator
    1  1
    -1 0
    0  0
select: "[{2,1'},{4,3'}]"
