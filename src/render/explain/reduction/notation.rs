//! Elementary operations as textbooks spell them, written and read.

use super::blocks::line_name;
use super::expression::{Combination, MIXED, SPELLINGS, single_line};
use super::words::refusal_text;
use crate::linalg::{Field, Operation, Scalar};
use crate::multiplicity::Worksheet;
use crate::render::fit;

/// `R3 ← R3 − 2·R1`, in the symbols of running text.
pub fn operation_text(field: Field, operation: &Operation) -> String {
    let times = |factor: &str| match factor {
        "1" => String::new(),
        "-1" => "−".to_string(),
        _ if factor.contains('/') => format!("({factor})∙"),
        _ => format!("{factor}∙"),
    };
    // Over F_p the shorter of c and −(p − c) reads better.
    let signed = |factor: &Scalar| match (factor, field.neg(factor)) {
        (Scalar::Small(own), Scalar::Small(opposite)) if (1..*own).contains(&opposite) => {
            format!("-{opposite}")
        }
        _ => factor.to_string(),
    };
    match operation {
        Operation::Swap { axis, first, second } => {
            format!("{} ⟷ {}", line_name(*axis, *first), line_name(*axis, *second))
        }
        Operation::Scale { axis, line, factor } => {
            format!("{0} ⟵ {1}{0}", line_name(*axis, *line), times(&signed(factor)))
        }
        Operation::Add { axis, target, source, factor, .. } => {
            let factor = signed(factor);
            let (sign, size) = factor.strip_prefix('-').map_or(("+", factor.as_str()), |size| ("−", size));
            format!(
                "{0} ⟵ {0} {sign} {1}{2}",
                line_name(*axis, *target),
                times(size),
                line_name(*axis, *source)
            )
        }
    }
}

/// Reads `typed` and applies it to `sheet`: all of it, or else none, with the cause in words.
pub fn allowed_operations(typed: &str, field: Field, sheet: &mut Worksheet) -> Result<(), String> {
    let operations = read_operations(typed, field)?;
    sheet.apply(&operations).map_err(|(place, refusal)| {
        let number = if operations.len() > 1 {
            format!(", operation {} of {},", place + 1, operations.len())
        } else {
            String::new()
        };
        format!(
            "{}{number} is refused: {}",
            fit(&operation_text(field, &operations[place]), 60),
            refusal_text(&refusal)
        )
    })
}

/// Operations separated by `;` or by line breaks. `R3 <- 2 R3 - R1` counts as two.
fn read_operations(text: &str, field: Field) -> Result<Vec<Operation>, String> {
    let mut operations = Vec::new();
    for typed in text.split([';', '\n']).map(str::trim).filter(|typed| !typed.is_empty()) {
        let read = read_one(&plain(typed), field);
        operations.extend(read.map_err(|cause| format!("`{}`: {cause}", fit(typed, 40)))?);
    }
    Ok(operations)
}

/// In lower case, with one ASCII spelling for each sign.
fn plain(typed: &str) -> String {
    let mut text = String::new();
    for c in typed.trim_start_matches(':').trim_end_matches('.').chars() {
        match c {
            '−' | '–' => text.push('-'),
            '·' | '∙' | '⋅' | '×' => text.push('*'),
            '←' | '⟵' => text += "<-",
            '→' | '⟶' => text += "->",
            '↔' | '⟷' | '⇄' => text += "<->",
            '₀'..='₉' => text.extend(char::from_digit(u32::from(c) - u32::from('₀'), 10)),
            '_' | '{' | '}' | '$' => {}
            _ => text.push(c.to_ascii_lowercase()),
        }
    }
    let words = [("row", "r"), ("column", "c"), ("col", "c"), (":=", "="), ("<=>", "<->")];
    words.iter().fold(text, |text, (word, short)| text.replace(word, short))
}

