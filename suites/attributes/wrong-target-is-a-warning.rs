// Where old compilers let an attribute pass, the wrong kind of item is only a warning.
//@ check-pass

#[cold]
//~^ WARN `#[cold]` attribute cannot be used on structs
//~| WARN this was previously accepted by the compiler but is being
struct Point;

trait Shape {
    #[inline]
    //~^ WARN `#[inline]` attribute cannot be used on required trait methods
    //~| WARN this was previously accepted by the compiler but is being
    fn area(&self);
}

fn main() {}
