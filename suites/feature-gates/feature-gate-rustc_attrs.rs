// The compiler's own attributes need the feature `rustc_attrs`.

#[rustc_dummy] //~ ERROR use of an internal attribute
fn marked() {}

#[rustc_nounwind] //~ ERROR use of an internal attribute
fn calm() {}

fn main() {}
