//! Themes: a style for each role.

pub mod colours;

use std::path::Path;

use ratatui::style::{Color, Modifier, Style};
use rustc_hash::FxHashMap;

use self::colours::{ANSI, BRIGHT, legible_on, nearest};
use crate::format::{self, Diagnostic, printable};
use crate::render::charset::TerminalKind;
use crate::render::{Role, Tone};

const BUILT_IN: [(&str, &str); 5] = [
    ("default", include_str!("../../../themes/default.yaml")),
    ("dark", include_str!("../../../themes/dark.yaml")),
    ("light", include_str!("../../../themes/light.yaml")),
    ("colour-blind", include_str!("../../../themes/colour-blind.yaml")),
    ("mono", include_str!("../../../themes/mono.yaml")),
];

/// As theme files spell them.
const ROLES: [(&str, Role); 28] = [
    ("text", Role::Text),
    ("muted", Role::Muted),
    ("heading", Role::Heading),
    ("border", Role::Border),
    ("focus", Role::Focus),
    ("key", Role::Key),
    ("selection", Role::Selection),
    ("good", Role::Good),
    ("bad", Role::Bad),
    ("warning", Role::Warning),
    ("interval", Role::Interval),
    ("member", Role::Member),
    ("source", Role::Source),
    ("sink", Role::Sink),
    ("boundary", Role::Boundary),
    ("below", Role::Below),
    ("marked", Role::Marked),
    ("epsilon", Role::Epsilon),
    ("epsilon-prime", Role::EpsilonPrime),
    ("pi", Role::Pi),
    ("pi-prime", Role::PiPrime),
    ("cleared", Role::Cleared),
    ("coupling", Role::Coupling),
    ("pivot", Role::Pivot),
    ("changed", Role::Changed),
    ("answer", Role::Answer),
    ("heat", Role::Heat),
    ("cycle", Role::Cycle),
];

/// Each takes a colour, or `none` for shades made of characters.
const TONES: [(&str, Tone); 7] = [
    ("shade-1", Tone::Shade1),
    ("shade-2", Tone::Shade2),
    ("shade-3", Tone::Shade3),
    ("shade-4", Tone::Shade4),
    ("region", Tone::Region),
    ("deep-region", Tone::DeepRegion),
    ("line", Tone::Line),
];

const MODIFIERS: [(&str, Modifier); 6] = [
    ("plain", Modifier::empty()),
    ("bold", Modifier::BOLD),
    ("dim", Modifier::DIM),
    ("italic", Modifier::ITALIC),
    ("underlined", Modifier::UNDERLINED),
    ("reversed", Modifier::REVERSED),
];

#[derive(Clone, Debug)]
pub struct Theme {
    pub name: String,
    background: Option<Color>,
    styles: FxHashMap<Role, Style>,
    tones: FxHashMap<Tone, Color>,
}

impl Theme {
    /// A role that `text` leaves out is as in the default theme.
    pub fn parse(name: &str, text: &str) -> Result<Theme, Box<Diagnostic>> {
        let mut theme = Theme {
            name: name.to_string(),
            background: None,
            styles: Default::default(),
            tones: Default::default(),
        };
        for text in [BUILT_IN[0].1, text] {
            format::settings(
                text,
                "a theme",
                &[&["version", "background"], &ROLES.map(|(name, _)| name)[..], &TONES.map(|(name, _)| name)]
                    .concat(),
                |key, value| {
                    match (
                        ROLES.iter().find(|(name, _)| *name == key),
                        TONES.iter().find(|(name, _)| *name == key),
                    ) {
                        (Some((_, role)), _) => _ = theme.styles.insert(*role, parse_style(value)?),
                        (_, Some((_, tone))) if value == "none" => _ = theme.tones.remove(tone),
                        (_, Some((_, tone))) => _ = theme.tones.insert(*tone, parse_colour(value)?),
                        (None, None) => theme.background = Some(parse_colour(value)?),
                    }
                    Ok(())
                },
            )?;
        }
        Ok(theme)
    }

    /// The themes to cycle through, starting with the one that `wanted` names or holds.
    pub fn all(wanted: Option<&str>) -> Result<Vec<Theme>, String> {
        let built_in = |(name, text): (&str, &str)| {
            Theme::parse(name, text).map_err(|diagnostic| diagnostic.report(name))
        };
        let mut themes = BUILT_IN.into_iter().map(built_in).collect::<Result<Vec<_>, _>>()?;
        let wanted = wanted.unwrap_or(if anstyle_query::no_color() { "mono" } else { "default" });
        let spelling = wanted
            .to_lowercase()
            .replace("color", "colour")
            .replace("colourblind", "colour-blind")
            .replace("-safe", "");
        if let Some(place) = themes.iter().position(|theme| theme.name == spelling) {
            themes.rotate_left(place);
            return Ok(themes);
        }
        let names = BUILT_IN.map(|(name, _)| name).join(", ");
        let unknown = |error| {
            format!(
                "--theme: `{}` is not one of {names}, and cannot be read as a file: {error}",
                printable(wanted)
            )
        };
        let bytes = format::read_bytes(Path::new(wanted)).map_err(unknown)?;
        let own = format::decode(&bytes).and_then(|(text, _)| Theme::parse(wanted, &text));
        themes.insert(0, own.map_err(|diagnostic| diagnostic.report(wanted))?);
        Ok(themes)
    }

