//! The criteria for one interval: its resolutions beside those of M, and the zero pairs of M.

use super::Figure;
use crate::format::list_text;
use crate::multiplicity::{Criterion, Rejection, SupportPair, Verdict};
use crate::poset::{Point, Poset};
use crate::render::{Line, Role, fit, lowered, plural, raised};

/// The most zero pairs that are named.
const PAIRS: usize = 300;

pub fn criterion_symbol(criterion: Criterion) -> String {
    match criterion {
        Criterion::Crt0 => "crt₀".into(),
        Criterion::Crt1Rough => "crt′₁".into(),
        Criterion::Crt(degree) => format!("crt{}", lowered(degree)),
        Criterion::ZeroPairs => "zp".into(),
    }
}

/// `top P₁`, or if `dual` `soc Q¹`.
pub fn support_symbol(degree: usize, dual: bool) -> String {
    if dual { format!("soc Q{}", raised(degree)) } else { format!("top P{}", lowered(degree)) }
}

/// Why a criterion rejects an interval.
pub fn rejection_text(poset: &Poset, failure: Rejection) -> String {
    match failure {
        Rejection::ZeroMap { source, sink } => format!("M({},{}) = 0", poset.name(sink), poset.name(source)),
        Rejection::Unsupported { point, degree: 0, dual: false } => {
            format!("source {} is not in supp top M", poset.name(point))
        }
        Rejection::Unsupported { point, degree: 0, dual: true } => {
            format!("sink {} is not in supp soc M", poset.name(point))
        }
        Rejection::Unsupported { point, degree, dual } => {
            format!("{} is in supp {} of V_I, but not of M", poset.name(point), support_symbol(degree, dual))
        }
    }
}

/// `zp(M) = {(1,4'), (2,3)}`, with at most `most` pairs.
pub fn zero_pairs_text(poset: &Poset, pairs: &[(Point, Point)], most: usize) -> String {
    let named = pairs.iter().take(most).map(|&(a, b)| format!("({},{})", poset.name(a), poset.name(b)));
    let more = (pairs.len() > most).then(|| format!("… {} in all", plural(pairs.len(), "pair")));
    format!("zp(M) = {{{}}}", named.chain(more).collect::<Vec<_>>().join(", "))
}

/// `verdict` has been judged to every degree.
pub fn criteria_figure(
    poset: &Poset,
    supports: &[SupportPair],
    zero_pairs: &[(Point, Point)],
    verdict: &Verdict,
) -> Figure {
    let set = |points: &[Point]| format!("{{{}}}", fit(&list_text(poset, points), 60));
    let own_width =
        supports.iter().map(|pair| Line::new(set(&pair.own), Role::Text).width()).fold(6, usize::max);
    let row = |name: &str, own: &str, sign: (&str, Role), other: &str, role: Role| {
        let mut line = Line::new(name, Role::Muted);
        line.pad_to(14);
        line.push(own, role);
        line.pad_to(14 + own_width + 2);
        line.with(sign.0, sign.1).with(format!("  {other}"), role)
    };
    let mut text = vec![row("", "of V_I", (" ", Role::Text), "of M", Role::Heading)];
    for pair in supports {
        let is_inside = pair.own.iter().all(|point| pair.of_module.contains(point));
        let name = format!("supp {}", support_symbol(pair.degree, pair.dual));
        let sign = if is_inside { ("✓", Role::Good) } else { ("✗", Role::Bad) };
        text.push(row(&name, &set(&pair.own), sign, &set(&pair.of_module), Role::Text));
    }
    text.push(Line::default());
    text.push(
        Line::prose(zero_pairs_text(poset, zero_pairs, PAIRS), Role::Text)
            .with("  These are the a ≤ b in supp top M × supp soc M with M(b,a) = 0.", Role::Muted),
    );
    let deepest = supports.iter().map(|pair| pair.degree).fold(1, usize::max);
    let criteria =
        [Criterion::Crt0, Criterion::Crt1Rough].into_iter().chain((1..=deepest).map(Criterion::Crt));
    let failure = criteria
        .chain([Criterion::ZeroPairs])
        .find_map(|criterion| Some((criterion, verdict.failure(criterion)?)));
    let result = match failure {
        Some((criterion, failure)) => {
            Line::prose(format!("I fails {}: ", criterion_symbol(criterion)), Role::Bad)
                .with(format!("{}. So d = 0.", rejection_text(poset, failure)), Role::Text)
        }
        None => Line::prose("I is in crt_i(M) for every i, and in crt_zp(M).", Role::Good),
    };
    Figure {
        title: "criteria: the resolutions of a summand lie within those of M".into(),
        text,
        matrix: None,
        result: Some(result),
    }
}
