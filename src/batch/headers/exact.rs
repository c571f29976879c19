//! Headers that are an input's own name or one of its synonyms, perhaps with a unit.

use crate::case::{Input, InputSet};
use crate::units::Quantity;

/// A name without case, spaces or punctuation.
pub fn key(name: &str) -> String {
    name.chars().filter(|&c| c.is_alphanumeric() || c == '*').flat_map(char::to_lowercase).collect()
}

/// Each way to read a header as a name and a unit, the longest name first.
///
/// `Rate (kg/h)` has one reading. `wind_speed_m_s` has several, and the caller knows which names exist.
pub fn readings(header: &str) -> Vec<(&str, Option<&str>)> {
    if let Some(open) = header.find(['(', '[']) {
        let last = header.rfind(['(', '[']).unwrap_or(open);
        let unit = header[last + 1..].strip_suffix([')', ']']).map(str::trim);
        return unit
            .map(|unit| (&header[..open], Some(unit).filter(|unit| !["", "-"].contains(unit))))
            .into_iter()
            .collect();
    }
    let mut readings = vec![(header, None)];
    // No unit has more than a few words, which also bounds the work on a huge header.
    for (at, gap) in header.rmatch_indices(|c: char| c.is_whitespace() || "_,/".contains(c)).take(6) {
        let rest = header[at + gap.len()..].trim();
        let unit = rest.strip_prefix("in ").or(rest.strip_prefix("in_")).unwrap_or(rest);
        if Quantity::of_unit(unit).is_some() || (unit.contains('/') && !unit.contains(' ')) {
            readings.push((&header[..at], Some(unit)));
        }
    }
    readings
}

/// A header's name, and what stands in brackets after it.
pub fn split_unit(header: &str) -> (&str, Option<&str>) {
    let bracketed = readings(header).pop().filter(|_| header.ends_with([')', ']']));
    bracketed.map_or((header, None), |(name, unit)| (name.trim_end(), unit))
}

/// A header with this unit in brackets, unless it has one of its own.
pub fn with_unit(header: &str, unit: Option<&str>) -> String {
    unit.filter(|_| split_unit(header).1.is_none()).map_or(header.into(), |unit| format!("{header} ({unit})"))
}

/// Whether a header is this name, with or without a unit.
pub fn is_called(header: &str, name: &str) -> bool {
    let name = key(name);
    !name.is_empty() && (key(header) == name || readings(header).iter().any(|reading| key(reading.0) == name))
}

fn spellings(input: Input) -> impl Iterator<Item = String> {
    std::iter::once(input.name().replace('_', "")).chain(input.spec().synonyms.iter().map(|name| name.to_string()))
}

fn named(name: &str) -> Option<Input> {
    let key = key(name);
    InputSet::all().iter().find(|input| {
        input.name().bytes().filter(|&byte| byte != b'_').eq(key.bytes())
            || input.spec().synonyms.contains(&key.as_str())
    })
}

/// The input that a header names, and the text that stands where a unit would.
pub fn recognise(header: &str) -> Option<(Input, Option<&str>)> {
    readings(header).into_iter().find_map(|(name, unit)| {
        let input = named(name)?;
        match input.quantity() {
            // In `Effective height (H)` the bracket holds a symbol.
            Some(_) => Some((input, unit.filter(|unit| named(unit) != Some(input)))),
            // `Class (A-F)` is the class, but `class_d` is something else.
            None => (unit.is_none() || header.ends_with([')', ']'])).then_some((input, None)),
        }
    })
}

/// Whether a header looks like a mistyped name of `input`.
pub fn is_typo_for(header: &str, input: Input) -> bool {
    let is_typo = |typed: &str, name: &str| {
        // Another first letter makes another word: `date` is no typo for `rate`.
        let starts_alike = name.chars().next().is_some_and(|first| {
            typed.starts_with(first)
                || typed.chars().take(2).eq(name.chars().take(2).collect::<Vec<_>>().into_iter().rev())
        });
        let most = if name.len() > 7 { 2 } else { 1 };
        starts_alike
            && name.len() >= 4
            && name.len().abs_diff(typed.len()) <= most
            && (1..=most).contains(&strsim::damerau_levenshtein(typed, name))
    };
    readings(header).iter().any(|(typed, _)| spellings(input).any(|name| is_typo(&key(typed), &name)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headers_as_people_write_them() {
        for (header, expected) in [
            ("Stability Class", Some((Input::Class, None))),
            ("Class (A-F)", Some((Input::Class, None))),
            ("Effective Height (H)", Some((Input::Height, None))),
            ("H [ft]", Some((Input::Height, Some("ft")))),
            ("stack_height_ft", Some((Input::StackHeight, Some("ft")))),
            ("wind_speed_m_s", Some((Input::Wind, Some("m_s")))),
            ("Emission rate in kg/h", Some((Input::Rate, Some("kg/h")))),
            ("Rate tons/day", Some((Input::Rate, Some("tons/day")))),
            ("wind_height", Some((Input::WindHeight, None))),
            ("u*", Some((Input::FrictionVelocity, None))),
            ("Wind Gust", None),
            ("x_max", None),
        ] {
            assert_eq!(recognise(header), expected, "{header}");
        }
    }

    #[test]
    fn no_spelling_names_two_inputs() {
        for input in InputSet::all() {
            assert!(spellings(input).all(|name| named(&name) == Some(input)), "{input:?}");
        }
    }

    #[test]
    fn typos() {
        assert!(is_typo_for("wnid", Input::Wind) && is_typo_for("Emision Rate (g/s)", Input::Rate));
        assert!(!is_typo_for("Date", Input::Rate) && !is_typo_for("ref_height", Input::Height));
    }
}
