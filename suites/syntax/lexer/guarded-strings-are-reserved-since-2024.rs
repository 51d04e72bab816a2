// From edition 2024 on, a `#` directly before a string is reserved.
//@ edition: 2024

macro_rules! ignore { ($($t:tt)*) => {} }
ignore!(#"leaf"#); //~ ERROR invalid string literal
fn main() {}
