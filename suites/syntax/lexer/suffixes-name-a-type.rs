// Only a number takes a suffix, and that names a numeric type.

fn main() {
    let _ = 7u7; //~ ERROR invalid width `7` for integer literal
    let _ = 1.5carat; //~ ERROR invalid suffix `carat` for float literal
    let _ = "leaf"s; //~ ERROR suffixes on string literals are invalid
}
