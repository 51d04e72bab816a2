// Arrays unsize to slices and values to trait objects, behind references and boxes.
//@ edition: 2021
//@ check-pass

use std::fmt::Debug;

fn main() {
    let _: &[u8] = &[1, 2];
    let _: Box<dyn Debug> = Box::new(1);
    let _: Option<&dyn Debug> = Some(&1);
    let _: *const [u8] = &mut [1];
}
