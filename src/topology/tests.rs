//! Homology and zigzag persistence, against ranks of boundary matrices and against each other.

use proptest::prelude::*;

use super::*;
use crate::linalg::{Matrix, Vector};
use crate::module::{Dimensions, Presentation};
use crate::multiplicity::search;
use crate::poset::{Point, Zigzag};
use crate::testing::{any_size, on, seeded};

fn boundaries(complex: &Complex, cells: &[Cell], point: Point) -> Vec<Vector> {
    let present = cells.iter().filter(|cell| complex.poset.above_any(&cell.births, point));
    present.map(|cell| cell.boundary.clone()).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    /// The cycles map the presented module onto the homology, and the dimensions make that a bijection.
    #[test]
    fn the_presentation_is_minimal_and_its_cycles_identify_it_with_the_homology(size in 1..60_usize, mut random in any_size()) {
        let (complex, field) = (random.complex(7, size), random.field);
        let (presentation, cycles) = complex.homology().unwrap();
        let cycle = |own: usize| cycles.of(&complex, &Vector::unit(own)).unwrap();
        let cycles: Vec<Vector> = (0..presentation.generators.len()).map(cycle).collect();
        let Presentation { poset, generators, relations, .. } = &presentation;
        let rank = |columns: Vec<Vector>| Matrix::from_columns(usize::MAX, columns).rank(field).unwrap();
        let beyond_boundaries = |chains: Vec<Vector>, point: Point| {
            let image = boundaries(&complex, &complex.cofaces, point);
            rank([image.clone(), chains].concat()) - rank(image)
        };
        for (cycle, &grade) in cycles.iter().zip(generators) {
            prop_assert!(cycle.indices().all(|cell| poset.above_any(&complex.cells[cell].births, grade)));
            prop_assert!(cycle.combine(field, |cell| &complex.cells[cell].boundary).is_zero());
        }
        for relation in relations {
            let chain = relation.vector.combine(field, |own| &cycles[own]);
            prop_assert_eq!(beyond_boundaries(vec![chain], relation.grade), 0);
        }
        let dimensions = Dimensions::of(&presentation).unwrap();
        for point in poset.points() {
            let own = boundaries(&complex, &complex.cells, point);
            let expected = own.len() - rank(own) - rank(boundaries(&complex, &complex.cofaces, point));
            let present = cycles.iter().zip(generators).filter(|(_, grade)| poset.leq(**grade, point));
            prop_assert_eq!(beyond_boundaries(present.map(|(cycle, _)| cycle.clone()).collect(), point), expected);
            prop_assert_eq!(dimensions.at(point), expected);
        }
        let minimal = presentation.minimal().unwrap();
        prop_assert_eq!((minimal.generators.len(), minimal.relations.len()), (generators.len(), relations.len()));
    }

    #[test]
    fn the_flag_gives_the_barcode_of_the_homology(size in 1..80_usize, mut random in on("zigzag: '[<>]{1,14}'")) {
        let path = Zigzag::of(&random.poset).unwrap();
        let complex = random.complex(6, size);
        prop_assert_eq!(own_barcode(&complex, &path), zigzag_barcode(&complex, path.path()));
        let expected = search::decompose(&complex.homology().unwrap().0).unwrap();
        prop_assert_eq!(search::decompose_on_zigzag(&complex).unwrap().unwrap().summands, expected.summands);
    }
}

#[test]
fn faces_are_counted_once_before_any_is_built() {
    let lists: [&[u32]; 4] = [&[0, 1, 2, 3], &[1, 2], &[1, 2, 3, 4], &[0, 4, 5]];
    let simplices =
        lists.map(|vertices| super::simplicial::Simplex { vertices: vertices.to_vec(), births: Vec::new() });
    // They bring 15, 0, 8 and 5 new faces.
    for (limit, place) in
        [(14, Some(0)), (15, Some(2)), (22, Some(2)), (23, Some(3)), (27, Some(3)), (28, None)]
    {
        assert_eq!(super::simplicial::first_past(&simplices, limit), place, "{limit}");
    }
}

#[test]
fn a_listed_face_far_below_the_degree_is_still_checked() {
    let text = |at: usize| {
        let simplices = format!("[{{simplex: [a, b, c, d, e], at: [1]}}, {{simplex: [c], at: [{at}]}}]");
        format!("poset: {{chain: 2}}\nfiltration: {{degree: 3, simplices: {simplices}}}")
    };
    let read = |at: usize| crate::format::parse(&text(at), &crate::format::Options::default());
    assert!(read(1).is_ok());
    assert!(read(2).err().unwrap().report("file").contains("but its face"));
}
