// What a callee assumes, by a clause or by its signature, its caller must show.

fn written<'a: 'b, 'b>(x: &'a u8) -> &'b u8 {
    x
}

fn implied<'a, 'b>(_: &'b &'a (), x: &'a u8) -> &'b u8 {
    x
}

fn first<'a, 'b>(x: &'a u8) -> &'b u8 {
    written(x)
    //~^ ERROR lifetime may not live long enough
}

fn second<'a, 'b>(x: &'a u8) -> &'b u8 {
    implied(&&(), x)
    //~^ ERROR lifetime may not live long enough
}

fn main() {}
