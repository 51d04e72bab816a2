// A `type const` stands for its value, as an alias does for its type.
//@ check-pass

#![feature(min_generic_const_args, generic_const_items)]
#![allow(incomplete_features, dead_code)]

trait Len {
    type const N: usize;
    fn zeros(&self) -> [u8; Self::N];
}

impl<const M: usize> Len for [u8; M] {
    type const N: usize = M;
    fn zeros(&self) -> [u8; M] {
        [0; M]
    }
}

type const SAME<const M: usize>: usize = M;
type const THREE: usize = SAME::<const { 1 + 2 }>;

fn fixed<T: Len<N = { THREE }> + ?Sized>(value: &T) -> [u8; 3] {
    value.zeros()
}

const _: () = assert!(<[u8; 2] as Len>::N + THREE == 5);

fn main() {
    let object: &dyn Len<N = 3> = &[1u8, 2, 3];
    fixed(object);
}
