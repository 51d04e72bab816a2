// No value is as large as an eighth of the address space.
//@ edition: 2021
#![allow(unused)]
static HUGE: [u16; 1 << 60] = [0; 1 << 60];
//~^ ERROR values of the type `[u16; 1152921504606846976]` are too big for the target architecture
unsafe extern "C" {
    static FOREIGN: [u16; 1 << 60];
    //~^ ERROR extern static is too large for the target architecture
}

fn main() {}
