// The parameters of a function pointer, or of a function without a body, are plain names.
//@ edition: 2021

type F = fn(mut a: u8);
//~^ ERROR patterns aren't allowed in function pointer types
trait T {
    fn f((a, b): (u8, u8));
    //~^ ERROR patterns aren't allowed in functions without bodies
}

fn main() {}
