//! The function-Rips and degree-Rips bifiltrations, from their edges. See "Thinning" in `docs/filtrations.md`.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::apparent::ApparentPairs;
use super::graph::{Edge, Graph, NEVER};
use super::thin::{Grade, GradedSimplex, ThinComplex, at_levels};
use super::{cofaces, domination};
use crate::limits;
use crate::linalg::Field;
use crate::topology::{Partner, SmallSimplex};
use crate::work::{self, Halt, Obstacle, SharedSort, WorkResult};

/// Point i enters at (`levels[i]`, 0).
pub fn function_rips(
    levels: &[u32],
    edges: Vec<Edge>,
    degree: usize,
    field: Field,
) -> WorkResult<ThinComplex> {
    // Renumbered by level, a simplex enters with its last vertex.
    let mut order: Vec<u32> = (0..levels.len() as u32).collect();
    order.shared_sort_by_key(|&point| levels[point as usize]);
    let level = |vertex: usize| levels[order[vertex] as usize];
    let mut vertex_of = vec![0; order.len()];
    for (vertex, &point) in (0..).zip(&order) {
        vertex_of[point as usize] = vertex;
    }
    let renumbered =
        |Edge { length, ends }: Edge| Edge::new(length, ends.map(|point| vertex_of[point as usize]));
    let peers: Vec<usize> = (0..order.len())
        .map(|vertex| order.partition_point(|&p| levels[p as usize] <= level(vertex)))
        .collect();
    let mut graph = Graph::new(peers, edges.into_iter().map(renumbered).collect());
    domination::thin(&mut graph, |_| NEVER)?;
    // The limit on the edges bounds the triangles. Larger simplices are counted first, to refuse them at once.
    if degree > 2 {
        let mut count = 0;
        graph.for_each_clique(degree + 1, |_, _| {
            count += 1;
            check_size(count)
        })?;
    }
    if (2..=SmallSimplex::MOST_VERTICES - 2).contains(&degree) {
        return by_apparent_pairs(&graph, levels, order, degree, field);
    }

    let simplex = |vertices: &[u32], length: u32| {
        let last = vertices.iter().copied().max().unwrap_or(0);
        let mut points: Vec<u32> = vertices.iter().map(|&vertex| order[vertex as usize]).collect();
        points.sort_unstable();
        GradedSimplex { vertices: points, births: vec![(level(last as usize), length)] }
    };
    let (mut cells, mut cofaces) = (Vec::new(), Vec::new());
    let unused = cofaces::spanning(&graph, degree, degree == 1, |vertices, length| {
        cofaces.push(simplex(vertices, length));
        check_size(cofaces.len())
    })?;
    graph.remove(&unused);
    graph.for_each_clique(degree + 1, |vertices, length| {
        cells.push(simplex(vertices, length));
        check_size(cells.len())
    })?;
    Ok(ThinComplex::of_simplices(field, cells, cofaces, at_levels(levels)))
}

/// From degree 2 on nearly every simplex is in an apparent pair, and only the others are kept.
fn by_apparent_pairs(
    graph: &Graph,
    levels: &[u32],
    order: Vec<u32>,
    degree: usize,
    field: Field,
) -> WorkResult<ThinComplex> {
    let pairs = ApparentPairs::new(graph);
    let keep_if_critical = |kept: &mut Vec<(SmallSimplex, u32)>, vertices: &[u32], length: u32| {
        let simplex = SmallSimplex::of(vertices);
        if pairs.partner(simplex) == Partner::None {
            kept.push((simplex, length));
        }
        check_size(kept.len())
    };
    let (mut faces, mut cells, mut cofaces) = (Vec::new(), Vec::new(), Vec::new());
    work::both(
        || {
            graph
                .for_each_clique(degree, |vertices, length| keep_if_critical(&mut faces, vertices, length))?;
            graph.for_each_clique(degree + 1, |vertices, length| {
                keep_if_critical(&mut cells, vertices, length)
            })
        },
        || {
            cofaces::spanning(graph, degree, false, |vertices, length| {
                keep_if_critical(&mut cofaces, vertices, length)
            })
        },
    )?;
    let faces = faces.into_iter().map(|(simplex, _)| simplex).collect();
    let further_vertex = |simplex: SmallSimplex| match pairs.partner(simplex) {
        Partner::Coface(vertex) => Some(vertex),
        Partner::None | Partner::Face => None,
    };
    ThinComplex::of_matching(field, levels, order, faces, [cells, cofaces], &further_vertex)
}

