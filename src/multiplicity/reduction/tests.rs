//! Each stage has the form that Remark 3.36 draws, by the program's operations and by anyone's.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::examples;
use crate::linalg::{Axis, Field, Matrix, Operation, Scalar, Tableau, Vector};
use crate::multiplicity::{BlockMatrix, Choices, Ranks};
use crate::testing::{analyse, for_cases, small};
use crate::work::{Halt, Obstacle};

/// Nothing stands outside the named blocks, and each E is an identity matrix.
fn assert_true_to_its_cut(step: &Step) {
    step.for_each_non_zero(|row, column| {
        assert!(step.cut.block_at(row, column).is_some(), "({row},{column}) at {:?}", step.stage);
    });
    for block in &step.cut.blocks {
        use BlockName::*;
        let ones = match (block.name, step.stage) {
            (Er1 | Er1Prime | Er2 | Er2Prime, _) => block.rows.len().max(block.columns.len()),
            (M1Prime | M3Prime, Stage::PrimesCleared) | (Ma | Mb | Mc, Stage::MdAlone) => 0,
            (Md, Stage::MdNormal) => step.form.rank_md,
            _ => continue,
        };
        assert!(ones <= block.rows.len().min(block.columns.len()));
        for (i, row) in block.rows.clone().enumerate() {
            for (j, column) in block.columns.clone().enumerate() {
                let expected = if i == j && i < ones { Scalar::ONE } else { Scalar::ZERO };
                assert_eq!(step.get(row, column), expected, "{:?} at {:?}", block.name, step.stage);
            }
        }
    }
}

/// Walks over every operation and stage, and back again.
fn assert_sound(block: &BlockMatrix, reduction: Reduction) {
    let (Ranks { g1, g2, .. }, form) = (block.ranks().unwrap(), reduction.form);
    assert_eq!((form.r1 + form.r1_prime, form.r2 + form.r2_prime), (g1, g2));
    assert_eq!(form.rank_md, block.ranks().unwrap().multiplicity());
    let mut tableau = Tableau::new(block.field, &block.matrix);
    for stage in Stage::ALL {
        reduction.operations_of(stage).iter().for_each(|operation| tableau.apply(operation));
        assert_eq!(tableau.to_matrix(), *reduction.matrix_at(stage));
    }
    let count = reduction.operations.len();
    let (mut replay, mut seen) = (Replay::new(Arc::new(reduction), Stage::Assembled), Vec::new());
    while !replay.is_at_end() {
        assert_true_to_its_cut(&replay.step());
        seen.push((replay.stage(), replay.tableau().to_matrix()));
        replay.next_operation();
    }
    assert_true_to_its_cut(&replay.step());
    assert_eq!(seen.len(), count + 7);
    while let Some(earlier) = seen.pop() {
        replay.previous_operation();
        assert_eq!((replay.stage(), replay.tableau().to_matrix()), earlier);
    }
}

#[test]
fn every_step_of_a_reduction_is_true_to_its_blocks() {
    for_cases(100, small(), |random| {
        let analysis = random.analysis();
        for (interval, pair) in random.intervals(&analysis).into_iter().zip(0..) {
            let block = analysis.block_matrix(&interval, Choices { c: pair / 2, d: pair / 3, pair }).unwrap();
            assert_sound(&block, Reduction::of(&block).unwrap());
        }
    });
}

#[test]
fn a_reduction_is_refused_just_when_it_has_too_many_operations() {
    for_cases(40, small(), |random| {
        let analysis = random.analysis();
        for interval in random.intervals(&analysis) {
            let block = analysis.block_matrix(&interval, Choices::default()).unwrap();
            let operations = Reduction::of(&block).unwrap().operations;
            assert_eq!(Reduction::within(operations.len(), &block, &[]).unwrap().operations, operations);
            if let Some(fewer) = operations.len().checked_sub(1) {
                let refusal = Reduction::within(fewer, &block, &[]);
                assert!(matches!(refusal, Err(Halt::OutOfReach(Obstacle::Operations))));
            }
        }
    });
}

/// The ladder's matrix: rows 0..3, 3..6 and 6..8, and columns 0..3, 3..5 and 5..9.
fn ladder() -> BlockMatrix {
    let analysis = analyse(examples::find("ladder").unwrap().text);
    analysis.block_matrix(analysis.document.select.as_ref().unwrap(), Choices::default()).unwrap()
}

