// An impl's method must fit the signature of a trait's that returns `impl Trait`, and may capture no more.
trait Feed {
    fn take(count: usize) -> impl Sized;
    fn peek() -> Option<impl Sized>;
    fn keep<'a: 'a>(text: &'a str) -> impl Sized + use<Self>;
    fn lend(text: &str) -> impl Sized;
}

impl Feed for () {
    fn take(_: u8) -> impl Sized {}
    //~^ ERROR method `take` has an incompatible type for trait
    fn peek() -> u8 {
        //~^ ERROR method `peek` has an incompatible return type for trait
        0
    }
    fn keep<'a: 'a>(text: &'a str) -> &'a str {
        //~^ ERROR return type captures more lifetimes than trait definition
        text
    }
    fn lend(_: &str) -> Option<&'static &str> {
        //~^ ERROR reference has a longer lifetime than the data it references
        None
    }
}

fn main() {}
