//! The forms that R(M, I) takes, one after the other, in Remark 3.36.

/// A matrix in the form of one stage is also in the forms of the stages before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// R(M, I)
    Assembled,
    /// M(ε₁)₂ = E_{r₁} ⊕ 0
    EpsilonNormal,
    /// M(π₁)₂ = E_{r₂} ⊕ 0. This is R(M, I)₁.
    PiNormal,
    /// M′₁ = 0 and M′₃ = 0
    PrimesCleared,
    /// M₁ = E_{r′₁} ⊕ 0
    M1Normal,
    /// M₃ = E_{r′₂} ⊕ 0
    M3Normal,
    /// M_a, M_b and M_c are zero.
    MdAlone,
    /// M_d = E_d ⊕ 0
    MdNormal,
}

impl Stage {
    pub const ALL: [Stage; 8] = [
        Stage::Assembled,
        Stage::EpsilonNormal,
        Stage::PiNormal,
        Stage::PrimesCleared,
        Stage::M1Normal,
        Stage::M3Normal,
        Stage::MdAlone,
        Stage::MdNormal,
    ];
    pub const LAST: Stage = Stage::MdNormal;

    /// From 0 to 7.
    pub fn number(self) -> usize {
        Stage::ALL.partition_point(|&other| other < self)
    }

    pub fn next(self) -> Option<Stage> {
        Stage::ALL.into_iter().find(|&other| other > self)
    }

    pub fn previous(self) -> Option<Stage> {
        Stage::ALL.into_iter().rfind(|&other| other < self)
    }
}
