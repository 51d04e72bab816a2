// A result must have the lifetime that the signature promises. The missing bounds are summed up.

fn second<'a, 'b>(_: &'a u8, y: &'b u8) -> &'a u8 {
    y
    //~^ ERROR lifetime may not live long enough
}

fn swapped<'a, 'b>(x: &'a u8, y: &'b u8) -> (&'a u8, &'b u8) {
    (y, x)
    //~^ ERROR lifetime may not live long enough
    //~| ERROR lifetime may not live long enough
}

fn both<'a, 'b, 'c>(x: &'b u8, y: &'c u8) -> [&'a u8; 2] {
    [x, y]
    //~^ ERROR lifetime may not live long enough
    //~| ERROR lifetime may not live long enough
}

fn main() {}
