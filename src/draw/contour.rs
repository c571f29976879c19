//! Filled contours of values on an even grid.

use super::figure::{BREAK, TINY, extent};
use super::ticks;

const MOST_LEVELS: usize = 9;

/// Round levels under the highest value of the maps; none if all is zero.
pub fn levels(maps: &[&Vec<Vec<f64>>]) -> Vec<f64> {
    let mut values: Vec<f64> =
        maps.iter().flat_map(|map| map.iter().flatten()).copied().filter(|value| value.is_finite()).collect();
    let Some((min, max)) = extent(values.iter().copied()).filter(|span| span.1 > TINY) else { return Vec::new() };
    if min > 0.1 * max {
        return ticks::linear(min - 0.15 * (max - min).max(1e-3 * max), max, MOST_LEVELS);
    }
    // Near a source the values soar. Whole decades then keep the rest of the map from going blank.
    values.sort_by(f64::total_cmp);
    let factors: &[f64] = if max > 100.0 * values[values.len() * 9 / 10] { &[1.0] } else { &[1.0, 2.0, 5.0] };
    let mut levels = ticks::logarithmic((min / 2.5).max(max * 1e-10), max, factors, 1);
    levels.split_off(levels.len().saturating_sub(MOST_LEVELS))
}

/// Polygons that together cover where the map is at or above `level`, in shares of its sides.
pub fn region(map: &[Vec<f64>], level: f64) -> Vec<Vec<(f64, f64)>> {
    let (rows, columns) = (map.len() - 1, map[0].len() - 1);
    let at = |column: usize, row: usize| (column as f64 / columns as f64, row as f64 / rows as f64);
    // In the logarithm a plume's flank is nearly straight between two grid points.
    let excess = |column: usize, row: usize| (map[row][column].max(level * 1e-6) / level).ln();
    let mut polygons = Vec::new();
    for row in 0..rows {
        // Cells that are wholly covered join into one strip.
        let mut strip = None;
        for column in 0..=columns {
            let corners = [(column, row), (column + 1, row), (column + 1, row + 1), (column, row + 1)];
            let covered =
                if column < columns { corners.iter().filter(|&&(i, j)| map[j][i] >= level).count() } else { 0 };
            if covered == 4 {
                strip.get_or_insert(column);
            } else if let Some(start) = strip.take() {
                polygons.push(vec![at(start, row), at(column, row), at(column, row + 1), at(start, row + 1)]);
            }
            if (1..4).contains(&covered) {
                polygons.push(clip(corners.map(|(i, j)| (at(i, j), excess(i, j)))));
            }
        }
    }
    polygons
}

/// The lines along which the map passes `level`, in shares of its sides, each ended by a point that is not finite.
pub fn line(map: &[Vec<f64>], level: f64) -> Vec<(f64, f64)> {
    let (rows, columns) = (map.len() - 1, map[0].len() - 1);
    let excess = |(column, row): (usize, usize)| (map[row][column].max(level * 1e-6) / level).ln();
    let crossing = |(from, to): ((usize, usize), (usize, usize))| {
        let share =
            ((excess(from) >= 0.0) != (excess(to) >= 0.0)).then(|| excess(from) / (excess(from) - excess(to)))?;
        let along =
            |from: usize, to: usize, count: usize| (from as f64 + share * (to as f64 - from as f64)) / count as f64;
        Some((along(from.0, to.0, columns), along(from.1, to.1, rows)))
    };
    let mut pieces: Vec<[(f64, f64); 2]> = Vec::new();
    for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row))) {
        let [a, b, c, d] = [(column, row), (column + 1, row), (column + 1, row + 1), (column, row + 1)];
        // Each side runs the same way in both its cells, so that the two find the very same point.
        let points: Vec<_> = [(a, b), (b, c), (d, c), (a, d)].into_iter().filter_map(crossing).collect();
        pieces.extend(points.as_chunks().0);
    }
    let mut points = Vec::new();
    while let Some([start, mut end]) = pieces.pop() {
        points.extend([start, end]);
        while let Some(at) = pieces.iter().position(|piece| piece.contains(&end)) {
            let [first, second] = pieces.swap_remove(at);
            end = if first == end { second } else { first };
            points.push(end);
        }
        points.push(BREAK);
    }
    points
}

/// The part of a cell in which the excess is not negative.
fn clip(corners: [((f64, f64), f64); 4]) -> Vec<(f64, f64)> {
    let mut polygon = Vec::new();
    for (index, &(from, here)) in corners.iter().enumerate() {
        let (to, there) = corners[(index + 1) % 4];
        if here >= 0.0 {
            polygon.push(from);
        }
        if (here >= 0.0) != (there >= 0.0) {
            let share = here / (here - there);
            polygon.push((from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)));
        }
    }
    polygon
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_contour_of_a_gaussian_encloses_its_circle() {
        let bell = |i: u32, j: u32| (-(f64::from(i) / 60.0 - 0.5).powi(2) - (f64::from(j) / 60.0 - 0.5).powi(2)).exp();
        let map: Vec<Vec<f64>> = (0..=60).map(|j| (0..=60).map(|i| bell(i, j)).collect()).collect();
        let area = |polygon: &Vec<(f64, f64)>| -> f64 {
            polygon.iter().zip(polygon.iter().cycle().skip(1)).map(|(a, b)| 0.5 * (a.0 * b.1 - b.0 * a.1)).sum()
        };
        let total: f64 = region(&map, (-0.16f64).exp()).iter().map(area).sum();
        approx::assert_relative_eq!(total, std::f64::consts::PI * 0.16, max_relative = 1e-3);
    }
}
