// The built-in derives apply to every shape of struct and enum.
//@ check-pass

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Named<'a, T, const N: usize> { a: T, b: &'a str }

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Mixed<T: Iterator> { #[default] Unit, Tuple(T::Item, u8), Struct { a: () } }

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Empty {}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
#[repr(packed)]
struct Packed(u8, u32);

fn main() {}
