//! A reduction as Remark 3.36 typesets it: the blocks by name, beside their numbers.

use super::{array, boxed, display, heading, numeric, paragraph, prose};
use crate::analysis::ByMaps;
use crate::linalg::{Axis, Field, Operation};
use crate::multiplicity::{BlockName, Cut, Share, Stage, Step, Stretch};
use crate::poset::Poset;
use crate::render::Table;
use crate::render::explain::{
    PRINTED_LINES, assembled_table, caption, map_row, operation_text, part_label, stage_heading, step_entry,
    third_title, true_table,
};

pub(super) fn block_symbol(name: BlockName) -> &'static str {
    match name {
        BlockName::EpsilonAtA => r"M(\varepsilon_1)_1",
        BlockName::EpsilonElsewhere => r"M(\varepsilon_1)_2",
        BlockName::Coupling => "M_{b_1,a_1}",
        BlockName::PiAtB => r"M(\pi_1)_1",
        BlockName::PiElsewhere => r"M(\pi_1)_2",
        BlockName::M1Prime => "M'_1",
        BlockName::M1 => "M_1",
        BlockName::M2 => "M_2",
        BlockName::M3Prime => "M'_3",
        BlockName::M3 => "M_3",
        BlockName::Er1 => "E_{r_1}",
        BlockName::Er1Prime => "E_{r'_1}",
        BlockName::Er2 => "E_{r_2}",
        BlockName::Er2Prime => "E_{r'_2}",
        BlockName::Ma => "M_a",
        BlockName::Mb => "M_b",
        BlockName::Mc => "M_c",
        BlockName::Md => "M_d",
    }
}

fn block_map(cut: &Cut) -> String {
    let size = |part: &Stretch| match part.share {
        Share::Whole | Share::Rest => format!("\\scriptstyle {}", part.range.len()),
        share => format!("\\scriptstyle\\text{{{}}}={}", prose(part_label(share)), part.range.len()),
    };
    let thirds: Vec<&[Stretch]> = cut.columns.chunk_by(|first, second| first.third == second.third).collect();
    let layout: String = thirds.iter().map(|parts| format!("|{}", "c".repeat(parts.len()))).collect();
    let mut text = format!("\\begin{{array}}{{rr{layout}|}}\n&");
    for parts in &thirds {
        let title = boxed(third_title(Axis::Column, parts[0].third));
        text += &format!(" & \\multicolumn{{{}}}{{c|}}{{\\scriptstyle{title}}}", parts.len());
    }
    text += &format!(" \\\\\n& & {} \\\\\n", cut.columns.iter().map(size).collect::<Vec<_>>().join(" & "));
    for (place, part) in cut.rows.iter().enumerate() {
        if place == 0 || cut.rows[place - 1].third != part.third {
            text += &format!("\\hline\n\\scriptstyle{}", boxed(third_title(Axis::Row, part.third)));
        }
        text += &format!(" & {}", size(part));
        for (span, block) in map_row(cut, place) {
            let symbol = block.map_or(r"\mathbf{0}", |block| block_symbol(block.name));
            text += &match span.len() {
                1 => format!(" & {symbol}"),
                count => format!(" & \\multicolumn{{{count}}}{{c|}}{{{symbol}}}"),
            };
        }
        text += " \\\\\n";
    }
    text + "\\hline\n\\end{array}"
}

pub fn operations<'a>(field: Field, operations: impl ExactSizeIterator<Item = &'a Operation>) -> String {
    let more = if operations.len() > PRINTED_LINES { "; …" } else { "" };
    let listed: Vec<String> =
        operations.take(PRINTED_LINES).map(|operation| operation_text(field, operation)).collect();
    paragraph(&if listed.is_empty() { "Nothing to do.".into() } else { listed.join("; ") + more + "." })
}

/// The map of the blocks, the numbers, and what they say.
pub fn step(table: &Table, step: &Step) -> String {
    let map = block_map(&step.cut);
    let entry = |row: usize, column: usize| step_entry(step, row, column);
    let matrices = match array(table, &|row, column| super::number(entry(row, column).text())) {
        Some(numbers) if table.columns.length() <= 10 => display(&format!("{map}\n\\;=\\;\n{numbers}")),
        _ => display(&map) + &numeric(table, &entry),
    };
    matrices + &paragraph(&caption(step).plain())
}

/// R(M, I) and each stage of its reduction.
pub fn stages(poset: &Poset, work: &ByMaps) -> String {
    let reduction = &work.reduction;
    let mut text = String::new();
    let assembled = assembled_table(poset, &work.block);
    for stage in Stage::ALL {
        let own = reduction.step(stage);
        text += &heading(&stage_heading(&own));
        if stage > Stage::Assembled {
            text += &(operations(reduction.field, reduction.operations_of(stage).iter()) + "\\nopagebreak\n");
        }
        text += &step(&true_table(&assembled, &own), &own);
    }
    text
}
