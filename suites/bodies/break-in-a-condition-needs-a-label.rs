// `break` in the condition of `while`, or in a labelled block, needs a label; `continue` cannot name a block.
//@ edition: 2021

fn f() {
    while break {}
    //~^ ERROR `break` or `continue` with no label in the condition of a `while` loop
    loop {
        'block: {
            break;
            //~^ ERROR unlabeled `break` inside of a labeled block
        }
    }
    'other: {
        continue 'other;
        //~^ ERROR `continue` pointing to a labeled block
    }
}

fn main() {}
