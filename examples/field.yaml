# The determinant is -2, so [x,y] has
# multiplicity 2 over Q and 1 over F2.
name: An answer that depends on the field
field: Q
poset:
  arrows: [x -> y]
maps:
  x -> y: |
    1  1
    1 -1
select: "[x,y]"
