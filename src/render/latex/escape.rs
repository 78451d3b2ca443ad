//! Any text as LaTeX that reads the same.

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

const SYMBOLS: &[(&str, &str)] = &[
    ("✓", r"\checkmark"),
    ("Γ", r"\Gamma"),
    ("Δ", r"\Delta"),
    ("Θ", r"\Theta"),
    ("Λ", r"\Lambda"),
    ("Ξ", r"\Xi"),
    ("Π", r"\Pi"),
    ("Σ", r"\Sigma"),
    ("Φ", r"\Phi"),
    ("Ψ", r"\Psi"),
    ("Ω", r"\Omega"),
    ("′'", "'"),
    ("−", "-"),
    ("×✗", r"\times"),
    ("·∙", r"\cdot"),
    ("⊕", r"\oplus"),
    ("⇑", r"{\Uparrow}"),
    ("⇓", r"{\Downarrow}"),
    ("→⟶", r"\to"),
    ("←⟵", r"\gets"),
    ("⟷", r"\leftrightarrow"),
    ("≤", r"\le"),
    ("∞", r"\infty"),
    ("…", r"\dots"),
    ("ℚ", r"\mathbb{Q}"),
    ("<", "<"),
    (">", ">"),
    ("|", "|"),
];

/// Any text, to be typeset as it reads.
pub fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '_' | '{' | '}' => format!("\\{c}"),
        // In a tikz-cd diagram these two would end a cell or a label.
        '&' | '"' => format!("{{\\ttfamily\\char{}}}", u32::from(c)),
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '`' => r"\textasciigrave{}".into(),
        '-' => "-{}".into(),
        'α'..='ω' => format!("\\ensuremath{{\\{}}}", GREEK[(u32::from(c) - u32::from('α')) as usize]),
        '₀'..='₉' => format!("\\ensuremath{{{{}}_{}}}", u32::from(c) - u32::from('₀')),
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => {
            format!("\\ensuremath{{{{}}^{}}}", "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().take_while(|&digit| digit != c).count())
        }
        _ => match SYMBOLS.iter().find(|(symbols, _)| symbols.contains(c)) {
            Some((_, command)) => format!("\\ensuremath{{{command}}}"),
            None if matches!(c, ' '..='~' | 'À'..='ÿ') && !"ÐÞðþ÷".contains(c) => c.to_string(),
            None => format!("[U+{:04X}]", u32::from(c)),
        },
    };
    text.chars().map(escape).collect()
}
