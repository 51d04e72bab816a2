// Metavariables that repeat together must repeat equally often.

macro_rules! zip {
    ($($a:ident)*; $($b:ident)*) => { $(struct $a($b);)* };
    //~^ ERROR meta-variable `a` repeats 2 times, but `b` repeats 1 time
}

zip!(A B; u8);

fn main() {}
