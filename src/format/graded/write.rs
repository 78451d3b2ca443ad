//! Writing plain scc2020 presentations, as AIDA and multipers read them.

use dashu_ratio::RBig;

use crate::format::axis::decimal_text;
use crate::format::parse_rational;
use crate::linalg::Field;
use crate::module::Presentation;
use crate::poset::{Grid, GridAxis, Point};

/// The file, and notes on what its reader must know because the format cannot say it.
pub fn write_scc(grid: &Grid, presentation: &Presentation) -> (String, Vec<String>) {
    let Presentation { field, generators, relations, .. } = presentation;
    let mut notes = Vec::new();
    if *field != Field::F2 {
        notes.push(format!("scc2020 does not record the field: open this file with --field {field}"));
    }
    let axes: Vec<Vec<String>> =
        grid.axes().iter().zip(1..).map(|(axis, number)| plain_values(axis, number, &mut notes)).collect();
    let grade = |point: Point| -> String {
        axes.iter()
            .enumerate()
            .map(|(axis, values)| format!("{} ", values[grid.coordinate(point, axis)]))
            .collect()
    };
    let mut text = format!("scc2020\n{}\n{} {} 0\n", axes.len(), relations.len(), generators.len());
    for relation in relations {
        text += &format!("{};", grade(relation.grade));
        for (index, value) in relation.vector.entries() {
            text += &if value.is_one() { format!(" {index}") } else { format!(" {index}:{value}") };
        }
        text.push('\n');
    }
    text.extend(generators.iter().map(|&generator| format!("{};\n", grade(generator))));
    (text, notes)
}

/// The values of an axis as increasing decimals.
fn plain_values(axis: &GridAxis, number: usize, notes: &mut Vec<String>) -> Vec<String> {
    let mut texts: Vec<String> = (0..axis.length()).map(|index| axis.value(index)).collect();
    let value = |text: &String| parse_rational(text).expect("an axis holds numbers").to_rational();
    if value(&texts[0]) > value(&texts[texts.len() - 1]) {
        notes.push(format!("axis {number} runs downwards, so its coordinates are written negated"));
        for text in &mut texts {
            *text = match text.strip_prefix('-') {
                _ if value(text).is_zero() => "0".to_string(),
                Some(positive) => positive.to_string(),
                None => format!("-{}", text.trim_start_matches('+')),
            };
        }
    }
    if texts.iter().any(|text| text.contains('/') || !text.is_ascii()) {
        notes.push(format!(
            "axis {number} has fractions, which are written as decimals, rounded but in the same order"
        ));
        let values: Vec<RBig> = texts.iter().map(value).collect();
        let rounded =
            (4..).map(|power| values.iter().map(|value| decimal_text(value, 1 << power)).collect::<Vec<_>>());
        texts = rounded
            .into_iter()
            .find(|texts| texts.windows(2).all(|pair| pair[0] != pair[1]))
            .unwrap_or_default();
    }
    texts
}
