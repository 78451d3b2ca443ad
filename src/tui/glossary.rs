//! The signs and words of the screen, each in a sentence. Numbers are those of the paper.

pub const INTRODUCTION: &str = "Pick an interval I in pane 3. Pane 4 reduces a matrix of M's maps to a block whose rank d says \
    how often I is a summand of the module M. Type a word or a sign of the screen, such as crt0, for what it means.";

pub struct Sign {
    pub sign: &'static str,
    pub meaning: &'static str,
}

const fn sign(sign: &'static str, meaning: &'static str) -> Sign {
    Sign { sign, meaning }
}

#[rustfmt::skip]
pub const SIGNS: &[Sign] = &[
    sign("d", "The multiplicity: how many times the interval module V_I is a direct summand of M. It is a difference of ranks (Theorem 3.27)."),
    sign("M", "The persistence module that is open: a vector space at each element of the poset, and a linear map on each arrow."),
    sign("I", "The selected interval: a set of elements that is connected, and has all that lies between two of them (Definition 2.3)."),
    sign("V_I", "The interval module: the field k at each element of I, the identity on each arrow within I, and zero elsewhere (Definition 2.5)."),
    sign("[{1,4},3]", "An interval, by its sources and its sinks: all that lies above 1 or 4, and below 3 (Definition 2.4)."),
    sign("x k²", "The element x, where M has dimension 2. In the picture of a grid the axes give the names."),
    sign("━━→", "A heavy arrow lies within the selected interval. While you edit, it is the arrow under the cursor."),
    sign("? ≠", "On the picture, ? is an arrow whose map is missing or does not fit, and ≠ is a square that does not commute."),
    sign("M(y,x)", "The map of M from x to y, for x ≤ y: the product of the matrices along any path. It acts on column vectors."),
    sign("sc(I) sk(I)", "The sources of I, which are its minimal elements, and its sinks, the maximal ones (Notation 1.1)."),
    sign("sc(⇑I) above", "Where I ends: the minimal ones among the elements that lie above some element of I and are not in I (Notation 1.1)."),
    sign("sk(⇓I) below", "Where I begins: the maximal ones among the elements that lie below some element of I and are not in I (Notation 1.1)."),
    sign("sc₁(I) sk₁(I)", "Where two sources of I first meet going up, their pre-joins; and where two sinks first meet going down (Notation 1.1)."),
    sign("g", "The multiplicity matrix of I, whose entries are arrows of the poset (Definitions 4.5 and 4.11). M turns it into R(M,I)."),
    sign("R(M,I)", "The block matrix of M's maps in and around I. Its rank, less those of its two diagonal blocks, is d (Remark 3.36)."),
    sign("M(ε₁)", "The top left block of R(M,I), from the projective presentation ε₁ of V_I (Proposition 3.18). Its kernel is Hom(V_I, M)."),
    sign("M(π₁)", "The bottom right block of R(M,I), from the injective copresentation π₁ of V_I. Its cokernel is dual to Hom(M, V_I)."),
    sign("a₁ b₁", "A chosen source and a chosen sink of I, with a₁ ≤ b₁. The map M(b₁,a₁) couples the two blocks; d does not depend on the choice."),
    sign("M_d", "The block of R(M,I) that is left when all else is reduced. Its rank is d (Remark 3.36)."),
    sign("M_a M_b M_c", "The three blocks beside M_d, which stage 6 clears. M₁, M₂, M₃, M′₁ and M′₃ are the blocks of the stages before (Remark 3.36)."),
    sign("E_r r₁ r₂", "E_r is the identity matrix of size r. The ranks r₁, r′₁, r₂ and r′₂ are those that the stages find (Remark 3.36)."),
    sign("stage", "One of the seven steps that take R(M,I) to its reduced form, each by elementary operations that keep the blocks (Remark 3.36)."),
    sign("R2 C3", "Row 2 and column 3 of the matrix, as an operation by hand names them."),
    sign("0 ·", "In a matrix: a zero inside a block that has a name, and a zero outside them."),
    sign("[1] *1", "In a matrix: a pivot, or a 1 of M_d; and an entry that has just changed."),
    sign("crt₀", "A test that every interval summand passes: its sources lie in the support of top M, and its sinks in that of soc M (Notation 3.38)."),
    sign("crt₁ crt_i", "Stricter tests: in each degree up to i, the minimal resolutions of V_I may use only elements that those of M use (Lemma 3.46)."),
    sign("crt′₁", "A form of crt₁ that is quicker to check and rejects less: it asks only where I ends and begins (Proposition 3.50)."),
    sign("zp", "The zero pairs. An interval is no summand if M is zero from one of its sources to a sink above it (Notation 3.52)."),
    sign("✓ ✗ d>0", "An interval passes a test, or fails it. The line of counts says how many are left after each test, and how many are summands."),
    sign("top soc", "top M is where M has generators, and soc M is where it has vectors that every arrow kills. P₁ and Q¹ are next in the resolutions."),
    sign("rank δ signed", "The generalized rank of I is d for M restricted to I. δ is its Möbius inverse, which equals d if M is interval-decomposable."),
    sign("decomposable", "M is interval-decomposable if it is a direct sum of interval modules (Lemma 3.55)."),
    sign("remainder", "What is left of M when all its interval summands are taken out. It is zero if M is interval-decomposable."),
    sign("non-interval", "A summand that cannot be split further and is no interval module. It is thin if none of its spaces has dimension above 1."),
    sign("τ τ⁻¹", "The Auslander–Reiten translate and its inverse. They end the almost split sequences, from which d is derived (Theorem 3.3)."),
    sign("ζ Z", "An essential cover: a simpler poset Z with a map ζ into the poset, on which M has the same multiplicity (Theorem 4.16)."),
    sign("stale", "The pane still shows the last valid module, since the text has an error or is being read."),
    sign("H₀ H₁ H₂", "Homology in degree 0, 1 and 2: the components, the loops and the voids of a complex."),
    sign("loop void", "What a summand of H₁ or H₂ is to the eye, as one of H₀ is a component. The second line counts those that stand out from the noise."),
    sign("cycle", "A cycle of the data whose class lies in the selected summand. In degree 0, pane 5 marks its component at the cursor instead."),
    sign("+ ┊", "The cursor: a grade on the plane, and its place on the barcode. Pane 5 has the points or pixels that have entered by then."),
    sign("falling", "The values of this axis run downwards, as for a density or a degree, where the largest enter first."),
    sign("knn[10]", "A function on the points: the distance to the 10th nearest other one. It lets the points in dense places in first."),
    sign("general t", "Any value of the parameter t but the special ones, which are listed beside it. All such have the same interval summands."),
    sign("persistence", "How long a summand lives: its longest diagonal step with a non-zero map, each axis being scaled to the range of the data."),
    sign("birth death", "The grade at which that longest step starts, and its join with the relation that ends the step."),
    sign("generators", "The size of a summand's minimal presentation. An interval has one for each of its sources."),
    sign("dim ░ ▒ ▓", "The shades of a heat map: the dimension of the module at each grade."),
];
