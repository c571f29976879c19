//! The built-in font: measuring text with it, and turning SVG into PNG.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, Font, FontData, FontKey, FontResolver};
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};

use super::style::{JOINT, with_units_joined};

/// An SVG viewer that lacks DejaVu Sans takes a face that is no wider, so nothing comes to overlap.
pub const FAMILY: &str = "DejaVu Sans, Verdana, Arial, sans-serif";

/// Pixels of the PNG for each of the SVG.
const SHARPNESS: f32 = 2.0;

/// A character that the font lacks counts as a full square.
pub fn width(text: &str, size: f64) -> f64 {
    let Ok(font) = FontRef::new(dejavu::sans::regular()) else { return size * text.chars().count() as f64 };
    let characters = font.charmap();
    let metrics = font.glyph_metrics(Size::new(size as f32), LocationRef::default());
    text.chars().map(|c| characters.map(c).and_then(|glyph| metrics.advance_width(glyph)).map_or(size, f64::from)).sum()
}

/// The text, cut short with an ellipsis if it is wider than `room`.
pub fn shorten(text: &str, size: f64, room: f64) -> String {
    if width(text, size) <= room {
        return text.into();
    }
    let mut kept: String = text.chars().take(300).collect();
    while width(&kept, size) + size > room && kept.pop().is_some() {}
    kept + "…"
}

/// The text in lines no wider than `room`.
pub fn wrap(text: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in with_units_joined(text).split(' ').filter(|word| !word.is_empty()).map(|word| word.replace(JOINT, " "))
    {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}"), size) <= room => *line += &format!(" {word}"),
            _ => lines.push(shorten(&word, size, room)),
        }
    }
    lines
}

struct BuiltIn;

impl FontResolver for BuiltIn {
    fn select_font(&self, _: &Font) -> Option<FontKey> {
        Some(FontKey(0))
    }

    fn select_fallback(&self, _: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        None
    }

    fn load(&self, _: FontKey) -> Option<FontData> {
        Some(FontData::new(dejavu::sans::regular(), 0))
    }
}

pub fn png(svg: &str) -> Result<Vec<u8>, String> {
    let resolvers = usvg::Resolvers { font: &BuiltIn, ..Default::default() };
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &resolvers).map_err(|error| error.to_string())?;
    let [width, height] = [tree.size().width(), tree.size().height()].map(|side| (SHARPNESS * side).ceil() as u32);
    let mut pixels = Pixmap::new(width, height).ok_or("the picture is too large")?;
    resvg::render(&tree, Transform::from_scale(SHARPNESS, SHARPNESS), &mut pixels.as_mut());
    pixels.encode_png().map_err(|error| error.to_string())
}
