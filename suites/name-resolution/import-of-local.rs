// An import cannot name a variable or a type parameter.
//@ edition: 2021

mod T { pub struct Inner; }
fn value() {}

fn f<T>(value: u8) {
    use T::Inner; //~ ERROR imports cannot refer to type parameters
    use value as renamed; //~ ERROR imports cannot refer to local variables
}

fn main() {}
