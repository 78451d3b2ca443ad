# The module M1 of the paper's first D4 example.
# Elements 1 and 4 hit the same line in M(2),
# and that line survives to 3. So the whole
# poset is a summand: d = 1.
name: D4, first example
field: Q
poset:
  arrows: [1 -> 2 -> 3, 4 -> 2]
dims: {1: 1, 2: 2, 3: 1, 4: 1}
maps:
  1 -> 2: [[1], [1]]
  4 -> 2: [[1], [1]]   # try [[1], [0]]
  2 -> 3: [1, 0]
select: "[{1,4},3]"
