# Elements 1 and 4 each hit a line in M(2), and
# the second line turns with t. For t = 1 the
# lines meet, and the whole poset is a summand.
# For t = 0 the second line dies at 3.
name: D4 with a parameter
parameters: {t: 2}   # try 1 and 0
poset:
  arrows: [1 -> 2 -> 3, 4 -> 2]
maps:
  1 -> 2: [[1], [1]]
  4 -> 2: [[t], [1]]
  2 -> 3: [[1, 0]]
select: "[{1,4},3]"
