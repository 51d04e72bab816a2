// A lifetime that could not be resolved keeps no borrow alive.

fn keep(_: &'missing mut u8) {}
//~^ ERROR use of undeclared lifetime name `'missing`

fn twice(x: &mut u8) {
    keep(x);
    keep(x);
}

fn main() {}
