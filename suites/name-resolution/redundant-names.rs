// Imports and prefixes that change nothing are linted on request.
#![deny(redundant_imports, unused_qualifications)]

mod m { pub struct Item; }
use m::Item;

fn main() {
    let _ = m::Item; //~ ERROR unnecessary qualification
    let _ = Item;
    {
        use m::Item; //~ ERROR the item `Item` is imported redundantly
        let _ = Item;
    }
}
