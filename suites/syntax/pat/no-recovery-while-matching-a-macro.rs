// While a macro is matched, a number with an unknown suffix is a literal pattern and not a bad name.
//@ check-pass

macro_rules! ignore { ($pattern:pat) => {} }
ignore!(1st);
fn main() {}
