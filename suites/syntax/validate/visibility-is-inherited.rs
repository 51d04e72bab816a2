// Variants and the items of traits have no visibility of their own.

enum Metal { pub Gold } //~ ERROR visibility qualifiers are not permitted here
trait Gild { pub fn apply(); } //~ ERROR visibility qualifiers are not permitted here
fn main() {}
