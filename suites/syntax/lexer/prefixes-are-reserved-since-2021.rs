// From edition 2021 on, a word directly before a quote is a reserved prefix.
//@ edition: 2021

macro_rules! ignore { ($($t:tt)*) => {} }
ignore!(f"leaf"); //~ ERROR prefix `f` is unknown
fn main() {}
