//! Whole screens.

use super::*;

#[test]
fn in_ascii_every_view_of_every_example_is_ascii() {
    for example in examples::ALL {
        let mut explorer = Explorer::built_in(example.name, Charset::ascii(), LARGE);
        // On all of its grid, some views of the loop take long.
        if example.name == "circle.csv" {
            explorer.press("B 8 Enter");
        }
        for name in
            "r + + 4 Right . . . m m : Esc H F x End o o v v Right v Right v v Right Right v v v Right 1 a l o o o o o 2 i End Esc N Esc ? G Esc E".split(' ')
        {
            let screen = explorer.press(name).screen();
            assert!(screen.is_ascii(), "{screen}");
        }
    }
}

/// As it opens; then stage 5 with the matrix in focus; then the poset in focus.
#[test]
fn d4_and_the_ladder() {
    for name in ["d4", "ladder"] {
        for (width, height) in [SMALL, LARGE] {
            for (symbols, charset) in [("unicode", Charset::default()), ("ascii", Charset::ascii())] {
                let mut explorer = Explorer::built_in(name, charset, (width, height));
                let screens =
                    [explorer.screen(), explorer.press("4 Left Left").screen(), explorer.press("1").screen()];
                insta::with_settings!({prepend_module_to_snapshot => false, omit_expression => true}, {
                    insta::assert_snapshot!(format!("{name}-{width}x{height}-{symbols}"), screens.join("\n"));
                });
            }
        }
    }
}

#[test]
fn the_docs_have_a_valid_theme_and_the_real_screens() {
    let block =
        |page: &'static str, fence: &str| page.split(fence).nth(1).unwrap().split("```").next().unwrap();
    assert!(Theme::parse("docs", block(include_str!("../../../docs/formats.md"), "```theme")).is_ok());
    let first_screen = Explorer::built_in("d4", Charset::default(), SMALL).screen();
    assert_eq!(block(include_str!("../../../README.md"), "```text\n"), first_screen);
    let mut explorer = Explorer::built_in("ladder", Charset::default(), LARGE);
    explorer.press("Left Left");
    block(include_str!("../../../docs/tutorial.md"), "```text\n")
        .lines()
        .for_each(|line| _ = explorer.shows(line));
}