fn worksheet(block: &BlockMatrix) -> Worksheet {
    Worksheet::starting_at(&Replay::new(Arc::new(Reduction::of(block).unwrap()), Stage::Assembled))
}

fn add(axis: Axis, target: usize, source: usize) -> Operation {
    Operation::Add { axis, target, source, factor: Scalar::ONE, pivot: 0 }
}

#[test]
fn each_block_rule_refuses_and_leaves_the_matrix_alone() {
    let mut sheet = worksheet(&ladder());
    let mut refusal = |operation: Operation| sheet.apply(&[add(Axis::Row, 1, 0), operation]).unwrap_err().1;
    assert!(matches!(refusal(add(Axis::Row, 0, 3)), Refusal::AddAcrossBlocks { .. }));
    assert!(matches!(refusal(add(Axis::Row, 6, 3)), Refusal::AddAcrossBlocks { .. }));
    assert!(matches!(refusal(add(Axis::Column, 3, 0)), Refusal::AddAcrossBlocks { .. }));
    assert!(matches!(refusal(add(Axis::Column, 5, 3)), Refusal::AddAcrossBlocks { .. }));
    assert_eq!(
        refusal(add(Axis::Row, 3, 0)),
        Refusal::FillsZeroBlock { axis: Axis::Row, source: 0, place: 3 }
    );
    assert!(matches!(refusal(add(Axis::Column, 0, 6)), Refusal::FillsZeroBlock { place: 6, .. }));
    assert!(matches!(refusal(add(Axis::Row, 8, 0)), Refusal::NoSuchLine { count: 8, .. }));
    let swap = Operation::Swap { axis: Axis::Column, first: 2, second: 3 };
    assert!(matches!(refusal(swap), Refusal::SwapAcrossBlocks { .. }));
    let zero = Operation::Scale { axis: Axis::Row, line: 0, factor: Scalar::ZERO };
    assert!(matches!(refusal(zero), Refusal::NotElementary { .. }));
    assert!(sheet.history().is_empty() && sheet.redo().is_none());
    assert_eq!(sheet.step().get(1, 0), Scalar::ZERO);
}

fn operations() -> impl Strategy<Value = Option<Operation>> {
    (0..12, any::<bool>(), 0..9_usize, 0..9_usize, -2..3_i64).prop_map(
        |(kind, is_row, first, second, factor)| {
            let (axis, factor) = (if is_row { Axis::Row } else { Axis::Column }, Scalar::Small(factor));
            match kind {
                0 => Some(Operation::Swap { axis, first, second }),
                1 => Some(Operation::Scale { axis, line: first, factor }),
                2..7 => Some(Operation::Add { axis, target: first, source: second, factor, pivot: 0 }),
                _ => None,
            }
        },
    )
}

proptest! {
    #![proptest_config(Config { cases: 128, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// `None` stands for following the hint.
    #[test]
    fn whatever_is_allowed_by_hand_keeps_the_answer(
        entries in prop::collection::vec(prop_oneof![3 => Just(0_i64), 2 => -2..3_i64], 72),
        moves in prop::collection::vec(operations(), 0..60),
    ) {
        let mut block = ladder();
        let is_free = |row: usize, column: usize| match column {
            0..3 => row < 6,
            3..5 => row < 3,
            _ => row >= 3,
        };
        let column = |column: usize| {
            let rows = (0..8).filter(|&row| is_free(row, column));
            Vector::sum(Field::RATIONALS, rows.map(|row| (row, Scalar::Small(entries[8 * column + row]))))
        };
        block.matrix = Matrix::from_columns(8, (0..9).map(column).collect());
        let mut sheet = worksheet(&block);
        for operation in moves {
            match operation {
                Some(operation) => _ = sheet.apply(&[operation]),
                None => sheet.apply(sheet.hint().as_slice()).unwrap(),
            }
            assert_true_to_its_cut(&sheet.step());
        }
        let finished = Reduction::continuing(&block, sheet.history()).unwrap();
        prop_assert!(sheet.history().iter().map(|(operation, _)| operation).eq(&finished.operations[..finished.given]));
        assert_sound(&block, finished);
        for _ in 0..500 {
            sheet.apply(sheet.hint().as_slice()).unwrap();
        }
        prop_assert_eq!(sheet.stage(), Stage::LAST);
        prop_assert_eq!(sheet.step().form.rank_md, block.ranks().unwrap().multiplicity());
        while sheet.undo().is_some() {}
        prop_assert!(block.matrix.entries().all(|(row, column, value)| sheet.step().get(row, column) == *value));
    }
}
