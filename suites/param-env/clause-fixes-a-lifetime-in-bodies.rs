// A trait clause holds for the lifetime that it names, and for no other.

trait Parse<'a> {}

fn parse<'a, T: Parse<'a>>(_: &'a str) {}

fn same<'a, T: Parse<'a>>(text: &'a str) {
    parse::<T>(text);
}

fn other<'a, 'b, T: Parse<'a>>(text: &'b str) {
    parse::<T>(text);
    //~^ ERROR lifetime may not live long enough
}

fn any<T: for<'a> Parse<'a>>(text: &str) {
    parse::<T>(text);
}

fn main() {}
