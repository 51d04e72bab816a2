// `.use` needs the feature `ergonomic_clones`, even under a false `cfg`.

#[cfg(false)]
fn share() {
    let _ = handle.use; //~ ERROR ergonomic clones are experimental
}

fn main() {}
