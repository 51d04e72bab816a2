// A label that hides another one draws a warning.
//@ check-pass

fn main() {
    'again: loop {
        'again: loop { break 'again; } //~ WARN label name `'again` shadows a label name that is already in scope
        break;
    }
}
