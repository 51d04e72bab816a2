// Another crate's auto trait can be implemented only for a struct or enum of this one.
struct Local;
unsafe impl Sync for &'static Local {} //~ ERROR cross-crate traits with a default impl
fn main() {}
