//! The XML parts of a zip archive, streamed in bounded memory.

use std::borrow::Cow;
use std::io::{BufReader, Cursor, Read};

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;
use zip::result::ZipError;

use super::error::{MOST_BYTES, WorkbookError};

/// No tag or text of a real workbook is longer. The parser holds each one whole.
const LONGEST_NODE: u64 = 16 << 20;
const DEEPEST: usize = 200;

/// Names are without their prefixes.
#[derive(Clone, Copy)]
pub enum Node<'a> {
    Open(&'a str, Tag<'a>),
    Text(&'a str),
    Close(&'a str),
}

#[derive(Clone, Copy)]
pub struct Tag<'a>(&'a BytesStart<'a>);

impl<'a> Tag<'a> {
    /// The last attribute of this name, whatever its prefix.
    pub fn get(self, name: &str) -> Option<Cow<'a, str>> {
        let mut attributes = self.0.attributes();
        attributes.with_checks(false);
        let found = attributes.map_while(Result::ok).filter(|own| own.key.local_name().as_ref() == name).last()?;
        found.normalized_value(XmlVersion::Implicit1_0).ok()
    }

    pub fn count(self, name: &str) -> Option<u32> {
        self.get(name)?.trim().parse().ok()
    }

    pub fn is_set(self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value == "1" || value == "true")
    }
}

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// How many more bytes may be unpacked.
    allowed: u64,
}

impl From<ZipError> for WorkbookError {
    fn from(error: ZipError) -> Self {
        match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => Self::Encrypted,
            ZipError::InvalidArchive(_) => Self::damaged("it is cut short, or its table of contents is broken"),
            other => Self::damaged(other),
        }
    }
}

impl<'a> Archive<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self, WorkbookError> {
        Ok(Self { zip: ZipArchive::new(Cursor::new(bytes))?, allowed: MOST_BYTES })
    }

    /// Some programs write a part's name in another case, or with backslashes.
    fn find(&self, part: &str) -> Option<usize> {
        let is_it = |name: &str| name.replace('\\', "/").eq_ignore_ascii_case(part);
        let by_spelling = || (0..self.zip.len()).find(|&index| self.name_of(index).is_some_and(|name| is_it(&name)));
        self.zip.index_for_name(part).or_else(by_spelling)
    }

    fn name_of(&self, index: usize) -> Option<Cow<'_, str>> {
        self.zip.name_for_index(index)?.ok()
    }

    pub fn has(&self, part: &str) -> bool {
        self.find(part).is_some()
    }

    /// Shows `visit` each node of a part. An empty element is opened and closed like any other.
    pub fn visit(
        &mut self,
        part: &str,
        visit: &mut dyn FnMut(Node) -> Result<(), WorkbookError>,
    ) -> Result<(), WorkbookError> {
        let index = self.find(part).ok_or_else(|| WorkbookError::damaged(format!("it lacks {part}")))?;
        let file = self.zip.by_index(index)?;
        if file.size() > self.allowed {
            return Err(WorkbookError::TooLarge);
        }
        let broken = |cause: &dyn std::fmt::Display| WorkbookError::damaged(format!("in {part}: {cause}"));
        let mut reader = Reader::from_reader(BufReader::new(file).take(0));
        reader.config_mut().expand_empty_elements = true;
        let (mut buffer, mut depth) = (Vec::new(), 0);
        loop {
            // The stated size may be false, so the bytes are counted as they come.
            let limit = LONGEST_NODE.min(self.allowed);
            reader.get_mut().set_limit(limit);
            buffer.clear();
            let event = reader.read_event_into(&mut buffer);
            let unused = reader.get_ref().limit();
            self.allowed -= limit - unused;
            match event {
                _ if self.allowed == 0 => return Err(WorkbookError::TooLarge),
                _ if unused == 0 || depth > DEEPEST => return Err(broken(&"an element is too long or too deep")),
                Ok(Event::Start(tag)) => {
                    depth += 1;
                    visit(Node::Open(tag.local_name().as_ref(), Tag(&tag)))?;
                }
                Ok(Event::End(tag)) => {
                    depth = depth.saturating_sub(1);
                    visit(Node::Close(tag.local_name().as_ref()))?;
                }
                Ok(Event::Text(text)) => visit(Node::Text(&text.xml10_content()))?,
                Ok(Event::CData(text)) => visit(Node::Text(&text.xml10_content()))?,
                Ok(Event::GeneralRef(name)) => {
                    let by_number = name.resolve_char_ref().ok().flatten().map(String::from);
                    let text = by_number.as_deref().or(resolve_predefined_entity(&name));
                    visit(Node::Text(text.ok_or_else(|| broken(&"an entity is unknown"))?))?;
                }
                Ok(Event::Eof) if depth == 0 => return Ok(()),
                Ok(Event::Eof) => return Err(broken(&"it ends too soon")),
                Ok(_) => {}
                Err(error) => return Err(broken(&error)),
            }
        }
    }
}
