// `patchable_function_entry` takes each of its two counts once, as a byte.
#![feature(patchable_function_entry)]
#[patchable_function_entry(prefix_nops = 300)]
//~^ ERROR malformed `patchable_function_entry` attribute input
fn wide() {}
#[patchable_function_entry(entry_nops = 1, entry_nops = 2)]
//~^ ERROR malformed `patchable_function_entry` attribute input
fn twice() {}

fn main() {}
