// Each malformed escape in a literal is reported at the escape.

fn main() {
    let _ = "\q"; //~ ERROR unknown character escape: `q`
    let _ = "\x80"; //~ ERROR out of range hex escape
    let _ = "\u{d800}"; //~ ERROR invalid unicode character escape
    let _ = "\u{110000}"; //~ ERROR invalid unicode character escape
    let _ = "\u41"; //~ ERROR incorrect unicode escape sequence
    let _ = b"\u{41}"; //~ ERROR unicode escape in byte string
}
