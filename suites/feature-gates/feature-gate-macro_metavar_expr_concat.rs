// `${concat(..)}` needs the feature `macro_metavar_expr_concat`.

macro_rules! getter {
    ($name:ident) => { fn ${concat(get_, $name)}() {} };
    //~^ ERROR the `concat` meta-variable expression is unstable
}

fn main() {}
