// Only certain tokens may follow an expression or a type in a matcher.

macro_rules! bad {
    ($e:expr [$i:expr]) => {}; //~ ERROR `$e:expr` is followed by `[`
    ($t:ty $(, $u:ty)* + more) => {}; //~ ERROR `$t:ty` may be followed by `+`
    //~^ ERROR `$u:ty` is followed by `+`
}

fn main() {}
