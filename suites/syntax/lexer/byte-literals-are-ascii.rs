// Byte literals and byte strings hold only ASCII.

fn main() {
    let _ = b'ø'; //~ ERROR non-ASCII character in byte literal
    let _ = b"金"; //~ ERROR non-ASCII character in byte string literal
}
