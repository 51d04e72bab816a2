// `#[allow_internal_unstable]` needs the feature `allow_internal_unstable`.

#[allow_internal_unstable(never_type)] //~ ERROR allow_internal_unstable side-steps feature gating
macro_rules! nothing {
    () => {};
}

fn main() {}
