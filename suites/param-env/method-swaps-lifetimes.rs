// An impl's method relates its lifetimes as the trait's does.

struct Cell<'a>(*mut &'a u8);

trait Swap {
    fn swap<'a: 'a, 'b: 'b>(a: Cell<'a>, b: Cell<'b>);
}

impl Swap for () {
    fn swap<'a: 'a, 'b: 'b>(b: Cell<'b>, a: Cell<'a>) {}
    //~^ ERROR lifetime mismatch
    //~| ERROR lifetime mismatch
}

fn main() {}
