// A turbofish gives all of a function's type arguments.

fn pair<A, B>() {}

fn main() {
    pair::<u8>();
    //~^ ERROR function takes 2 generic arguments but 1 generic argument was supplied
}
