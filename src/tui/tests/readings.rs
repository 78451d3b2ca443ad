//! Choosing how a file is read, and in which degree.

use super::*;

/// So many points on the unit circle in the plane of the first and the last of `dimension` coordinates.
fn circle(points: usize, dimension: usize) -> String {
    let row = |point: usize| {
        let (sine, cosine) = (point as f64 * std::f64::consts::TAU / points as f64).sin_cos();
        format!("{cosine:.4} {}{sine:.4}\n", "0 ".repeat(dimension - 2))
    };
    (0..points).map(row).collect()
}

#[test]
fn two_plausible_readings_are_a_choice_that_can_be_taken_back() {
    let mut explorer = Explorer::with_text("0 1 2\n1 0 1\n2 1 0\n", SMALL);
    explorer.says("nothing in the file says").shows("--datatype metric").shows("--datatype points");
    explorer.press("Esc").hides("--datatype metric").shows("A chooses how to read it").press("A Enter");
    explorer.shows("1 Plane").hides("5 Points").press("N").says("by --datatype metric").press("Esc");
    explorer.press("A j j j j Enter").says("nothing in the file says").press("j Enter").shows("5 Points");
    explorer.press("=").says("Read as 3 points with 3 coordinates, by --datatype points");
}

#[test]
fn a_refusal_has_a_key_that_takes_its_flags() {
    let mut explorer = Explorer::with_text(&circle(12, 2), SMALL);
    explorer.press("=").write("--function knn[20]").press("Enter").says("knn[20] needs more than 20 points");
    explorer.says("▸ a nearer neighbour --function 'knn[6]'").press("Enter");
    explorer.hides("needs more").hides("stale").shows("{ } knn[6]");
}

#[test]
fn flags_are_split_as_a_shell_splits_them() {
    let words = ["--columns".to_string(), "Bob's x,y z".to_string()];
    let options = crate::program::read_flags(&crate::format::command_line(&words)).unwrap();
    assert_eq!(options.flags(), words);
}

#[test]
fn the_screen_stays_in_its_degree_once_the_user_has_acted() {
    let mut explorer = Explorer::example("circle", SMALL);
    explorer.shows("▸H₁ 1 loop").press("N").says("H₁ is the most striking").press("Esc");
    let example = examples::find("circle").unwrap();
    explorer.app.workspace.open(Buffer::example(example), false);
    explorer.app.workspace.update();
    while explorer.app.workspace.panes.model.results.is_none() {
        explorer.app.handle(explorer.events.recv().unwrap());
    }
    explorer.press("j").shows("▸H₀").shows(" H₁ 1 loop").press("]").shows("▸H₁ 1 loop");
}

#[test]
fn a_degree_that_is_given_is_the_only_one_computed() {
    Explorer::with_text(&format!("--homology 0\n{}", circle(12, 2)), SMALL).shows("H₀").hides("H₁");
}

#[test]
fn k_goes_up_and_down_and_a_large_cloud_keeps_its_complex() {
    let mut explorer = Explorer::with_text(&circle(400, 2), LARGE);
    explorer.shows("▸H₁ 1 loop").shows("{ } knn[10]").shows("↑ radius").press("}").shows("{ } knn[15]");
    explorer.shows("▸H₁ 1 loop").shows("↑ radius").press("{").shows("{ } knn[10]").shows("knn[10] →");
    Explorer::example("circle", SMALL).press("}").says("A chooses one");
}

#[test]
fn points_in_space_face_their_loop_and_can_be_turned() {
    let mut explorer = Explorer::with_text(&circle(16, 3), LARGE);
    let lines = |explorer: &mut Explorer| {
        let body = explorer.app.workspace.panes.content(crate::tui::layout::PaneId::Points).body;
        body.iter().filter(|line| line.width() > 0).count()
    };
    assert!(lines(explorer.shows("turn 0, tilt 90")) > 15);
    assert!(lines(explorer.press("5 k k k k k k").hides(", tilt")) <= 2);
    explorer.press("l").shows("turn 15, tilt 0").press("a").shows("turn 0, tilt 90");
}

#[test]
fn points_in_one_parameter_get_a_barcode_beside_them() {
    let mut explorer = Explorer::with_text(&circle(12, 2), LARGE);
    explorer.press("A j j").shows("▸ one parameter").press("Enter").shows("1 Barcode").shows("5 Points");
    explorer.shows("cycle of #1").shows("distance┴0").shows("dim 1").press("1 a").shows("zoomed").press("0");
    explorer.hides("zoomed").press(&["h"; 60].join(" ")).shows("+ 0 dim 0").press("D").shows("1 Poset");
}

#[test]
fn stopped_work_starts_again_in_every_degree() {
    let mut explorer = Explorer::example("circle", SMALL);
    explorer.app.handle(Event::Input(Input::Key(key("f"))));
    explorer.shows("X stops").app.handle(Event::Input(Input::Key(key("X"))));
    explorer.settle().hides("X stops").shows("stale").press("X").hides("stale").shows("▸H₁ 1 loop");
}