    /// Those of `themes` that the terminal can show, with only the colours and styles that it has.
    pub fn suited_to(terminal: TerminalKind, mut themes: Vec<Theme>) -> Vec<Theme> {
        match terminal {
            TerminalKind::Modern => {}
            TerminalKind::LinuxConsole => themes.iter_mut().for_each(Theme::reduce_to_eight_colours),
            // Any other theme would lose what it tells by colour.
            TerminalKind::Monochrome => {
                themes.retain(|theme| theme.name == "mono");
                for style in themes.iter_mut().flat_map(|theme| theme.styles.values_mut()) {
                    style.add_modifier -= Modifier::DIM | Modifier::ITALIC;
                }
            }
        }
        themes
    }

    /// Each colour keeps its hue, unless it would then vanish into the background.
    fn reduce_to_eight_colours(&mut self) {
        let reduced = |colour: Color| Some(ANSI[nearest(colour)? % BRIGHT]);
        self.background = self.background.and_then(reduced);
        let ground = self.background.unwrap_or(Color::Black);
        let visible =
            |colour: Color| reduced(colour).map(|own| if own == ground { legible_on(ground) } else { own });
        let is_there = |colour: Color| ANSI[..BRIGHT].contains(&colour);
        for style in self.styles.values_mut() {
            style.add_modifier -= Modifier::ITALIC;
            if style.fg.into_iter().chain(style.bg).all(is_there) {
                continue;
            }
            // Bold makes a colour bright there, which suits only a dark background.
            let is_bright =
                style.fg.and_then(nearest).is_some_and(|number| (BRIGHT + 1..15).contains(&number));
            style.bg = style.bg.and_then(visible);
            style.fg = style.bg.map(legible_on).or(style.fg.and_then(visible));
            let is_on_dark = legible_on(style.bg.unwrap_or(ground)) != Color::Black;
            let is_bold = is_bright || style.add_modifier.contains(Modifier::BOLD);
            style.add_modifier.set(Modifier::BOLD, is_bold && is_on_dark);
        }
        for tone in self.tones.values_mut() {
            *tone = visible(*tone).unwrap_or(Color::Reset);
        }
    }

    /// Whether it has a colour for every tone.
    pub fn has_colours(&self) -> bool {
        self.tones.len() == TONES.len()
    }

    /// The half block and the style that show two pixels; `None` if the theme lacks a colour for some tone.
    pub fn pixels(&self, upper: Tone, lower: Tone) -> Option<(&'static str, Style)> {
        let base = self.has_colours().then(|| self.style(Role::Text))?;
        Some(match (self.tones.get(&upper), self.tones.get(&lower)) {
            // The glyph cannot be seen, but text copied from the screen still has its shades.
            (Some(&colour), _) if upper == lower => (upper.glyph(), base.fg(colour).bg(colour)),
            (Some(&upper), Some(&lower)) => ("▀", base.fg(upper).bg(lower)),
            (Some(&upper), None) => ("▀", base.fg(upper)),
            (None, Some(&lower)) => ("▄", base.fg(lower)),
            (None, None) => (" ", base),
        })
    }

    /// A complete style, which keeps nothing of what was in the cell before.
    pub fn style(&self, role: Role) -> Style {
        let base = Style::reset().bg(self.background.unwrap_or(Color::Reset));
        let own = |role: Role| self.styles.get(&role).copied().unwrap_or_default();
        if let Role::Pixels(upper, lower) = role {
            return base.fg(self
                .tones
                .get(&upper.max(lower))
                .copied()
                .or(own(Role::Text).fg)
                .unwrap_or(Color::Reset));
        }
        base.fg(own(Role::Text).fg.unwrap_or(Color::Reset)).patch(own(role))
    }
}

fn parse_colour(word: &str) -> Result<Color, String> {
    let unknown = || {
        format!(
            "`{word}` is not a colour or a style; write a name such as red, a number to 255, or \"#rrggbb\""
        )
    };
    word.is_ascii().then(|| word.parse().ok()).flatten().ok_or_else(unknown)
}

/// `bold red on white`
fn parse_style(text: &str) -> Result<Style, String> {
    let mut style = Style::new();
    let mut words = text.split_whitespace();
    while let Some(word) = words.next() {
        style = match MODIFIERS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)) {
            Some((_, modifier)) => style.add_modifier(*modifier),
            None if word.eq_ignore_ascii_case("on") => {
                style.bg(parse_colour(words.next().ok_or("a colour must follow `on`")?)?)
            }
            None if style.fg.is_some() => {
                return Err("a style has one colour, and one more after `on`".into());
            }
            None => style.fg(parse_colour(word)?),
        };
    }
    Ok(style)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn on_the_linux_console_all_text_shows_and_the_selection_stands_out() {
        for theme in Theme::suited_to(TerminalKind::LinuxConsole, Theme::all(Some("default")).unwrap()) {
            for (name, role) in ROLES {
                let style = theme.style(role);
                assert!(style.fg != style.bg || style.fg == Some(Color::Reset), "{name} in {}", theme.name);
            }
            let (selection, text) = (theme.style(Role::Selection), theme.style(Role::Text));
            assert!(selection.bg != text.bg || selection.add_modifier.contains(Modifier::REVERSED));
        }
    }
}
