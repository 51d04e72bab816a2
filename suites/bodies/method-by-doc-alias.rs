// A missing method is looked for among the `doc` aliases.
//@ edition: 2021

struct Bag;
impl Bag { #[doc(alias = "size")] fn count(&self) -> u8 { 0 } }
fn main() { Bag.size(); }
//~^ ERROR no method named `size` found for struct `Bag` in the current scope
