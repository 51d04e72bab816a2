// A small number is cast before it goes to `...`.
//@ edition: 2021

extern "C" {
    fn log(level: u8, ...);
}

fn f() {
    unsafe { log(0, 1i16) }
    //~^ ERROR can't pass `i16` to variadic function
}

fn main() {}
