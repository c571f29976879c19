//! Laying out a figure as SVG. Every text is measured first, and the legend lies beneath the panels.

use super::figure::{Figure, Mark, Panel, Series, is_inside};
use super::palette::{self, Colour, GREY, INK};
use super::{contour, font, style, ticks};

const MARGIN: f64 = 20.0;
const TITLE: f64 = 17.0;
const LABEL: f64 = 13.0;
const TICK: f64 = 12.0;
const GRID: Colour = Colour(0xe4, 0xe4, 0xe4);
const COLOUR_BAR: f64 = 110.0;
/// Of a title or a subtitle.
const MOST_LINES: usize = 14;

#[derive(Clone, Copy)]
struct Frame {
    left: f64,
    top: f64,
    width: f64,
    height: f64,
}

impl Frame {
    /// The point at these shares of the sides, from the bottom left.
    fn at(&self, (x, y): (f64, f64)) -> (f64, f64) {
        (self.left + x * self.width, self.top + (1.0 - y) * self.height)
    }

    fn attributes(&self) -> String {
        format!(r#"x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}""#, self.left, self.top, self.width, self.height)
    }
}

#[derive(Default)]
struct Canvas(String);

fn path(points: impl IntoIterator<Item = (f64, f64)>) -> String {
    points
        .into_iter()
        .enumerate()
        .map(|(index, (x, y))| format!("{}{x:.2} {y:.2}", if index == 0 { 'M' } else { 'L' }))
        .collect()
}

fn xml(text: &str) -> String {
    style::escape(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Canvas {
    fn add(&mut self, element: impl AsRef<str>) {
        self.0 += element.as_ref();
        self.0.push('\n');
    }

    fn text(&mut self, (x, y): (f64, f64), text: &str, size: f64, attributes: &str) {
        self.add(format!(r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" {attributes}>{}</text>"#, xml(text)));
    }

    fn rule(&mut self, from: (f64, f64), to: (f64, f64), colour: Colour) {
        self.add(format!(r#"<path d="{}" stroke="{colour}"/>"#, path([from, to])));
    }

    /// On a map, whose colours run from light to dark, every mark has a white edge.
    fn mark(&mut self, series: &Series, points: &[(f64, f64)], clip: &str, on_map: bool) {
        let halo = if on_map { r#" stroke="white" stroke-width="1.2""# } else { "" };
        let (colour, line) = (series.colour, path(points.iter().copied()));
        let stroke = |style: &str| format!(r#"<path d="{line}" fill="none" stroke="{colour}" {style} {clip}/>"#);
        if on_map && matches!(series.mark, Mark::Line | Mark::Dashed) {
            self.add(format!(
                r#"<path d="{line}" fill="none" stroke="white" stroke-width="3.6" stroke-linecap="round" {clip}/>"#
            ));
        }
        match series.mark {
            Mark::Line => self.add(stroke(r#"stroke-width="2""#)),
            Mark::Halo => self.add(stroke(r#"stroke-width="7" stroke-opacity="0.3""#)),
            Mark::Dashed => self.add(stroke(r#"stroke-width="1.6" stroke-dasharray="7 4""#)),
            Mark::Dotted => self.add(stroke(r#"stroke-width="1.8" stroke-dasharray="1.8 3""#)),
            Mark::Area => self.add(format!(r#"<path d="{line}Z" fill="{colour}" fill-opacity="0.15" {clip}/>"#)),
            Mark::Solid => {
                self.add(format!(r#"<path d="{line}Z" fill="{colour}" stroke="white" stroke-width="0.6" {clip}/>"#))
            }
            Mark::Dot => {
                points.iter().for_each(|(x, y)| {
                    self.add(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="3.8" fill="{colour}"{halo}/>"#))
                });
            }
            Mark::Speck => points.iter().for_each(|(x, y)| {
                self.add(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="1.7" fill="{colour}" fill-opacity="0.3"/>"#))
            }),
            Mark::Diamond => points.iter().for_each(|(x, y)| {
                let fill = if on_map { "white" } else { "none" };
                self.add(format!(
                    r#"<path d="M{x:.1} {y:.1}m0-7l7 7-7 7-7-7z" fill="{fill}" stroke="{colour}" stroke-width="1.4"/>"#
                ));
            }),
        }
    }

    /// Draws a panel with its titles and ticks inside `cell`. `indent` is the room for the y ticks.
    fn panel(&mut self, id: &str, panel: &Panel, levels: &[f64], cell: Frame, indent: f64) {
        let top = if panel.title.is_empty() { 10.0 } else { 28.0 };
        let left = LABEL + 14.0 + indent;
        let frame = Frame {
            left: cell.left + left,
            top: cell.top + top,
            width: cell.width - left - 26.0,
            height: cell.height - top - 50.0,
        };
        let (middle, centred) = (frame.at((0.5, 0.5)), r#"text-anchor="middle""#);
        self.add(format!(r#"<clipPath id="{id}"><rect {}/></clipPath>"#, frame.attributes()));
        for (rank, &level) in levels.iter().enumerate().filter(|_| !panel.map.is_empty()) {
            let outline = |polygon: Vec<(f64, f64)>| path(polygon.into_iter().map(|point| frame.at(point))) + "Z";
            let outlines: String = contour::region(&panel.map, level).into_iter().map(outline).collect();
            // The thin stroke closes the seams between the cells.
            self.add(format!(
                r#"<path d="{outlines}" fill="{0}" stroke="{0}" stroke-width="0.4"/>"#,
                palette::level(rank, levels.len())
            ));
        }

        let reach = if panel.map.is_empty() { 1.0 } else { 0.0 };
        for (share, label) in ticks::fitted(&panel.x, |label| (font::width(label, TICK) + 16.0) / frame.width) {
            let (x, y) = frame.at((share, 0.0));
            self.rule((x, y), frame.at((share, reach)), GRID);
            self.rule((x, y), (x, y + 5.0), INK);
            self.text((x, y + 19.0), &label, TICK, centred);
        }
        for (share, label) in y_ticks(panel, cell.height) {
            let (x, y) = frame.at((0.0, share));
            self.rule((x, y), frame.at((reach, share)), GRID);
            self.rule((x, y), (x - 5.0, y), INK);
            self.text((x - 8.0, y + 4.0), &label, TICK, r#"text-anchor="end""#);
        }
        ticks::minor(&panel.x)
            .into_iter()
            .map(|share| frame.at((share, 0.0)))
            .for_each(|(x, y)| self.rule((x, y), (x, y + 2.5), INK));
        ticks::minor(&panel.y)
            .into_iter()
            .map(|share| frame.at((0.0, share)))
            .for_each(|(x, y)| self.rule((x, y), (x - 2.5, y), INK));
        self.add(format!(r#"<rect {} fill="none" stroke="{INK}"/>"#, frame.attributes()));

        for series in &panel.series {
            for stretch in series.stretches(panel) {
                let is_drawn = |point: &(f64, f64)| is_inside(*point) || !series.mark.is_point();
                let points: Vec<_> = stretch.into_iter().filter(is_drawn).map(|point| frame.at(point)).collect();
                self.mark(series, &points, &format!(r#"clip-path="url(#{id})""#), !panel.map.is_empty());
            }
        }

        if !panel.title.is_empty() {
            self.text(
                (middle.0, frame.top - 9.0),
                &font::shorten(&panel.title, LABEL, frame.width + 50.0),
                LABEL,
                centred,
            );
        }
        self.text(
            (middle.0, frame.top + frame.height + 38.0),
            &font::shorten(&panel.x.label, LABEL, frame.width + 40.0),
            LABEL,
            centred,
        );
        let turned = format!(r#"{centred} transform="rotate(-90 {:.1} {:.1})""#, cell.left + LABEL - 2.0, middle.1);
        // A long label shrinks a little before it is cut.
        let room = frame.height + 20.0;
        let size =
            [LABEL, 12.0, 11.0].into_iter().find(|&size| font::width(&panel.y.label, size) <= room).unwrap_or(10.0);
        self.text((cell.left + LABEL - 2.0, middle.1), &font::shorten(&panel.y.label, size, room), size, &turned);
    }

    /// Each colour stands for the values from its own label up to the next.
    fn colour_bar(&mut self, figure: &Figure, left: f64, top: f64, height: f64) {
        let count = figure.levels.len();
        let step = (height - 30.0) / figure.levels.len() as f64;
        self.text((left, top + 16.0), &figure.level_unit, LABEL, "");
        for (rank, label) in ticks::labels(&figure.levels).iter().enumerate() {
            let block = Frame { left, top: top + height - (rank + 1) as f64 * step, width: 20.0, height: step };
            self.add(format!(
                r#"<rect {} fill="{}" stroke="{INK}" stroke-width="0.5"/>"#,
                block.attributes(),
                palette::level(rank, count)
            ));
            self.text((left + 26.0, block.top + step + 4.0), label, TICK, "");
        }
    }

    /// Returns where the legend ends.
    fn legend(&mut self, figure: &Figure, mut y: f64, width: f64) -> f64 {
        let (legend, mut x) = (figure.legend(), MARGIN);
        for series in &legend {
            let label = font::shorten(&series.label, LABEL, width - 2.0 * MARGIN - 32.0);
            let length = 32.0 + font::width(&label, LABEL);
            if x > MARGIN && x + length > width - MARGIN {
                (x, y) = (MARGIN, y + 22.0);
            }
            let sample = match series.mark {
                mark if mark.is_point() => vec![(x + 16.0, y + 10.0)],
                Mark::Area | Mark::Solid => {
                    vec![(x, y + 3.0), (x + 26.0, y + 3.0), (x + 26.0, y + 17.0), (x, y + 17.0)]
                }
                _ => vec![(x, y + 10.0), (x + 26.0, y + 10.0)],
            };
            self.mark(series, &sample, "", false);
            self.text((x + 32.0, y + 14.5), &label, LABEL, "");
            x += length + 22.0;
        }
        if legend.is_empty() { y } else { y + 22.0 }
    }
}

fn y_ticks(panel: &Panel, cell_height: f64) -> Vec<(f64, String)> {
    ticks::fitted(&panel.y, |_| 2.2 * TICK / (cell_height - 78.0))
}

/// Where a figure will be seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    File,
    /// In a report, on a screen or on paper.
    Page,
    Phone,
}

/// How many panels stand side by side, the width of the whole, and the height of each.
fn layout(figure: &Figure, medium: Medium) -> (usize, f64, f64) {
    match (figure.panels.len(), medium) {
        (_, Medium::Phone) => (1, 420.0, 340.0),
        (1, _) if figure.is_square => (1, 780.0, 640.0),
        (1, _) => (1, 860.0, 450.0),
        (2 | 4, _) | (..=6, Medium::Page) => (2, 920.0, 340.0),
        (3 | 5 | 6 | 9, _) | (_, Medium::Page) => (3, 1120.0, 300.0),
        _ => (4, 1400.0, 290.0),
    }
}

pub fn svg(figure: &Figure) -> String {
    element(figure, Medium::File, "panel", r#"xmlns="http://www.w3.org/2000/svg""#)
}

/// For an HTML file, in which `id` must be this drawing's alone.
pub fn inline_svg(figure: &Figure, medium: Medium, id: &str) -> String {
    element(figure, medium, &format!("{id}-"), r#"role="img""#)
}

fn element(figure: &Figure, medium: Medium, id: &str, attributes: &str) -> String {
    let (columns, width, mut cell_height) = layout(figure, medium);
    let mut canvas = Canvas::default();
    let mut y = MARGIN - 8.0;
    for (text, size, colour) in [(&figure.title, TITLE, INK), (&figure.subtitle, LABEL, GREY)] {
        for line in font::wrap(&style::escape(text), size, width - 2.0 * MARGIN).iter().take(MOST_LINES) {
            y += 1.4 * size;
            canvas.text((MARGIN, y), line, size, &format!(r#"fill="{colour}""#));
        }
    }
    y += 12.0;

    let bar = match medium {
        _ if figure.levels.is_empty() => 0.0,
        Medium::Phone => 0.65 * COLOUR_BAR,
        _ => COLOUR_BAR,
    };
    let cell_width = (width - 1.5 * MARGIN - bar) / columns as f64;
    let labels = figure.panels.iter().flat_map(|panel| y_ticks(panel, cell_height));
    let indent = labels.map(|tick| font::width(&tick.1, TICK)).fold(0.0, f64::max);
    if figure.is_square {
        // What a panel keeps free at its sides, less what it keeps free above and below.
        cell_height = cell_width - (LABEL + 14.0 + indent + 26.0) + 60.0;
    }
    for (index, panel) in figure.panels.iter().enumerate() {
        let left = MARGIN + (index % columns) as f64 * cell_width;
        let top = y + (index / columns) as f64 * cell_height;
        canvas.panel(
            &format!("{id}{index}"),
            panel,
            &figure.levels,
            Frame { left, top, width: cell_width, height: cell_height },
            indent,
        );
    }
    if bar > 0.0 {
        canvas.colour_bar(figure, width - bar, y, cell_height - 50.0);
    }
    y += figure.panels.len().div_ceil(columns) as f64 * cell_height;
    let height = (canvas.legend(figure, y, width) + 12.0).ceil();
    format!(
        "<svg {attributes} width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"{}\" fill=\"{INK}\" stroke-linejoin=\"round\">\n<title>{}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}</svg>\n",
        font::FAMILY,
        xml(&figure.title),
        canvas.0
    )
}
