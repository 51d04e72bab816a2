// A function with the wrong parameter types is E0631.
//@ edition: 2021

fn call<F: Fn(&u8)>(_: F) {}
fn by_value(number: u8) {}

fn main() {
    call(by_value);
    //~^ ERROR type mismatch in function arguments
}
