//! A figure in characters: Braille dots for lines, and shades for maps.

use super::figure::{Figure, Mark, Panel, Series, is_inside};
use super::palette::{self, Colour, GREY, INK};
use super::style::{self, dim};
use super::ticks;

const COLUMNS: usize = 66;
const ROWS: usize = 16;
const INDENT: usize = 10;
const SHADES: [char; 10] = ['.', ':', '-', '=', '+', '*', 'o', '#', '%', '@'];
/// The bit of each dot in a Braille character, by column and row.
const DOTS: [[u32; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];

/// Black and grey become the terminal's own colour, which shows on any background.
fn paint(colour: Colour, text: impl std::fmt::Display) -> String {
    if [INK, GREY, Colour(0, 0, 0)].contains(&colour) {
        return text.to_string();
    }
    let [red, green, blue] = [colour.0, colour.1, colour.2].map(|channel| channel / 43);
    style::styled(anstyle::Ansi256Color(16 + 36 * red + 6 * green + blue).on_default(), text)
}

fn symbol(mark: Mark) -> &'static str {
    match mark {
        Mark::Dot => "●",
        Mark::Speck => "·",
        Mark::Diamond => "◇",
        Mark::Dotted | Mark::Area => "⠂⠂",
        Mark::Dashed => "⠒ ⠒",
        Mark::Line | Mark::Halo | Mark::Solid => "⠒⠒",
    }
}

struct Raster([[(char, Colour); COLUMNS]; ROWS]);

impl Raster {
    /// The character at a point, and the bit of the dot within it.
    fn locate(&mut self, (x, y): (f64, f64)) -> (&mut (char, Colour), u32) {
        let column = (x * (2 * COLUMNS - 1) as f64).round() as usize;
        let row = ((1.0 - y) * (4 * ROWS - 1) as f64).round() as usize;
        (&mut self.0[row / 4][column / 2], DOTS[column % 2][row % 4])
    }

