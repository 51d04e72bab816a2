// `#![needs_allocator]` needs the feature `allocator_internals`.

#![needs_allocator] //~ ERROR the `#[needs_allocator]` attribute is an experimental feature

fn main() {}
