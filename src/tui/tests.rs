//! Pressing keys and reading the screen.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyCode, KeyEvent, KeyModifiers};
use rand::Rng;
use rand::seq::IndexedRandom;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use tempfile::TempDir;

use super::app::{App, Buffer, Effect, Settings};
use super::keys::{self, BINDINGS};
use super::system::recovery::Recovery;
use super::{Event, Theme, draw};
use crate::examples;
use crate::render::Charset;
use crate::testing::for_seeds;

struct Explorer {
    app: App,
    events: Receiver<Event>,
    folder: TempDir,
}

/// A key by its name in the table of keys.
fn key(name: &str) -> KeyEvent {
    use KeyCode::*;
    let named = [
        Left,
        Right,
        Up,
        Down,
        Enter,
        Esc,
        Tab,
        BackTab,
        Home,
        End,
        PageUp,
        PageDown,
        Backspace,
        Delete,
        Char(' '),
    ];
    let by_name = named.into_iter().map(KeyEvent::from).find(|&key| keys::key_name(key) == name);
    by_name.unwrap_or_else(|| match name.strip_prefix("Ctrl-") {
        Some(letter) => KeyEvent::new(Char(letter.to_lowercase().parse().unwrap()), KeyModifiers::CONTROL),
        None => Char(name.parse().unwrap()).into(),
    })
}

impl Explorer {
    fn start(folder: TempDir, has_file: bool, (width, height): (u16, u16)) -> Explorer {
        let recovery = Recovery::new(folder.path().join("state"));
        let settings = Settings {
            themes: Theme::all(Some("default")).unwrap(),
            charset: Charset::default(),
            options: Default::default(),
            recovery,
        };
        let (sender, events) = mpsc::channel();
        let buffer = has_file.then(|| Buffer::open(&folder.path().join("module.yaml")).unwrap());
        let mut explorer = Explorer { app: App::new(settings, buffer, sender), events, folder };
        explorer.send(Input::Resize(width, height));
        explorer
    }

    fn with_text(text: &str, size: (u16, u16)) -> Explorer {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("module.yaml"), text).unwrap();
        Explorer::start(folder, true, size)
    }

    fn example(name: &str, size: (u16, u16)) -> Explorer {
        Explorer::with_text(examples::find(name).unwrap().text, size)
    }

    fn file(&self) -> PathBuf {
        self.folder.path().join("module.yaml")
    }

    fn send(&mut self, input: Input) -> &mut Self {
        self.app.handle(Event::Input(input));
        self.settle()
    }

    fn settle(&mut self) -> &mut Self {
        while self.app.is_busy() {
            self.app.handle(self.events.recv_timeout(Duration::from_secs(60)).expect("a job ends"));
        }
        self.app.tick(Instant::now());
        self
    }

    /// Keys separated by spaces.
    fn press(&mut self, names: &str) -> &mut Self {
        names.split(' ').for_each(|name| _ = self.send(Input::Key(key(name))));
        self
    }

    fn write(&mut self, text: &str) -> &mut Self {
        text.chars().for_each(|c| _ = self.send(Input::Key(KeyCode::Char(c).into())));
        self
    }

    fn screen(&self) -> String {
        let mut terminal =
            Terminal::new(TestBackend::new(self.app.screen.width, self.app.screen.height)).unwrap();
        let frame = terminal.draw(|frame| draw::draw(&self.app, frame)).unwrap();
        let rows = frame.buffer.content.chunks(usize::from(frame.area.width).max(1));
        rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>() + "\n").collect()
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(screen.contains(text), "no `{text}` in\n{screen}");
        self
    }

    #[track_caller]
    fn hides(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(!screen.contains(text), "`{text}` in\n{screen}");
        self
    }
}

const SMALL: (u16, u16) = (80, 24);
const LARGE: (u16, u16) = (140, 45);

