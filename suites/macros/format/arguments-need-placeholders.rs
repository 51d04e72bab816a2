// Every argument needs a placeholder.

fn main() {
    let x = 1;
    println!("{}", 1, 2); //~ ERROR argument never used
    println!("{}", 1, 2, 3); //~ ERROR multiple unused formatting arguments
    println!("none", 1); //~ ERROR argument never used
    println!("%05d", 1); //~ ERROR argument never used
    println!("{x}", x); //~ ERROR redundant argument
}
