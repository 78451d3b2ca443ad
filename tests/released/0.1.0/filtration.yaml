# H1 of a filtration over G(5,2). The loop a b c
# lives on all of the selected interval, so its
# generalized rank is 1. But the loop is there
# at (1,1) already, so its multiplicity is 0.
name: A filtration where rank and multiplicity differ
field: F2
poset:
  grid: [5, 2]
filtration:
  degree: 1
  simplices:
    - {simplex: [a, b], at: [(1,1)]}
    - {simplex: [b, c], at: [(1,1)]}
    - {simplex: [a, c], at: [(1,1)]}
    - {simplex: [a, d], at: [(1,2), (3,1)]}
    - {simplex: [b, d], at: [(1,2), (2,1)]}
    - {simplex: [c, d], at: [(2,1)]}
    - {simplex: [a, b, d], at: [(3,2), (5,1)]}
    - {simplex: [a, b, c], at: [(4,2)]}
select: "[{(1,2),(2,1)},{(3,2),(5,1)}]"
# The paper's zigzag for this interval.
cover:
  arrows:
    - (4,2) <- (1,2) -> (2,2) <- (2,1)
    - (2,1) -> (3,2) <- (3,1) -> (5,1) <- (1,1)
