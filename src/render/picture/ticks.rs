//! Round numbers for the axes and the shades of every picture.

/// The first of …, 0.5, 1, 2, 5, 10, 20, … that is at least `least`, which must be positive.
pub fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [power, 2.0 * power, 5.0 * power].into_iter().find(|&step| step >= least).unwrap_or(10.0 * power)
}

/// The multiples of `step` from `low` to `high`.
pub fn multiples(step: f64, low: f64, high: f64) -> Vec<f64> {
    let first = (low / step - 1e-9).ceil();
    let count = ((high / step + 1e-9).floor() - first + 1.0) as usize;
    (0..count).map(|place| (first + place as f64) * step).collect()
}

/// `value` with as many decimals as tell it from its neighbours at a distance of `step`.
pub fn number_text(value: f64, step: f64) -> String {
    let decimals = if step > 0.0 { (-step.log10() - 1e-9).ceil().clamp(0.0, 15.0) as usize } else { 3 };
    let text = format!("{value:.decimals$}");
    if text.trim_matches(['-', '0', '.']).is_empty() { "0".into() } else { text }
}

/// The largest dimension in each of at most `shades` shades. 1 has a shade to itself, and the
/// others grow by equal factors up to `largest`.
pub fn shade_ends(largest: usize, shades: usize) -> Vec<usize> {
    let mut ends = vec![1];
    while ends[ends.len() - 1] < largest {
        let power = (largest as f64).powf(ends.len() as f64 / (shades - 1) as f64).round() as usize;
        ends.push(power.clamp(ends[ends.len() - 1] + 1, largest));
    }
    ends
}
