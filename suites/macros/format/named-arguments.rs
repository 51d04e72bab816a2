// Named arguments come last, once each, and only a written string captures variables.

fn main() {
    let x = 1;
    println!("{a} {}", a = 1, 2); //~ ERROR positional arguments cannot follow named arguments
    println!("{a}", a = 1, a = 2); //~ ERROR duplicate argument named `a`
    println!(concat!("{", "x}")); //~ ERROR there is no argument named `x`
}
