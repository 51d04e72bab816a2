//@ edition: 2021
// An `async` block in a constant needs the feature `const_async_blocks`.

const _: () = { std::mem::forget(async {}); }; //~ ERROR `async` blocks are not allowed in constants

fn main() {}
