// A `*` that starts a line goes on with the line before.

fn copy(from: &u8) {
    let _unit;
    _unit = ()
    *from
    //~^ ERROR cannot multiply `()` by `&u8`
}

fn main() {}
