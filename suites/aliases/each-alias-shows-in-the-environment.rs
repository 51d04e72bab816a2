// Return type notation is a higher-ranked clause; free and inherent aliases are normalized away.
//@ check-pass
//@ dump: param-env
#![feature(return_type_notation, lazy_type_alias, inherent_associated_types)]
#![allow(incomplete_features)]

trait Source {
    fn read(&self) -> impl Sized;
}

type Borrowed<'a, T: Copy> = &'a T;

struct Unit<T>(T);

impl<T> Unit<T> {
    type With<U: Copy> = (T, U);
}

fn bounded<'a, T: Source<read(..): Send> + Copy + 'a>()
where
    Borrowed<'a, T>: Send,
    Unit<T>::With<u8>: Sync,
{
}

fn main() {}