/// At level x a point is there once it has `degrees[x]` neighbours; those fall. `edges` are sorted by length.
///
/// Each level is a filtration in one parameter. It is thinned on its own, but keeps what the level
/// before kept, so that together they are still a bifiltration.
pub fn degree_rips(
    size: usize,
    edges: &[Edge],
    degrees: &[usize],
    degree: usize,
    field: Field,
) -> WorkResult<ThinComplex> {
    // For each point, at place k, the length at which it has k neighbours.
    let mut neighbours: Vec<Vec<u32>> = vec![vec![0]; size];
    for edge in edges {
        for end in edge.ends {
            neighbours[end as usize].push(edge.length);
        }
    }
    let (mut cells, mut cofaces) = (Births::default(), Births::default());
    let mut points: Vec<Vec<Grade>> = vec![Vec::new(); size];
    // For each edge, the length at which the levels so far kept it.
    let mut kept: FxHashMap<[u32; 2], u32> = FxHashMap::default();
    for (level, &least) in (0..).zip(degrees) {
        work::report("thinning the complex", level as usize, degrees.len())?;
        let entry = |point: u32| neighbours[point as usize].get(least).copied().unwrap_or(NEVER);
        for (point, births) in (0..).zip(&mut points) {
            if entry(point) < births.last().map_or(NEVER, |birth| birth.1) {
                births.push((level, entry(point)));
            }
        }
        let delayed =
            |edge: &Edge| Edge::new(edge.length.max(entry(edge.ends[0])).max(entry(edge.ends[1])), edge.ends);
        let present = edges.iter().map(delayed).filter(|edge| edge.length != NEVER).collect();
        let mut graph = Graph::new(vec![size; size], present);
        work::quietly(|| {
            domination::thin(&mut graph, |ends| kept.get(&ends).copied().unwrap_or(NEVER))?;
            cofaces::spanning(&graph, degree, false, |vertices, length| {
                cofaces.add(vertices, (level, length))
            })?;
            if degree > 0 {
                graph.for_each_clique(degree + 1, |vertices, length| cells.add(vertices, (level, length)))?;
            }
            Ok::<(), Halt>(())
        })?;
        kept.extend(graph.edges().iter().map(|edge| (edge.ends, edge.length)));
    }
    let vertex =
        |(point, births): (u32, &Vec<Grade>)| GradedSimplex { vertices: vec![point], births: births.clone() };
    let cells = if degree == 0 { (0..).zip(&points).map(vertex).collect() } else { cells.simplices };
    Ok(ThinComplex::of_simplices(field, cells, cofaces.simplices, points))
}

/// Simplices with their least grades, which arrive level by level.
#[derive(Default)]
struct Births {
    simplices: Vec<GradedSimplex>,
    places: FxHashMap<Vec<u32>, usize>,
    count: usize,
}

impl Births {
    fn add(&mut self, vertices: &[u32], grade: Grade) -> WorkResult<()> {
        let mut vertices = vertices.to_vec();
        vertices.sort_unstable();
        let place = match self.places.entry(vertices) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                self.simplices.push(GradedSimplex { vertices: new.key().clone(), births: Vec::new() });
                *new.insert(self.simplices.len() - 1)
            }
        };
        let births = &mut self.simplices[place].births;
        if births.last().is_none_or(|earlier| grade.1 < earlier.1) {
            births.push(grade);
            self.count += 1;
        }
        check_size(self.count)
    }
}

fn check_size(simplices: usize) -> WorkResult<()> {
    if simplices > limits::TOTAL_SIZE {
        return Err(Halt::OutOfReach(Obstacle::Simplices));
    }
    Ok(())
}