#[test]
fn no_key_is_bound_twice_and_every_action_has_a_plain_key() {
    for &scope in BINDINGS.iter().flat_map(|binding| binding.scopes) {
        let mut seen = HashSet::new();
        for name in
            keys::bindings(scope).flat_map(|binding| binding.actions).flat_map(|(names, _)| names.split(' '))
        {
            assert!(seen.insert(name), "{name} twice in {scope:?}");
            assert_eq!(keys::key_name(key(name)), name);
        }
    }
    let all = || BINDINGS.iter().flat_map(|binding| binding.actions);
    for (_, action) in all() {
        assert!(
            all()
                .any(|(names, other)| other == action
                    && names.split(' ').any(|name| !name.starts_with("Ctrl-"))),
            "{action:?}"
        );
    }
}

#[test]
fn d4_opens_on_its_answer_and_steps_both_ways() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer
        .shows("I = [{1,4},3]")
        .shows("= 2 − 1 − 0 = 1 = rank M_d")
        .shows("before")
        .shows("▸1₁]")
        .shows("interval-decomposable");
    explorer
        .press("4 Right")
        .shows("stage 0 of 7")
        .press(".")
        .shows("stage 1 of 7, operation 1 of 2: R1 ← −R1")
        .shows("*1");
    explorer
        .press(".")
        .shows("R2 ← R2 + R1")
        .press(", ,")
        .shows("stage 0 of 7")
        .press("Right Right Left")
        .shows("stage 1 of 7: normalise");
    explorer.press("End").shows("rank M_d = 1").press("b").shows("Option 2 of 2").shows("= 1 = rank M_d");
}

#[test]
fn playing_runs_to_the_end_and_then_idles() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.press("4 Space").shows("stage 0 of 7").shows("pause");
    let beats =
        std::iter::from_fn(|| explorer.app.next_tick().map(|due| explorer.app.tick(due))).take(100).count();
    assert!((7..100).contains(&beats));
    explorer.shows("stage 7 of 7");
}

#[test]
fn the_papers_examples_fit_when_zoomed() {
    for name in
        ["d4", "d4-no-summand", "d4-outward", "ladder", "ladder-twice", "presentation", "presentation-grid"]
    {
        Explorer::example(name, SMALL)
            .press("4 z")
            .shows("before")
            .shows("after")
            .shows("rank M_d")
            .hides("scroll");
    }
}

#[test]
fn the_list_has_a_funnel_filters_witnesses_search_and_ranks() {
    let mut explorer = Explorer::example("ladder", LARGE);
    explorer
        .shows("55 → crt₀ 13 → crt′₁ 7 → zp 5 → d>0 3")
        .press("p")
        .shows("55 → crt₀ 13 → crt′₁ 7 → d>0 3");
    explorer
        .press("0 '")
        .shows("of 55")
        .press("g")
        .write("[3,4]")
        .press("Enter")
        .shows("source 3 is not in supp top M");
    explorer.press("g").write("{1,3}").press("Enter").shows("2 lies between 1 and 3").press("Esc");
    explorer.press("d /").write("4']").press("Enter").shows("I = [{2,1'},4']").shows("1 of 1");
    Explorer::example("ladder-negative", LARGE).press("r").shows("signed").shows("-1*");
}

#[test]
fn an_edit_recomputes_and_an_error_leaves_stale_results() {
    let mut explorer = Explorer::example("d4", LARGE);
    explorer
        .press("2 G k k i End Backspace")
        .shows("never closed")
        .shows("13!")
        .shows("stale")
        .shows("= 1 = rank M_d");
    explorer
        .press("Backspace")
        .write("-1]")
        .hides("stale")
        .shows("[unsaved]")
        .shows("I = [{1,4},3]")
        .shows("= 0 = rank M_d");
    explorer
        .press("Ctrl-Z Ctrl-Z Ctrl-Z Ctrl-Z Ctrl-Z")
        .hides("[unsaved]")
        .press("Ctrl-Y")
        .shows("never closed");
    explorer.press("Esc q").shows("unsaved edits").press("Esc");
    assert!(!explorer.app.has_quit);
    assert!(explorer.press("q d").app.has_quit);
    assert_eq!(std::fs::read_to_string(explorer.file()).unwrap(), examples::ALL[0].text);
}

