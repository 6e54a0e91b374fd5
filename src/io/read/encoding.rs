//! From bytes to text with plain line ends, for every text layout.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{ReadOptions, ReadSummary};
use crate::{Error, Result};

/// How much of a file its encoding is judged by.
const SAMPLE: usize = 1 << 20;

pub(super) fn decode(
    bytes: &[u8],
    options: &ReadOptions,
    summary: &mut ReadSummary,
) -> Result<String> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Error::format("the file is in UTF-32: save it as UTF-8"));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| {
        let known = options.encoding.or_else(|| unmarked_utf16(bytes));
        (
            known.unwrap_or_else(|| {
                if is_meant_as_utf8(bytes) { UTF_8 } else { code_page(bytes, summary) }
            }),
            0,
        )
    });
    if encoding != UTF_8 {
        summary.details.push(encoding.name().into());
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(
        decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0),
    );
    let (outcome, _) =
        decoder.decode_to_string_without_replacement(&bytes[mark..], &mut text, true);
    // Old exports end with Ctrl-Z, and a file saved twice may have two marks.
    let mut text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned();
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if let Some(offset) = text.find('\0') {
        return Err(
            Error::format("a NUL character: this is not a text file").at(place_of(&text, offset))
        );
    }
    if outcome != DecoderResult::InputEmpty {
        let fault = format!(
            "the text is not valid {}: save it as UTF-8, or give the option `encoding`",
            encoding.name()
        );
        return Err(Error::format(fault).at(place_of(&text, text.len())));
    }
    Ok(text)
}

pub(super) fn place_of(text: &str, offset: usize) -> String {
    let line_begins = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let line = text[..offset].matches('\n').count() + 1;
    format!("line {line}, column {}", text[line_begins..offset].chars().count() + 1)
}

/// Digits and delimiters have a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let [even, odd] =
        [0, 1].map(|side| sample.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count());
    let is_lopsided = |many: usize, few: usize| many * 6 > sample.len() && few * 4 < many;
    [(odd, even, UTF_16LE), (even, odd, UTF_16BE)]
        .into_iter()
        .find(|side| is_lopsided(side.0, side.1))
        .map(|side| side.2)
}

/// UTF-8 with a few broken bytes is refused: as a code page, one name would be read as two.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        broken += chunk.invalid().len();
    }
    sound >= broken
}

/// A few accents among Latin letters are too little to judge by, and most often Western.
fn code_page(bytes: &[u8], summary: &mut ReadSummary) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let has_other_script = sample.windows(4).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    let mut encoding = WINDOWS_1252;
    if has_other_script {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, sample.len() == bytes.len());
        encoding = detector.guess(None, Utf8Detection::Deny);
    }
    let name = encoding.name();
    summary.note(format!("the text is not UTF-8 and was read as {name}; if names look wrong, give the option `encoding`"));
    encoding
}
