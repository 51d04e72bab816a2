// When no rule matches, the error describes the rule that got furthest.

macro_rules! route {
    (get $path:literal) => {};
    (post $path:literal with $body:expr) => {};
}

route!(post "/" using 1); //~ ERROR no rules expected `using`
route!(post "/"); //~ ERROR unexpected end of macro invocation

fn main() {}
