// A placeholder holds a position and a specification, and nothing else.

fn main() {
    println!("\t{a.b}"); //~ ERROR field access isn't supported
    println!("{a b}"); //~ ERROR expected `}`, found `b`
    println!("{r#a}"); //~ ERROR raw identifiers are not supported
    println!("{_}"); //~ ERROR invalid argument name `_`
    println!("{a?}"); //~ ERROR expected `}`, found `?`
    println!("{?:}"); //~ ERROR expected format parameter to occur after `:`
    println!("{:?#}"); //~ ERROR expected `}`, found `#`
    println!("{:y}", 1); //~ ERROR unknown format trait `y`
}
