// The markers of a merge conflict are recognized.

fn main() {
<<<<<<< ours
//~^ ERROR encountered diff marker
    one();
=======
    two();
>>>>>>> theirs
}
