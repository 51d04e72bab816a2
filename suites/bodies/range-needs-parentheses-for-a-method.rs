// A method binds tighter than `..`.
//@ edition: 2021

fn main() {
    let _ = 0..3.rev(); //~ ERROR can't call method `rev` on type `{integer}`
}
