type A = Missing7; //~ ERROR cannot find type
fn main() {}
