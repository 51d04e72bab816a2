// Defining a C-variadic function needs the feature `c_variadic`.

unsafe extern "C" fn log(_count: u32, _: ...) {} //~ ERROR C-variadic functions are unstable

fn main() {}
