// A function in a trait is not `const`.

trait Gild { const fn apply(); } //~ ERROR functions in traits cannot be declared const
fn main() {}
