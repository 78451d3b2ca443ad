# The signs say which way each arrow points:
# 1 -> 2 <- 3 -> 4 <- 5.
name: A zigzag
poset:
  zigzag: "><><"
dims: {1: 1, 2: 2, 3: 2, 4: 2, 5: 1}
maps:
  1 -> 2: 1; 0
  3 -> 2: id
  3 -> 4: 1 0; 0 0
  5 -> 4: 1; 0
select: "[{1,3,5},{2,4}]"
