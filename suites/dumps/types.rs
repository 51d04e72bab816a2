// A place that is changed goes through `DerefMut`; indexing an array and adding numbers are built in.
//@ check-pass
//@ edition: 2021
//@ dump: types
fn first<T: Copy>(items: &[T]) -> T { items[0] }

fn main() {
    let mut pair = (vec![1u8], 2);
    let mut bump = || pair.0[0] += first(&[1]);
    bump();
    pair.0.reverse();
}
