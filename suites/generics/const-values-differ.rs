// Arrays of different lengths are different types.

const WIDTH: usize = 4;

fn grow(cells: [u8; WIDTH]) -> [u8; WIDTH + 1] {
    cells
    //~^ ERROR mismatched types
}

fn main() {}
