# The paper's second D4 example: d = 1.
# One column of g is redundant. Without it the
# essential cover is a zigzag with three
# copies of 2.
name: D4, arrows outward
poset:
  arrows: [2 -> 1, 2 -> 3, 2 -> 4]
dims: {1: 1, 2: 3, 3: 2, 4: 1}
maps:
  2 -> 1: 1 0 0
  2 -> 3: 1 0 0; 0 1 1
  2 -> 4: 1 0 0
select: "[2,{1,3,4}]"
