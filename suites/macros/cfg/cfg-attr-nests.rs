// `cfg_attr` expands to any attributes, `cfg_attr` and `derive` among them.
//@ check-pass
//@ compile-flags: --cfg on --check-cfg cfg(on)

#[cfg_attr(on, cfg_attr(true, derive(Clone)), derive(Copy))]
struct S;

fn copy<T: Copy>(_: T) {}
fn main() { copy(S) }
