# A square gets one diagonal along the upper
# path and the other along the lower. At max
# its own loop is filled. The cover view finds
# the diagram from two zigzags of complexes.
name: A bipath filtration
field: F3
poset:
  bipath: [3, 2]
filtration:
  degree: 1
  simplices:
    - {simplex: [a, b], at: [min]}
    - {simplex: [b, c], at: [min]}
    - {simplex: [c, d], at: [min]}
    - {simplex: [a, d], at: [min]}
    - {simplex: [a, c], at: [1]}
    - {simplex: [a, b, c], at: [2]}
    - {simplex: [a, c, d], at: [3]}
    - {simplex: [b, d], at: [1']}
    - {simplex: [a, b, d], at: [max]}
select: "[min,{2,2'}]"
