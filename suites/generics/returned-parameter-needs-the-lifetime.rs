// A parameter that is returned has the lifetime that the return type names.

fn either<'a>(first: &'a u8, second: &u8) -> &'a u8 {
    if true { first } else { second }
    //~^ ERROR explicit lifetime required in the type of `second`
}

fn implied<'a>(inner: &'a &u8) -> &'a u8 {
    inner
}

fn main() {}
