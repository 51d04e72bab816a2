// A reference cannot be longer-lived than what it points to.

trait Source<'a, 'b> {
    type Item;
}

impl<'a, 'b> Source<'a, 'b> for () {
    type Item = &'a &'b u8;
    //~^ ERROR in type `&'a &'b u8`, reference has a longer lifetime than the data it references
}

fn main() {}
