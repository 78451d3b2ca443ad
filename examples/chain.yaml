# One-parameter persistence: the summands are
# the bars of the barcode.
name: A chain and its barcode
poset: {chain: 5}
dims: {1: 1, 2: 2, 3: 3, 4: 2, 5: 1}
maps:
  1 -> 2: 1; 0
  2 -> 3: 1 0; 0 1; 0 0
  3 -> 4: 1 1 0; 0 0 1   # two classes merge
  4 -> 5: 1 0
select: "[2,3]"
