// `${count}`, `${index}` and `${ignore}` describe the repetitions of a match.
//@ check-pass
#![feature(macro_metavar_expr)]

macro_rules! measure {
    ($($x:ident)*) => {
        const ALL: [u8; ${count($x)}] = [$(${ignore($x)} ${index()}),*];
    };
}

measure!(a b c);
const THREE: [u8; 3] = ALL;

fn main() {}
