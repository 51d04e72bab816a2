// A closure with the wrong number of parameters is E0593.
//@ edition: 2021

fn call<F: Fn(u8, u8)>(_: F) {}

fn main() {
    call(|| {});
    //~^ ERROR closure is expected to take 2 arguments, but it takes 0 arguments
    call(|(a, b)| {});
    //~^ ERROR closure is expected to take 2 distinct arguments, but it takes a single 2-tuple as argument
}
