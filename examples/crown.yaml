# Every space has dimension 1 and every map is
# invertible, yet this is no interval module:
# no choice of bases removes the sign. Over F2
# the sign is gone.
name: A twisted crown
poset:
  arrows: [a -> c <- b, a -> d <- b]
maps:
  a -> c: 1
  a -> d: 1
  b -> c: 1
  b -> d: -1
select: "[{a,b},{c,d}]"
