// An item may be deprecated only once.

#[deprecated]
#[deprecated(note = "again")] //~ ERROR multiple `deprecated` attributes
fn old() {}

fn main() {}
