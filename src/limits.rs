//! Every stated limit, in one place. `docs/limits.md` lists them for users.

/// Bytes of any input file.
pub const FILE_BYTES: usize = 256 << 20;
/// Bytes of a YAML file, whose parser needs far more memory per byte.
pub const YAML_BYTES: usize = 32 << 20;
/// Entries of a YAML file, those inside matrices aside.
pub const YAML_ENTRIES: usize = 2_000_000;
/// Depth of nested YAML collections.
pub const NESTING: usize = 32;
/// Nodes plus bytes that YAML aliases may add to a file.
pub const ALIAS_GROWTH: usize = 1_000_000;
/// Values of an array, which take as much memory as the largest file.
pub const ARRAY_VALUES: usize = FILE_BYTES / 8;
/// Digits of one number.
pub const DIGITS: usize = 10_000;
/// Absolute value of a decimal exponent.
pub const EXPONENT: u32 = 1_000;

/// Elements of a poset whose order is kept in a table.
pub const LISTED_ELEMENTS: usize = 20_000;
/// Length of a chain, of a zigzag, or of one axis of `grid`.
pub const AXIS_LENGTH: usize = 500_000;
/// Bits of a grid point: an axis with n values takes ⌈log₂ n⌉ + 1.
pub const GRID_BITS: u32 = 128;
/// Elements of a poset on which a module is held map by map.
pub const EXPLICIT_ELEMENTS: usize = 1_000_000;

/// Dimension of one space.
pub const DIMENSION: usize = 200_000;
/// Total dimension of a module given by maps; generators, relations or cells of any other.
pub const TOTAL_SIZE: usize = 5_000_000;
/// Vertices of one simplex.
pub const SIMPLEX_VERTICES: usize = 16;

/// Rows of a table in text. The distances of [`RIPS_POINTS`] points, one on each line, are just within this.
pub const TABLE_ROWS: usize = 50_000_000;
/// Points of a cloud, of which a sample may be used.
pub const CLOUD_POINTS: usize = 1_000_000;
/// Points of a Čech complex.
pub const CECH_POINTS: usize = 100_000;
/// Their coordinates.
pub const CECH_DIMENSION: usize = 3;
/// Points of a Rips complex, of a matrix of distances, or under a function that measures every pair.
pub const RIPS_POINTS: usize = 10_000;
/// Edges of a Rips complex in degrees 0 and 1, summed over the degrees of a degree-Rips complex; a
/// hundredth of that in higher degrees.
pub const RIPS_EDGES: usize = 15_000_000;

/// Elements of a poset whose criteria are computed and whose intervals are listed.
pub const CRITERIA_ELEMENTS: usize = 10_000;
/// Columns reduced, summed over the elements, to get every structure map of a presented module.
pub const REDUCED_COLUMNS: usize = 200_000_000;
/// Candidates that `intervals` goes through without `--limit`.
pub const CANDIDATES: usize = 1_000_000;
/// Intervals whose generalized ranks are computed.
pub const RANKED_INTERVALS: usize = 200_000;
/// Entries of the module that the formula reads, summed over the intervals that are checked for a missed summand.
pub const VERIFIED_ENTRIES: usize = 50_000_000;
/// Block rows of the general matrix g, which has one for each pair of sources.
pub const LINKS: usize = 1_000_000;
/// Elementary operations recorded for one reduction.
pub const OPERATIONS: usize = 20_000_000;
/// Entries of a matrix that JSON gives in full; a larger one is given by its non-zero entries.
pub const DENSE_ENTRIES: usize = 1_000_000;

/// Entries of the matrices that are written out: a module's maps and bases, or a basis of Hom.
pub const WRITTEN_ENTRIES: usize = 5_000_000;
/// Unknowns, equations and non-zero entries of one linear system for Hom or Ext.
pub const HOM_ENTRIES: usize = 10_000_000;
/// Elements of a poset whose Auslander–Reiten quiver is knitted.
pub const QUIVER_ELEMENTS: usize = 1_000;
/// Vertices of that quiver.
pub const QUIVER_VERTICES: usize = 20_000;
/// Those that are written as LaTeX. TeX runs out of room with many more.
pub const TYPESET_VERTICES: usize = 1_000;

/// Named parameters of one file. An entry is searched for each of their names.
pub const PARAMETERS: usize = 100;
/// The degree of an entry in all its parameters together.
pub const ENTRY_DEGREE: usize = 100;
/// The dimensions of a family by maps, or the generators and relations below each element, summed over the poset.
pub const FAMILY_SIZE: usize = 200_000;
/// Intervals that may be summands of a family for some value.
pub const FAMILY_CANDIDATES: usize = 100_000;
/// The degree of a minor in a family.
pub const MINOR_DEGREE: usize = 300;
