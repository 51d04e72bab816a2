// A method that needs `Self: Sized` may apply to the other kind of reference.

fn last(items: &dyn Iterator<Item = u8>) {
    items.last();
    //~^ ERROR cannot be invoked on `&dyn Iterator<Item = u8>`
}

fn main() {}
