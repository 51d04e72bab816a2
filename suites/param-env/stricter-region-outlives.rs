// An impl's method may not relate lifetimes that the trait's leaves apart.

trait Shorten<'a, 'b> {
    fn shorten();
}

impl<'a, 'b> Shorten<'a, 'b> for () {
    fn shorten() where 'a: 'b {}
    //~^ ERROR impl has stricter requirements than trait
}

fn main() {}
