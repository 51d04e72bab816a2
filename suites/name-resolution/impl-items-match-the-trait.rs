// Each item of a trait impl names one item of the trait, of the same kind.

trait Shape {
    fn area() {}
    const SIDES: u8 = 0;
}

impl Shape for u8 {
    fn aera() {} //~ ERROR method `aera` is not a member of trait `Shape`
    fn area() {}
    fn area() {} //~ ERROR duplicate definitions with name `area`:
    type SIDES = u8; //~ ERROR item `SIDES` is an associated type, which doesn't match its trait
}

fn main() {}
