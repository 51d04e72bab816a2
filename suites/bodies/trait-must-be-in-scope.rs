// A trait's method is found only where the trait is in scope.
//@ edition: 2021

mod shapes {
    pub trait Area { fn area(&self) {} }
    impl Area for u8 {}
}

fn main() {
    1u8.area(); //~ ERROR no method named `area` found for type `u8` in the current scope
}
