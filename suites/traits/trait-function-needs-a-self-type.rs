// Calling a trait's function with nothing to pick the impl is E0790.
//@ edition: 2021

trait Make {
    fn make() -> u8;
}
struct Factory;
impl Make for Factory {
    fn make() -> u8 {
        0
    }
}

fn main() {
    Make::make();
    //~^ ERROR cannot call associated function on trait without specifying the corresponding `impl` type
}
