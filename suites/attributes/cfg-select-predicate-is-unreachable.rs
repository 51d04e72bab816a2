// A predicate that repeats an option, or follows one that always holds, is never reached.
//@ check-pass
cfg_select! {
    unix => {}
    unix => {}
    //~^ WARN unreachable configuration predicate
    true => {}
    //~^ WARN unreachable configuration predicate
    windows => {}
    //~^ WARN unreachable configuration predicate
}

fn main() {}