#[test]
fn missing_maps_are_written_on_request() {
    let mut explorer = Explorer::with_text("poset: {chain: 2}\ndims: {1: 2, 2: 1}\n", SMALL);
    explorer.shows("1 -> 2 is missing").press("m").shows("1 -> 2: [[0, 0]]").shows("interval-decomposable");
}

#[test]
fn an_interval_is_built_by_hand_and_any_map_can_be_seen() {
    let mut explorer = Explorer::example("chain", LARGE);
    explorer.press("1 Space l l Space").shows("not convex, as 3").press("h Space Enter").shows("I = [2,4]");
    explorer.press("a l l").shows("M(5,3) rank 1 [1 1 0]").press("o").shows("supp top M").shows("●1₁");
}

#[test]
fn the_field_switches_without_touching_the_text() {
    let mut explorer = Explorer::example("field", SMALL);
    explorer.shows("= 2 = rank M_d").press("f").shows("field F2").shows("= 1 = rank M_d").hides("[unsaved]");
    explorer.press("f f f").shows("field ℚ");
}

#[test]
fn each_view_gives_the_answer() {
    let mut explorer = Explorer::example("presentation", LARGE);
    explorer
        .press("v")
        .shows("p(2',2)")
        .press("v")
        .shows("the file's presentation")
        .press("Right")
        .shows("8 − 7 = 1");
    explorer
        .press("v")
        .shows("a minimal copresentation")
        .press("v")
        .shows("Z is a zigzag")
        .shows("in R(M) = 1");
    explorer
        .press("v")
        .shows("inclusion")
        .press("v")
        .shows("staircases")
        .press("Right")
        .shows("connected persistence diagram");
    Explorer::example("chain", LARGE)
        .press("V")
        .shows("barcode")
        .shows("█")
        .press("Right")
        .shows("persistence diagram");
    Explorer::example("bipath", LARGE)
        .press("V")
        .shows("bipath persistence diagram")
        .press("Right")
        .shows("left");
}

#[test]
fn the_remainder_opens_beside_the_text() {
    let mut explorer = Explorer::example("crown", LARGE);
    explorer.press("2 i").write("# mine").press("Enter Esc R").shows("remainder of").hides("# mine");
    explorer.press("R").shows("# mine").press("R q").shows("# mine").shows("unsaved edits");
}

#[test]
fn both_the_module_and_its_remainder_are_recovered() {
    let mut explorer = Explorer::example("crown", LARGE);
    explorer.press("2 i").write("#mine").press("Esc R i").write("#rest").press("Enter");
    explorer.app.settings.recovery.flush().unwrap();
    Explorer::start(explorer.folder, true, LARGE).press("r r").shows("#mine").press("R").shows("#rest");
}

#[test]
fn views_go_to_the_clipboard_and_to_files() {
    let mut explorer = Explorer::example("ladder", SMALL);
    explorer.press("4 y Y");
    let [Effect::Copy(text), Effect::Copy(latex)] = &explorer.app.effects[..] else { panic!("two copies") };
    assert!(text.contains("7 − 3 − 3") && latex.contains("\\begin{array}"));
    let path = explorer.folder.path().join("view.svg");
    explorer.press("V w").write(path.to_str().unwrap()).press("Enter");
    assert!(std::fs::read_to_string(&path).unwrap().starts_with("<svg"));
    explorer.press("w").write(path.to_str().unwrap()).press("Enter").shows("Overwrite it?");
}

#[test]
fn a_change_on_disk_reloads_unless_there_are_edits() {
    let mut explorer = Explorer::example("d4", SMALL);
    let change = |explorer: &mut Explorer, name: &str| {
        std::fs::write(explorer.file(), examples::find(name).unwrap().text).unwrap();
        explorer.app.handle(Event::FileChanged);
        explorer.app.tick(Instant::now() + Duration::from_secs(1));
        explorer.settle();
    };
    change(&mut explorer, "d4-no-summand");
    explorer.shows("Reloaded").shows("= 0 = rank M_d").press("2 i").write("#!").press("Esc");
    change(&mut explorer, "crown");
    explorer.press("u u").app.tick(Instant::now() + Duration::from_secs(1));
    explorer.settle().shows("twisted crown").press("u i").write("#!").press("Esc");
    change(&mut explorer, "field");
    explorer.shows("#!").press("s").shows("has changed on disk").press("y").shows("Saved");
    assert!(std::fs::read_to_string(explorer.file()).unwrap().contains("#!"));
}

