// A call of `Box::new` is known by what it resolves to, and not by how it is spelt.
use std::boxed::Box as Heap;

fn either(flag: bool) -> dyn std::fmt::Debug { //~ ERROR return type cannot be a trait object
    if flag {
        return Heap::new(1u8);
    }
    Box::<u16>::new(2)
}

fn main() {
    let _: String = Heap::new(String::new()); //~ ERROR mismatched types
}
