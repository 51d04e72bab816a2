// A `for<'a>` bound is not met by an impl for one lifetime.

trait Parse<'a> {}
impl Parse<'static> for u8 {}

fn any<T: for<'a> Parse<'a>>() {}

fn main() {
    any::<u8>();
    //~^ ERROR implementation of `Parse` is not general enough
}