#[cfg(unix)]
#[test]
fn saving_keeps_line_ends_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = TempDir::new().unwrap();
    let real = folder.path().join("real.yaml");
    std::fs::write(&real, "# note\r\nposet: {chain: 1}\r\n").unwrap();
    std::fs::set_permissions(&real, PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real.yaml", folder.path().join("module.yaml")).unwrap();
    let mut explorer = Explorer::start(folder, true, SMALL);
    explorer.press("2 i Enter Ctrl-S").shows("Saved");
    assert_eq!(std::fs::read_to_string(&real).unwrap(), "\r\n# note\r\nposet: {chain: 1}\r\n");
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert!(explorer.file().is_symlink());
}

#[cfg(unix)]
#[test]
fn saving_keeps_hard_links() {
    let mut explorer = Explorer::with_text("# a long comment\nposet: {chain: 1}\n", SMALL);
    let other = explorer.folder.path().join("other.yaml");
    std::fs::hard_link(explorer.file(), &other).unwrap();
    explorer.press("2 i Ctrl-K Ctrl-S").shows("Saved");
    assert_eq!(std::fs::read_to_string(&other).unwrap(), "\nposet: {chain: 1}\n");
}

#[test]
fn a_character_typed_with_altgr_is_text() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.press("2 i");
    for c in "#[{@ł".chars() {
        explorer.send(Input::Key(KeyEvent::new(KeyCode::Char(c), KeyModifiers::CONTROL | KeyModifiers::ALT)));
    }
    explorer.shows("#[{@ł# The").shows("TYPING");
}

#[test]
fn a_start_without_a_file_picks_and_a_new_name_gets_the_template() {
    Explorer::start(TempDir::new().unwrap(), false, SMALL)
        .shows("Pick an example")
        .press("j j j Enter")
        .shows("55 → crt₀ 13");
    let mut explorer = Explorer::start(TempDir::new().unwrap(), true, SMALL);
    explorer.shows("[new]").shows("rank M_d").press("s").hides("[new]");
    assert_eq!(std::fs::read_to_string(explorer.file()).unwrap(), examples::TEMPLATE);
}

#[test]
fn a_recovery_file_of_version_1_is_offered() {
    let folder = TempDir::new().unwrap();
    std::fs::create_dir(folder.path().join("state")).unwrap();
    let draft = r#"{"version":1,"origin":null,"is_file":false,"label":"mine","text":"poset: {chain: 7}"}"#;
    std::fs::write(folder.path().join("state/old.json"), draft).unwrap();
    Explorer::start(folder, false, LARGE)
        .shows("was recovered")
        .press("r")
        .shows("chain of 7")
        .shows("[unsaved]");
}

#[test]
fn themes_parse_and_mistakes_in_them_are_placed() {
    assert_eq!(Theme::all(Some("Color-Blind")).unwrap()[0].name, "colour-blind");
    assert_eq!(
        Theme::parse("own", "version: 1\nkey: bold red on 17").unwrap().style(crate::render::Role::Key).fg,
        Some(ratatui::style::Color::Red)
    );
    for (text, words) in [
        ("\nkye: red", "did you mean `key`"),
        ("\nkey: #ff0000", "needs quotes"),
        ("\nkey: rde", "not a colour"),
    ] {
        let report = Theme::parse("own", text).unwrap_err().report("own");
        assert!(report.starts_with("own:2:") && report.contains(words), "{report}");
    }
}

