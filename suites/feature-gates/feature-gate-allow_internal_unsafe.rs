// `#[allow_internal_unsafe]` needs the feature `allow_internal_unsafe`.

#[allow_internal_unsafe] //~ ERROR allow_internal_unsafe side-steps the unsafe_code lint
macro_rules! nothing {
    () => {};
}

fn main() {}
