// An impl has every item for which the trait has no default.

trait Shape {
    type Unit;
    const SIDES: u8;
    fn area();
    fn name() {}
}

impl Shape for () {}
//~^ ERROR not all trait items implemented, missing: `Unit`, `SIDES`, `area`

fn main() {}
