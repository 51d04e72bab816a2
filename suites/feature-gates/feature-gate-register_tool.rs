// `#![register_tool]` needs the feature `register_tool`.

#![register_tool(lister)] //~ ERROR the `#[register_tool]` attribute is an experimental feature

fn main() {}
