# One zigzag, the paper's snake, covers every
# interval of a bipath. It has the minimum and
# the lower path twice, so R(V_I) may fall into
# two bars. See the cover view.
name: A bipath, covered by a single zigzag
poset:
  bipath: [3, 2]
dims: {min: 1, 1: 2, 2: 2, 3: 1, 1': 2, 2': 2, max: 1}
maps:
  min -> 1: 1; 0
  1 -> 2: id
  2 -> 3: 1 1
  3 -> max: 1
  min -> 1': 1; 0
  1' -> 2': id
  2' -> max: 1 1
select: "[1',2']"
cover:
  arrows:
    - 2'' <- 1'' <- min~ -> 1 -> 2 -> 3 -> max
    - max <- 2' <- 1' <- min
  image: {min~: min, 1'': 1', 2'': 2'}