#[test]
fn control_characters_are_shown_escaped() {
    let mut explorer = Explorer::with_text(
        "# \x1b[2J\nname: \"\\e]0;x\\a\"\nposet: {elements: [\"a\\e[m\"]}\ndims: {\"a\\e[m\": 1}",
        LARGE,
    );
    explorer.shows("# \\x1b[2J").shows("a\\x1b[m").hides("\x1b").hides("\x07");
}

#[test]
fn in_ascii_every_view_of_every_example_is_ascii() {
    for example in examples::ALL {
        let mut explorer = Explorer::with_text(example.text, LARGE);
        explorer.app.settings.charset.is_ascii = true;
        for name in
            "r 4 Right . . . End o o v v Right v Right v v v Right 1 a l o o o o o ? G Esc E".split(' ')
        {
            let screen = explorer.press(name).screen();
            assert!(screen.is_ascii(), "{screen}");
        }
    }
}

#[test]
fn random_keys_at_random_sizes_never_panic() {
    // Keys that write files stay out, as a typed name could lead anywhere.
    let mut names: Vec<&str> =
        BINDINGS.iter().flat_map(|binding| binding.actions).flat_map(|(names, _)| names.split(' ')).collect();
    names.retain(|name| !["s", "w", "Ctrl-S"].contains(name));
    names.extend(
        "Backspace Delete Ctrl-H Ctrl-K Ctrl-W Ctrl-U Ctrl-X Ctrl-V Ctrl-A Ctrl-J [ ] : - 界 é 7 v v i"
            .split(' '),
    );
    let large = [
        "poset: {grid: [40, 30, 9]}\nintervals: ['[(2,2,1),(30,9,2)]']",
        "poset: {chain: 20000}\nintervals: ['[7,900]']",
        "poset: {chain: 1}",
    ];
    let texts: Vec<&str> = examples::ALL.iter().map(|example| example.text).chain(large).collect();
    for_seeds(40, |random| {
        let rng = &mut random.rng;
        let mut explorer = Explorer::with_text(texts.choose(rng).unwrap(), SMALL);
        for _ in 0..250 {
            let mut pressed = key(names.choose(rng).unwrap());
            pressed.modifiers.set(KeyModifiers::SHIFT, rng.random_bool(0.2));
            let input = match rng.random_range(0..40) {
                0 => Input::Resize(rng.random_range(1..12), rng.random_range(1..8)),
                1..4 => Input::Resize(rng.random_range(1..160), rng.random_range(1..50)),
                4 => Input::Paste("a\r\n\t界\x1b\r".into()),
                _ => Input::Key(pressed),
            };
            // Some keys come while jobs are still running.
            explorer.app.handle(Event::Input(input));
            if rng.random_bool(0.7)
                && explorer.app.results.as_ref().is_none_or(|results| results.poset().size() < 1000)
            {
                explorer.settle();
            }
            while let Ok(event) = explorer.events.try_recv() {
                explorer.app.handle(event);
            }
            assert_eq!(explorer.screen().lines().count(), usize::from(explorer.app.screen.height));
            assert_eq!(explorer.app.buffer.editor.lines().join("\n"), **explorer.app.buffer.editor.text());
        }
    });
}

#[test]
fn the_docs_have_every_key_a_valid_theme_and_the_real_screen() {
    let is_documented = |scope: &keys::Scope| {
        matches!(scope, keys::Scope::Anywhere | keys::Scope::Pane(_) | keys::Scope::Typing)
    };
    for binding in BINDINGS.iter().filter(|binding| binding.scopes.iter().any(is_documented)) {
        assert!(
            include_str!("../../docs/keys.md").contains(&format!("| {} |", binding.help)),
            "{}",
            binding.help
        );
    }
    let block =
        |page: &'static str, fence: &str| page.split(fence).nth(1).unwrap().split("```").next().unwrap();
    assert!(Theme::parse("docs", block(include_str!("../../docs/formats.md"), "```theme")).is_ok());
    let mut explorer = Explorer::example("d4", SMALL);
    // The first line holds the file's path.
    block(include_str!("../../README.md"), "```text\n")
        .lines()
        .skip(1)
        .for_each(|line| _ = explorer.shows(line));
}
