// A missing field suggests a similar one, and a method its parentheses.
//@ edition: 2021

struct Size { width: u8 }
impl Size { fn area(&self) {} }
fn measure(size: Size) {
    size.widht; //~ ERROR no field `widht` on type `Size`
    size.area; //~ ERROR attempted to take value of method `area` on type `Size`
    size.width.bits; //~ ERROR `u8` is a primitive type and therefore doesn't have fields
}

fn main() {}
