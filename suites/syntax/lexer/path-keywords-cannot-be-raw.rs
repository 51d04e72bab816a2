// `self`, `super` and `crate` have no raw form.

macro_rules! ignore { ($($t:tt)*) => {} }
ignore!(r#super); //~ ERROR `super` cannot be a raw identifier
fn main() {}
