// The derives of `core::default`.

#[rustc_builtin_macro(Default, attributes(default))]
pub macro Default() {}
