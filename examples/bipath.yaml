# Two paths from min to max. Every module on a
# bipath is a sum of intervals, of five types.
name: A bipath
poset:
  bipath: [2, 1]
dims: {min: 2, 1: 3, 2: 2, 1': 2, max: 2}
maps:
  min -> 1: 1 0; 0 1; 0 0
  1 -> 2: 1 0 0; 0 0 0
  2 -> max: id
  min -> 1': 1 0; 0 0
  1' -> max: 1 0; 0 0
select: "[min,1]"
