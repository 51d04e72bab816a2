// A bare `dyn` return type is E0746.
//@ edition: 2021

trait Animal {}
impl Animal for u8 {}

trait Zoo {
    fn pick() -> dyn Animal {
    //~^ ERROR return type cannot be a trait object without pointer indirection
        loop {}
    }
}

fn main() {}
