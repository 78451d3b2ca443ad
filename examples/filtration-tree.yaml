# The paper's interval on G(6,2), whose cover is
# a tree made of two zigzags. The filtration is
# our own: the loop a b c is born at the sources
# of I and filled just past it, so d = 1.
name: A filtration whose cover is a tree
field: F2
poset:
  grid: [6, 2]
filtration:
  degree: 1
  simplices:
    - {simplex: [a, b], at: ["(1,1)"]}
    - {simplex: [b, c], at: ["(1,1)"]}
    - {simplex: [a, c], at: ["(3,1)", "(2,2)"]}
    - {simplex: [a, d], at: ["(2,1)"]}
    - {simplex: [b, d], at: ["(2,1)", "(1,2)"]}
    - {simplex: [a, b, d], at: ["(4,2)"]}
    - {simplex: [a, b, c], at: ["(6,1)", "(5,2)"]}
select: "[{(3,1),(2,2)},{(5,1),(4,2)}]"
# One arrow for each entry of the paper's g.
cover:
  arrows:
    - (6,1) <- (3,1) -> (3,2) <- (2,2) -> (5,2)
    - (2,1) -> (5,1) <- (4,1) -> (4,2) <- (1,2)
    - (3,1) -> (4,2)
