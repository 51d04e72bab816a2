// Only types and traits have defaults.

fn make<T = u8>() {}
//~^ ERROR defaults for generic parameters are not allowed here
//~| WARN this was previously accepted

trait Family {
    type Member<T = u8>;
    //~^ ERROR defaults for generic parameters are not allowed here
}

fn main() {}
