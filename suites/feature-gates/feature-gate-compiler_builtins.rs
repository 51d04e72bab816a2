// `#![compiler_builtins]` needs the feature `compiler_builtins`.

#![compiler_builtins] //~ ERROR the `#[compiler_builtins]` attribute is used to identify

fn main() {}
