// What a field needs to be `Copy` is shown at its type.

#[derive(Clone)]
struct Names { first: Option<String> }

impl Copy for Names {}
//~^ ERROR cannot be implemented for this type

fn main() {}
