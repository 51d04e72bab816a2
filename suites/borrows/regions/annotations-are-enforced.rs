// Each place where a type can be written holds the value to its lifetimes.

struct Holder<T> {
    value: T,
}

impl<'a> Holder<&'a u8> {
    fn new(value: &'a u8) -> Self {
        Holder { value }
    }
}

fn declaration(x: &u8) {
    let (_, _y): (u8, &'static u8) = (0, x);
    //~^ ERROR lifetime may not live long enough
}

fn cast(x: &u8) {
    let _ = x as &'static u8;
    //~^ ERROR lifetime may not live long enough
}

fn literal(x: &u8) {
    let _ = Holder::<&'static u8> { value: x };
    //~^ ERROR lifetime may not live long enough
}

fn self_type(x: &u8) {
    <Holder<&'static u8>>::new(x);
    //~^ ERROR borrowed data escapes outside of function
}

fn closure(x: &u8) {
    let _ = || -> &'static u8 { x };
    //~^ ERROR lifetime may not live long enough
}

fn main() {}
