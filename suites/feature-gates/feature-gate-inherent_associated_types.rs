// An associated type in an inherent impl needs the feature `inherent_associated_types`.

struct Grid;

impl Grid {
    type Cell = u8; //~ ERROR inherent associated types are unstable
}

fn main() {}
