# Four planes in a space of dimension 4. The
# last is the graph of a quarter turn, whose
# polynomial is x^2 + 1. So M is indecomposable
# over Q and F3, and has two summands over F5.
name: A decomposition that depends on the field
field: Q
poset:
  arrows: [a -> z, b -> z, c -> z, d -> z]
dims: {a: 2, b: 2, c: 2, d: 2, z: 4}
maps:
  a -> z: 1 0; 0 1; 0 0; 0 0
  b -> z: 0 0; 0 0; 1 0; 0 1
  c -> z: 1 0; 0 1; 1 0; 0 1
  d -> z: 1 0; 0 1; 0 -1; 1 0
select: "[{a,b,c,d},z]"
