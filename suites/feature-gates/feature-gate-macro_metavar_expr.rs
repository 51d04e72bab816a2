// `${count(..)}` needs the feature `macro_metavar_expr`.

macro_rules! length {
    ($($item:tt)*) => { ${count($item)} }; //~ ERROR meta-variable expressions are unstable
}

fn main() {}
