// A calling convention of another architecture is refused.
//@ edition: 2021

extern "aapcs" fn f() {}
//~^ ERROR "aapcs" is not a supported ABI for the current target

fn main() {}