    fn line(&mut self, series: &Series, stretch: &[(f64, f64)]) {
        let mut travelled = 0.0;
        for pair in stretch.windows(2) {
            let (across, up) = (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
            let length = (across.abs() * 2.0 * COLUMNS as f64).max(up.abs() * 4.0 * ROWS as f64);
            let steps = (2.0 * length).ceil().max(1.0);
            for step in 0..steps as usize {
                travelled += length / steps;
                let point = (pair[0].0 + across * step as f64 / steps, pair[0].1 + up * step as f64 / steps);
                let is_gap = match series.mark {
                    Mark::Dotted | Mark::Area => travelled % 3.0 > 1.0,
                    Mark::Dashed => travelled % 6.0 > 4.0,
                    _ => false,
                };
                if is_inside(point) && !is_gap {
                    let (cell, bit) = self.locate(point);
                    let dots = u32::from(cell.0).checked_sub(0x2800).filter(|&dots| dots < 0x100).unwrap_or(0);
                    *cell = (char::from_u32(0x2800 | dots | bit).unwrap_or(' '), series.colour);
                }
            }
        }
    }

    fn shade(&mut self, map: &[Vec<f64>], levels: &[f64]) {
        for (row, cells) in self.0.iter_mut().enumerate() {
            let values = &map[(2 * (ROWS - row) - 1) * map.len() / (2 * ROWS)];
            for (column, cell) in cells.iter_mut().enumerate() {
                let value = values[(2 * column + 1) * values.len() / (2 * COLUMNS)];
                if let Some(rank) = levels.iter().rposition(|&level| value >= level) {
                    *cell = (SHADES[rank], palette::level(rank, levels.len()));
                }
            }
        }
    }
}

/// Several curves each get a character, which tells them apart where there is no colour. If the labels end in letters of
/// their own, as classes do, it is that one. Otherwise the curves are counted.
fn tag(figure: &Figure, series: &Series) -> Option<char> {
    let curves: Vec<_> = figure.legend().into_iter().filter(|own| own.mark == Mark::Line).collect();
    let letter = |own: &Series| own.label.rsplit(' ').next()?.parse::<char>().ok().filter(char::is_ascii_uppercase);
    let is_own =
        |own: &Series| letter(own).is_some() && curves.iter().filter(|other| letter(other) == letter(own)).count() == 1;
    curves.iter().find(|own| own.label == series.label).filter(|_| curves.len() > 1)?;
    if is_own(series) {
        return letter(series);
    }
    let position = curves.iter().filter(|own| !is_own(own)).position(|own| own.label == series.label)?;
    char::from_digit(position as u32 + 1, 36)
}

fn panel(figure: &Figure, panel: &Panel) -> String {
    let mut grid = Raster([[(' ', INK); COLUMNS]; ROWS]);
    if !panel.map.is_empty() {
        grid.shade(&panel.map, &figure.levels);
    }
    // Specks first, then lines, then the marks, and the dots on top.
    let mut ordered: Vec<&Series> = panel.series.iter().collect();
    ordered.sort_by_key(|series| (series.mark == Mark::Dot, series.mark == Mark::Diamond, series.mark != Mark::Speck));
    for series in ordered {
        for stretch in series.stretches(panel) {
            if let Some(symbol) = symbol(series.mark).chars().next().filter(|_| series.mark.is_point()) {
                stretch
                    .into_iter()
                    .filter(|&point| is_inside(point))
                    .for_each(|point| *grid.locate(point).0 = (symbol, series.colour));
            } else {
                grid.line(series, &stretch);
            }
        }
    }

    for (series, tag) in panel.series.iter().filter_map(|series| Some((series, tag(figure, series)?))) {
        let parts = panel.series.iter().filter(|part| part.colour == series.colour && !part.points.is_empty());
        let points = parts.flat_map(|part| part.stretches(panel).concat()).filter(|&point| is_inside(point));
        if let Some((x, y)) = points.max_by(|a, b| a.1.total_cmp(&b.1)) {
            // Beside the highest point, and beside any tag that is there already.
            let mut places = (2..20).map(|cells| ((x - f64::from(cells) / COLUMNS as f64).abs().min(1.0), y.min(1.0)));
            if let Some(place) = places.find(|&place| !grid.locate(place).0.0.is_alphanumeric()) {
                *grid.locate(place).0 = (tag, series.colour);
            }
        }
    }

    let heading = [panel.title.as_str(), &panel.y.label]
        .into_iter()
        .filter(|text| !text.is_empty())
        .collect::<Vec<_>>()
        .join(": ");
    let mut text = format!("\n{}", style::paragraph("", &style::escape(&heading)));
    let y_ticks = ticks::fitted(&panel.y, |_| 2.0 / ROWS as f64);
    for (row, cells) in grid.0.iter().enumerate() {
        let tick = y_ticks.iter().find(|tick| ((1.0 - tick.0) * (4 * ROWS - 1) as f64).round() as usize / 4 == row);
        let used = cells.iter().rposition(|cell| cell.0 != ' ').map_or(0, |last| last + 1);
        let line: String = cells[..used].iter().map(|&(character, colour)| paint(colour, character)).collect();
        text +=
            &format!("{:>INDENT$} {}{line}\n", tick.map_or("", |tick| &tick.1), if tick.is_some() { '┤' } else { '│' });
    }
    let (mut rule, mut labels) = (vec!['─'; COLUMNS], String::new());
    for (share, label) in ticks::fitted(&panel.x, |label| (label.chars().count() + 3) as f64 / COLUMNS as f64) {
        let column = (share * (2 * COLUMNS - 1) as f64).round() as usize / 2;
        rule[column] = '┬';
        let start = (INDENT + 2 + column).saturating_sub(label.chars().count() / 2);
        labels = format!("{labels:start$}{label}");
    }
    let x_label: String = style::escape(&panel.x.label).chars().take(COLUMNS).collect();
    text + &format!(
        "{:INDENT$} └{}\n{labels}\n{:INDENT$}  {}\n",
        "",
        String::from_iter(rule),
        "",
        format!("{x_label:^COLUMNS$}").trim_end()
    )
}

pub fn terminal(figure: &Figure) -> String {
    let mut title = style::title(&style::escape(&figure.title));
    if !figure.subtitle.is_empty() {
        title += &format!("\n{}", dim(style::paragraph("", &style::escape(&figure.subtitle)).trim_end()));
    }
    let panels: String = figure.panels.iter().map(|own| panel(figure, own)).collect();
    let entry = |series: &&Series| {
        format!(
            "  {} {}",
            paint(series.colour, tag(figure, series).map_or(symbol(series.mark).into(), |tag| format!("{tag}⠒"))),
            style::escape(&series.label).chars().take(80).collect::<String>()
        )
    };
    let mut legend: Vec<String> = figure.legend().iter().map(entry).collect();
    legend.extend(
        ticks::labels(&figure.levels)
            .iter()
            .zip(SHADES)
            .map(|(label, shade)| format!("  {shade} {}", dim(format!("from {label} {}", figure.level_unit)))),
    );
    let mut lines: Vec<String> = Vec::new();
    for entry in legend {
        match lines.last_mut() {
            Some(line) if textwrap::core::display_width(&format!("{line} {entry}")) <= INDENT + COLUMNS => {
                *line += &format!(" {entry}")
            }
            _ => lines.push(entry),
        }
    }
    format!("\n{title}\n{panels}{}", lines.iter().map(|line| format!("{line}\n")).collect::<String>())
}
