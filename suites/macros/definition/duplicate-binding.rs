// A matcher may bind a name only once.

macro_rules! twice {
    ($x:ident $($x:tt)*) => {}; //~ ERROR duplicate matcher binding
}

fn main() {}
