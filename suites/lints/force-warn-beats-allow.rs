// `--force-warn` holds whatever the source says.
//@ check-pass
//@ compile-flags: --force-warn non_camel_case_types

#[allow(non_camel_case_types)]
struct still_warned; //~ WARN type `still_warned` should have an upper camel case name

fn main() {}