fn read_one(text: &str, field: Field) -> Result<Vec<Operation>, String> {
    let worded = text.strip_prefix("swap").and_then(|rest| {
        let second = rest.rfind(['r', 'c'])?;
        Some((rest[..second].trim_end().trim_end_matches("and").trim_end_matches(','), &rest[second..]))
    });
    if let Some((first, second)) = worded.or(text.split_once("<->")) {
        let (axis, first) = single_line(first)?;
        let (other, second) = single_line(second)?;
        return match (axis == other, first == second) {
            (true, false) => Ok(vec![Operation::Swap { axis, first, second }]),
            (true, true) => Err("this changes nothing".into()),
            (false, _) => Err("a row and a column cannot be swapped".into()),
        };
    }
    if text.contains(',') && text.matches('=').count() > 1 {
        return Err("separate operations by `;`".into());
    }
    let signs = ["+=", "-=", "*=", "/=", "<-", "->", "="];
    let Some((sign, (left, right))) = signs.into_iter().find_map(|sign| Some((sign, text.split_once(sign)?)))
    else {
        return Err(format!("this does not say which row or column changes; {SPELLINGS}"));
    };
    // Textbooks write both R3 → R3 − R1 and R3 − R1 → R3.
    let (left, right) =
        if sign == "->" && single_line(left).is_err() { (right, left) } else { (left, right) };
    let (axis, target) = single_line(left)?;
    let own = Combination::line(axis, target);
    let right = Combination::read(right)?;
    let value = match sign {
        "+=" => own.plus(right)?,
        "-=" => own.plus(right.scaled(&Field::RATIONALS.minus_one()))?,
        "*=" => own.times(right)?,
        "/=" => own.over(right)?,
        _ => right,
    };
    let Combination::Lines(found, terms) = value else {
        return Err(format!("a number is not a row or a column; {SPELLINGS}"));
    };
    if found != axis {
        return Err(MIXED.into());
    }
    let element = |factor: Scalar| {
        field
            .element(factor.clone())
            .ok_or_else(|| format!("{factor} is not an element of {field}: its denominator is zero there"))
    };
    let factor = element(terms.get(&target).cloned().unwrap_or(Scalar::ZERO))?;
    if factor.is_zero() && terms.keys().any(|source| *source != target) {
        let name = line_name(axis, target);
        return Err(format!(
            "this would lose {name}; to subtract write {name} -= …, and to swap {name} <-> …"
        ));
    }
    let mut operations =
        if factor.is_one() { Vec::new() } else { vec![Operation::Scale { axis, line: target, factor }] };
    for (source, factor) in terms.into_iter().filter(|(source, _)| *source != target) {
        let factor = element(factor)?;
        if !factor.is_zero() {
            operations.push(Operation::Add { axis, target, source, factor, pivot: usize::MAX });
        }
    }
    if operations.is_empty() { Err(format!("this changes nothing over {field}")) } else { Ok(operations) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::Charset;

    const Q: Field = Field::RATIONALS;

    fn respelt(text: &str, field: Field) -> Result<String, String> {
        let texts: Vec<String> =
            read_operations(text, field)?.iter().map(|o| operation_text(field, o)).collect();
        Ok(Charset::ascii().spell(&texts.join("; ")).into_owned())
    }

    #[test]
    fn the_spellings_of_textbooks_are_read_and_so_is_our_own() {
        let cases: [(&[&str], &str); 5] = [
            (
                &[
                    "R3 -= 2 R1",
                    "R3 <- R3 - 2*R1",
                    "r3=r3-2r1",
                    "R₃ − 2·R₁ → R₃",
                    "R_3 -> -2 R_{1} + R_3",
                    "row 3 += -2 row 1",
                ],
                "R3 <- R3 - 2*R1",
            ),
            (&["C1 <-> C4", "C1 ↔ C4", "swap C1 C4", "swap col 1 and col 4", "swap c1, c4"], "C1 <-> C4"),
            (&["R2 *= 1/3", "R2 /= 3", "R2 <- R2/3", "R2 := (1/3)R2", "1/3 R2 -> R2"], "R2 <- (1/3)*R2"),
            (&["R1<--R1", "R1 *= -1", "R1=-R1", ":R1 ← −R1."], "R1 <- -R1"),
            (&["R2 <- (R2 - R1)/2", "R2 *= 0.5; R2 -= 1/2 R1"], "R2 <- (1/2)*R2; R2 <- R2 - (1/2)*R1"),
        ];
        for (spellings, expected) in cases {
            for text in spellings.iter().chain([&expected]) {
                assert_eq!(respelt(text, Q).as_deref(), Ok(expected), "{text}");
            }
        }
        assert_eq!(respelt("R1 += R2/2", Field::prime(5).unwrap()).unwrap(), "R1 <- R1 - 2*R2");
    }

    #[test]
    fn a_mistyped_operation_gets_its_cause() {
        let nested = format!("R1 += {}R2", "(".repeat(10_000));
        for (text, cause) in [
            ("R3 - 2 R1", "which row or column changes"),
            ("R3 -= 2", "is an R or a C missing"),
            ("R3 -= C1", "cannot be mixed"),
            ("R3 <- C1", "cannot be mixed"),
            ("R1 <-> C1", "cannot be swapped"),
            ("R0 *= 2", "counted from 1"),
            ("R1 += R2 R3", "cannot be multiplied"),
            ("R1 += 2 3 R2", "not understood"),
            ("R1 += 1,5 R2", "not understood"),
            ("R1 /= 0", "divides by zero"),
            ("R1 +=", "ends too early"),
            ("R1 += (R2", "not closed"),
            ("2 R1 += R2", "not one row or column"),
            ("R1 =- R2", "would lose R1"),
            ("R1 *= 2, R2 *= 3", "separate operations by `;`"),
            ("R1 += 0 R2", "changes nothing"),
            (&nested, "too many brackets"),
        ] {
            assert!(respelt(text, Q).unwrap_err().contains(cause), "{text}: {:?}", respelt(text, Q));
        }
        assert!(respelt("R1 /= 2", Field::F2).unwrap_err().contains("not an element of F2"));
    }
}
