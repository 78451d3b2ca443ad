use super::*;
use crate::render::{Charset, page_width};
use crate::testing::{analyse, for_cases, small};

#[test]
fn each_label_stands_whole_at_its_place_and_no_arrow_of_a_finite_quiver_is_lost() {
    for_cases(60, small(), |random| {
        let quiver = random.analysis().ar_quiver(Some(100)).unwrap();
        let (drawing, labels) = (TextDrawing::new(&quiver, 80), Labels::of(&quiver));
        let page = drawing.draw(&quiver, Canvas::new(drawing.size.0, drawing.size.1), Some(0));
        assert!(page_width(&page) <= 80 && Charset::ascii().plain(&page, 80).is_ascii());
        let mut is_drawn = vec![false; quiver.shown];
        for own in drawing.pieces.iter().flatten() {
            is_drawn[own.vertex] = true;
            for (y, line) in (own.y..).zip(labels.lines(own.vertex)) {
                let shown = page[y].scrolled(own.x).cut(drawing.label_size.0).plain();
                assert!(shown.contains(line.trim()), "{shown} for {line}");
            }
        }
        assert!(!is_drawn.contains(&false));
        assert!(drawing.omitted_arrows.is_empty() || !quiver.is_complete());
    });
}

#[test]
fn dynkin_and_ladder_quivers_have_only_short_arrows_that_do_not_cross() {
    for poset in [
        "zigzag: '><<>'",
        "arrows: [a -> b -> c <- d <- e <- f <- g, c -> h]",
        "grid: [3, 2]",
        "grid: [4, 2]",
    ] {
        let quiver = analyse(&format!("poset: {{{poset}}}")).ar_quiver(None).unwrap();
        let drawing = TextDrawing::new(&quiver, usize::MAX);
        let page = drawing.draw(&quiver, Canvas::new(drawing.size.0, drawing.size.1), None);
        let text = Charset::default().plain(&page, 80);
        assert_eq!(text.matches(['↗', '↘', '→']).count(), quiver.arrows().len(), "{text}");
        assert!(!text.contains('│'), "{text}");
    }
}

#[test]
fn a_dynkin_diagram_has_its_usual_shape() {
    let quiver =
        analyse("poset: {arrows: [a <- b -> c -> d -> e -> f -> g, h -> c]}").ar_quiver(Some(1)).unwrap();
    assert_eq!(Labels::of(&quiver).key(), ["a  b  c  d  e  f  g", "      h            "]);
}
