// A method that two traits in scope provide must be called by its path.
//@ edition: 2021

trait Left { fn go(&self) {} }
trait Right { fn go(&self) {} }
impl Left for u8 {}
impl Right for u8 {}

fn main() {
    1u8.go(); //~ ERROR multiple applicable items in scope
}
