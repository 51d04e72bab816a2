// E0621 asks for a name on a parameter, except where a trait dictates the signature.

fn free<'a>(_: &'a u8, (y, _): (&u8, u8)) -> &'a u8 {
    y
    //~^ ERROR explicit lifetime required in parameter type
}

trait Pick {
    fn pick<'a>(&self, x: &'a u8, y: &u8) -> &'a u8 {
        y
        //~^ ERROR explicit lifetime required in the type of `y`
    }
}

impl Pick for () {
    fn pick<'a>(&self, x: &'a u8, y: &u8) -> &'a u8 {
        y
        //~^ ERROR lifetime may not live long enough
    }
}

fn main() {}
