// A C-variadic `const fn` needs the feature `const_c_variadic`, besides `c_variadic`.

const unsafe extern "C" fn log(_count: u32, rest: ...) {
//~^ ERROR c-variadic const function definitions are unstable
//~| ERROR C-variadic functions are unstable
    std::mem::forget(rest);
}

fn main() {}
