// Each entry of `derive` is a path.

#[derive("Clone")] //~ ERROR expected path to a trait, found literal
struct A;
#[derive(Clone = "a")] //~ ERROR don't accept values
struct B;

fn main() {}
