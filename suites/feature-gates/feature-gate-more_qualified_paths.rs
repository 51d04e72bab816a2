// A qualified path in a struct expression needs the feature `more_qualified_paths`, even under a false `cfg`.

#[cfg(false)]
fn make() {
    let _ = <A as B>::C { field: 1 }; //~ ERROR usage of qualified paths in this context is experimental
}

fn main() {}
