// The variant that is suggested for a struct literal comes with its fields.
//@ edition: 2021

enum Shape { Circle { radius: u8 }, Square(u8) }
fn main() { let _ = Shape::Circel { radius: 1 }; let _ = Shape::Squar { side: 1 }; }
//~^ ERROR no variant named `Circel` found for enum `Shape`
//~| ERROR no variant named `Squar` found for enum `Shape`
