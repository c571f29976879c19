//! The records of an .xls, and the numbers and texts in them, as in Microsoft's [MS-XLS].

use std::collections::VecDeque;

use super::error::WorkbookError;

type Result<T> = std::result::Result<T, WorkbookError>;

/// A record that carries on the one before it.
const CONTINUE: u16 = 0x003c;

pub fn cut_short() -> WorkbookError {
    WorkbookError::damaged("a record is cut short")
}

pub struct BiffRecord<'a> {
    pub kind: u16,
    /// What is left of the piece that is being read.
    pub data: &'a [u8],
    later: VecDeque<&'a [u8]>,
}

impl<'a> BiffRecord<'a> {
    /// Takes the next record off the stream, with its continuations.
    pub fn take(stream: &mut &'a [u8]) -> Result<Self> {
        let piece = |stream: &mut &'a [u8]| {
            let (&[a, b, c, d], rest) = stream.split_first_chunk().ok_or_else(cut_short)?;
            let data;
            (data, *stream) = rest.split_at_checked(u16::from_le_bytes([c, d]).into()).ok_or_else(cut_short)?;
            Ok::<_, WorkbookError>((u16::from_le_bytes([a, b]), data))
        };
        let ((kind, data), mut later) = (piece(stream)?, VecDeque::new());
        while stream.starts_with(&CONTINUE.to_le_bytes()) {
            later.extend(Some(piece(stream)?.1).filter(|data| !data.is_empty()));
        }
        Ok(Self { kind, data, later })
    }

    pub fn is_read(&self) -> bool {
        self.data.is_empty() && self.later.is_empty()
    }

    pub fn byte(&mut self) -> Result<u8> {
        if self.data.is_empty() {
            self.data = self.later.pop_front().unwrap_or_default();
        }
        self.data.split_off_first().copied().ok_or_else(cut_short)
    }

    pub fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            *byte = self.byte()?;
        }
        Ok(bytes)
    }

    /// Two bytes.
    pub fn short(&mut self) -> Result<u32> {
        Ok(u16::from_le_bytes(self.bytes()?).into())
    }

    pub fn long(&mut self) -> Result<u32> {
        Ok(u32::from_le_bytes(self.bytes()?))
    }

    /// An RkNumber: a whole number or the upper part of a float, perhaps in hundredths.
    pub fn packed_number(&mut self) -> Result<f64> {
        let bits = self.long()?;
        let number =
            if bits & 2 != 0 { f64::from(bits as i32 >> 2) } else { f64::from_bits(u64::from(bits & !3) << 32) };
        Ok(if bits & 1 != 0 { number / 100.0 } else { number })
    }

    /// A text that starts with its length in two bytes.
    pub fn text(&mut self) -> Result<String> {
        let length = self.short()?;
        self.text_of(length)
    }

    /// Its characters take one byte or two, and each continuation says afresh which.
    pub fn text_of(&mut self, length: u32) -> Result<String> {
        let flags = if length == 0 && self.is_read() { 0 } else { self.byte()? };
        let runs = if flags & 8 != 0 { self.short()? } else { 0 };
        let phonetics = if flags & 4 != 0 { self.long()? } else { 0 };
        let (mut units, mut is_wide) = (Vec::new(), flags & 1 != 0);
        for _ in 0..length {
            if self.data.is_empty() {
                is_wide = self.byte()? & 1 != 0;
            }
            units.push(if is_wide { self.short()? as u16 } else { self.byte()?.into() });
        }
        for _ in 0..u64::from(4 * runs) + u64::from(phonetics) {
            self.byte()?;
        }
        Ok(String::from_utf16_lossy(&units))
    }
}
