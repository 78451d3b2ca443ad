# The paper's M2. It has the dimensions of M1,
# but 1 and 4 hit different lines: d = 0.
name: D4, with no interval summand
poset:
  arrows: [1 -> 2 -> 3, 4 -> 2]
dims: {1: 1, 2: 2, 3: 1, 4: 1}
maps:
  1 -> 2: 0; 1
  4 -> 2: 1; 0
  2 -> 3: 1 1
select: "[{1,4},3]"
