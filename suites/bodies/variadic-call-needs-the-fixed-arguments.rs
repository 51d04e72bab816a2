// A variadic call gives at least the named arguments.
//@ edition: 2021

extern "C" {
    fn log(level: u8, ...);
}

fn f() {
    unsafe { log() }
    //~^ ERROR this function takes at least 1 argument but 0 arguments were supplied
}

fn main() {}
