// Elision does not tie a closure's result to its parameter.

fn main() {
    let _ = |x: &u8| x;
    //~^ ERROR lifetime may not live long enough
    let _ = [1u8].iter().max_by_key(|x| x);
    //~^ ERROR lifetime may not live long enough
}
