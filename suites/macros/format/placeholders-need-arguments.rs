// Every placeholder needs an argument.

fn main() {
    println!("{} {}", 1); //~ ERROR 2 positional arguments in format string, but there is 1 argument
    println!("{0} {2}", 1); //~ ERROR invalid reference to positional argument 2
    println!("{:.*}", 1); //~ ERROR 2 positional arguments in format string
    println!("{:3$}", 1); //~ ERROR invalid reference to positional argument 3
}
